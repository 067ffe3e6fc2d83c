import type { ReactNode } from "react";
import { ApprovalProgress } from "@/components/team/approval-progress";
import { Callout } from "@/components/ui/callout";
import { TimeAgo } from "@/components/ui/time-ago";
import type { Change } from "@/lib/review/changes";
import type { SubjectStatus } from "@/lib/review/status";
import { ChangeList } from "./change-list";

/** What stands between a subject and its approval: a request for changes, and the edits since it was last approved. */
export function VerdictNote({ status, changes }: { status: SubjectStatus; changes?: readonly Change[] }): ReactNode {
  const { verdict, approval } = status;
  return (
    <>
      <ApprovalProgress status={status} />
      {verdict?.kind === "changes-requested" && (
        <Callout
          tone="warning"
          title={
            <>
              {verdict.who} requested changes <TimeAgo iso={verdict.at} />
            </>
          }
        >
          <p className="text-ink text-sm whitespace-pre-wrap">{verdict.note}</p>
        </Callout>
      )}
      {approval && changes && (
        <div className="flex flex-col gap-1.5">
          <p className="text-muted text-xs font-medium">
            Changed since {approval.who} approved it <TimeAgo iso={approval.at} />
          </p>
          <ChangeList label="Changes since the approval" changes={changes} />
        </div>
      )}
    </>
  );
}
