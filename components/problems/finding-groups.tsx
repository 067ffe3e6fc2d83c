import clsx from "clsx";
import { ChevronRight, Wrench } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useMay } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { ReasonForm } from "@/components/ui/reason-form";
import { LEVEL_TONES, TONES } from "@/components/ui/tone";
import { fixForAll, type Finding } from "@/lib/lint/lint";
import { findRule } from "@/lib/lint/registry";
import { removeObjects } from "@/lib/schema/edits/removal";
import { acceptFindings } from "@/lib/schema/edits/review-notes";
import { derivedId } from "@/lib/schema/ids";
import { groupBy } from "@/lib/schema/lookup";

const PAGE = 20;
const MOST_GROUPS = 5;

/** Fix and Accept, for one finding or for all of a rule's. */
function Remedies({ findings, children }: { findings: readonly Finding[]; children: ReactNode }): ReactNode {
  const { apply, designStore } = useEditor();
  const mayEdit = useMay("edit");
  const [accepting, setAccepting] = useState(false);
  const [first] = findings;
  const all = findings.length > 1 ? " all" : "";
  const fix = (): void => apply((design) => fixForAll(design, findings)?.(design) ?? design);
  const accept = (reason: string): void => {
    apply(
      acceptFindings(
        findings.map(({ ruleId, objectId }) => ({ id: derivedId(ruleId, objectId), ruleId, objectId, reason })),
      ),
    );
    setAccepting(false);
  };
  const reopen = (): void => {
    const objectIds = new Set(findings.map(({ objectId }) => objectId));
    const accepted = designStore.getState().design.review.acceptedFindings;
    apply(
      removeObjects(
        accepted
          .filter(({ ruleId, objectId }) => ruleId === first?.ruleId && objectIds.has(objectId))
          .map(({ id }) => id),
      ),
    );
  };
  const isAccepted = first?.acceptedReason !== undefined;

  return (
    <div className="flex flex-col gap-1.5">
      <div className="flex flex-wrap items-center justify-end gap-x-1">
        <div className="min-w-48 flex-1 text-xs wrap-anywhere">{children}</div>
        <div className="flex max-w-full gap-1">
          {mayEdit && !isAccepted && findings.some(({ fixLabel }) => fixLabel) && (
            <Button look="ghost" size="small" icon={Wrench} className="min-w-0 shrink" onClick={fix}>
              <span className="truncate">{all ? "Fix all" : first?.fixLabel}</span>
            </Button>
          )}
          {mayEdit && first?.level !== "error" && (
            <Button look="ghost" size="small" onClick={isAccepted ? reopen : () => setAccepting(true)}>
              {(isAccepted ? "Reopen" : "Accept") + all}
            </Button>
          )}
        </div>
      </div>
      {accepting && (
        <ReasonForm
          label="Why is this acceptable? The brief will say."
          submitLabel="Accept"
          onSubmit={accept}
          onCancel={() => setAccepting(false)}
        />
      )}
    </div>
  );
}

function Group({ findings }: { findings: Finding[] }): ReactNode {
  const { viewStore } = useEditor();
  const { ruleId, level, acceptedReason } = findings[0] as Finding;
  const [shown, setShown] = useState(level === "error" ? PAGE : 0);
  const rule = findRule(ruleId);
  const { icon: Icon, text } = TONES[acceptedReason === undefined ? LEVEL_TONES[level] : "success"];
  return (
    <li>
      <button
        type="button"
        aria-expanded={shown > 0}
        onClick={() => setShown(shown ? 0 : PAGE)}
        className="hover:bg-subtle flex min-h-8 w-full items-center gap-2 px-3 text-left -outline-offset-2"
      >
        <Icon aria-label={level} className={clsx("size-3.5 shrink-0", text)} />
        <span className="flex-1 truncate">
          {acceptedReason !== undefined && "Accepted: "}
          {rule?.title}
        </span>
        <span className="text-faint text-xs tabular-nums">{findings.length}</span>
        <ChevronRight className={clsx("text-faint size-3.5 transition-transform", shown > 0 && "rotate-90")} />
      </button>
      {shown > 0 && (
        <div className="flex flex-col gap-1.5 pr-2 pb-2 pl-8.5">
          {findings.length > 1 ? (
            <Remedies findings={findings}>
              <span className="text-muted">{rule?.reason}</span>
            </Remedies>
          ) : (
            <p className="text-muted text-xs">{rule?.reason}</p>
          )}
          {findings.slice(0, shown).map((finding) => (
            <Remedies key={finding.objectId + finding.message} findings={[finding]}>
              <button
                type="button"
                onClick={() => viewStore.getState().reveal(finding.tableId ?? finding.objectId, finding.objectId)}
                className="hover:text-accent text-left"
              >
                {finding.message}
              </button>
              {finding.acceptedReason && <p className="text-faint">{finding.acceptedReason}</p>}
            </Remedies>
          ))}
          {findings.length > shown && (
            <Button look="ghost" size="small" className="self-start" onClick={() => setShown(shown + PAGE * 5)}>
              Show more
            </Button>
          )}
        </div>
      )}
    </li>
  );
}

/** Findings rule by rule, with the accepted ones last. In a long list, those that ask for nothing are folded away. */
export function FindingGroups({ findings }: { findings: readonly Finding[] }): ReactNode {
  const [unfolded, setUnfolded] = useState(false);
  const isAccepted = (finding: Finding): number => Number(finding.acceptedReason !== undefined);
  const inOrder = findings.toSorted((a, b) => isAccepted(a) - isAccepted(b));
  const groups = [...groupBy(inOrder, (finding) => `${finding.ruleId} ${finding.level} ${isAccepted(finding)}`)];
  const hints = groups.filter(([, [first]]) => first?.level === "info" && !isAccepted(first));
  const folded = !unfolded && groups.length > MOST_GROUPS && hints.length > 1 ? hints : [];
  return (
    <ul aria-label="Findings" className="divide-y">
      {groups
        .filter((group) => !folded.includes(group))
        .map(([key, members]) => (
          <Group key={key} findings={members} />
        ))}
      {folded.length > 0 && (
        <li className="p-1">
          <Button look="ghost" size="small" onClick={() => setUnfolded(true)}>
            Show {folded.length} more rules that only inform
          </Button>
        </li>
      )}
    </ul>
  );
}
