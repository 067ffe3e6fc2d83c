import type { ReactNode } from "react";
import { useMay, useTeam } from "@/components/editor/editor-context";
import { STAGE_LABELS } from "@/lib/review/stages";
import type { StageStatus, SubjectStatus } from "@/lib/review/status";

/** Why I cannot approve what is left of a stage, when the reason is who I am. */
export function useMyObstacle({ stage, state, subjects }: StageStatus): string | undefined {
  const team = useTeam((current) => current.team);
  if (!useMay("review")) return undefined;
  if (team?.barred.includes(stage)) return `You changed ${STAGE_LABELS[stage]}, so someone else has to approve it.`;
  const done = (subject: SubjectStatus): boolean =>
    subject.state === "approved" || subject.approvals.some(({ reviewerId }) => reviewerId === team?.me.id);
  return state !== "approved" && subjects.length > 0 && subjects.every(done)
    ? "You have approved. It waits for someone else."
    : undefined;
}

/** Who has approved so far, while that is not enough. */
export function ApprovalProgress({ status: { state, approvals, verdict } }: { status: SubjectStatus }): ReactNode {
  if (state !== "pending" || approvals.length === 0) return null;
  return (
    <p className="text-muted text-xs font-medium">
      {approvals.length} of {verdict?.needed} approvals: {approvals.map(({ who }) => who).join(", ")}
    </p>
  );
}
