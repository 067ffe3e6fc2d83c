import { onDemand } from "@/components/ui/on-demand";

/** Showing a finding needs its rule and its fix, which the editor can open without. */
export const Findings = onDemand(async () => (await import("./finding-groups")).FindingGroups);
