import dynamic from "next/dynamic";

/** Showing a finding needs its rule and its fix, which the editor can open without. */
export const Findings = dynamic(async () => (await import("./finding-groups")).FindingGroups, { loading: () => null });
