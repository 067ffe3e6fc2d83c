import type { SubjectStatus } from "@/lib/review/status";

/** Whether it stands as it was approved for that release, and so has no part in the next one. */
export function isUntouchedSince(release: { at: string } | undefined, { state, verdict }: SubjectStatus): boolean {
  return state === "approved" && !!release && !!verdict && verdict.at <= release.at;
}
