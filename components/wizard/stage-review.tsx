import { ChevronLeft } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useEditor, useTeam } from "@/components/editor/editor-context";
import { Findings } from "@/components/problems/findings";
import { useMyObstacle } from "@/components/team/approval-progress";
import { Button, IconButton } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { onDemand } from "@/components/ui/on-demand";
import { SearchBox } from "@/components/ui/search-box";
import { TimeAgo } from "@/components/ui/time-ago";
import { VirtualList } from "@/components/ui/virtual-list";
import { STAGE_DESCRIPTIONS, STAGE_LABELS } from "@/lib/review/stages";
import { STAGES, type Stage } from "@/lib/schema/kinds";
import { FieldsList } from "./fields-list";
import { ItemRow } from "./item-row";
import { NextStepButton } from "./next-step-button";
import { useReview } from "./review-context";
import { StateBadge } from "./state-mark";
import { isUntouchedSince } from "./untouched";
import { useChanges } from "./use-changes";
import { VerdictButtons } from "./verdict-buttons";
import { VerdictNote } from "./verdict-note";

const AdvisorCard = onDemand(async () => (await import("@/components/advisor/advisor-card")).AdvisorCard);

/** Shown with what they belong to, or meaningful only to a file format. */
const UNLISTED_KINDS = ["query", "settings"];

/** More rows than this are searched, and not only scrolled. */
const MANY_ROWS = 20;

export function StageReview({ stage }: { stage: Stage }): ReactNode {
  const { viewStore } = useEditor();
  const review = useReview();
  const status = review.status.stages[stage];
  const { state, lockedBy, subjects } = status;
  const changes = useChanges(status);
  const [showAll, setShowAll] = useState(false);
  const findings = review.findings?.filter((finding) => finding.stage === stage) ?? [];
  const errors = findings.filter(({ level }) => level === "error").length;
  const myObstacle = useMyObstacle(status);
  const obstacle = lockedBy
    ? `Approve ${STAGE_LABELS[lockedBy]} first.`
    : errors > 0
      ? `Fix ${count(errors, "error")} to approve.`
      : myObstacle;
  const needsOthers = useTeam(({ team }) => (team?.rules.needed[stage] ?? 1) > 1);
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(" ").filter(Boolean);
  const matches = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const isNarrowed = stage === "fields" && words.length > 0;
  const found = isNarrowed ? subjects.filter(({ subject }) => matches(subject.title)) : subjects;
  const waiting = found.filter((subject) => subject.state !== "approved");
  const whole = stage === "fields" ? undefined : subjects[0];
  const latest = subjects.flatMap(({ verdict }) => verdict ?? []).sort((a, b) => b.id - a.id)[0];

  const goOn = (): void => {
    if (needsOthers) return;
    const next = STAGES.slice(STAGES.indexOf(stage) + 1).find(
      (later) => review.status.stages[later].state !== "approved",
    );
    viewStore.setState({ selection: [], stage: next, release: next ? undefined : "next" });
  };
  const items = whole?.subject.content.filter(({ kind }) => !UNLISTED_KINDS.includes(kind)) ?? [];
  const [release] = review.releases;
  const untouched = !!whole && isUntouchedSince(release, whole);
  const onlyChanges = !!whole && (untouched || changes.has(whole.subject.id)) && !showAll;
  const listed = words.length
    ? items.filter(({ label, kind, facts }) => matches([label, kind, ...facts.map(({ text }) => text)].join(" ")))
    : onlyChanges
      ? []
      : items;
  const rows = (whole ? items : subjects).length;
  const header = (
    <div className="flex flex-col gap-3 px-4 pt-3 pb-3">
      <div>
        <div className="flex items-center gap-1">
          <IconButton
            size="small"
            label="All steps"
            icon={ChevronLeft}
            className="-ml-1.5"
            onClick={() => viewStore.getState().showStage()}
          />
          <h2 className="flex-1 text-base font-semibold">{STAGE_LABELS[stage]}</h2>
          <StateBadge state={state} />
        </div>
        <p className="text-muted mt-0.5">{STAGE_DESCRIPTIONS[stage]}</p>
      </div>
      {whole && <VerdictNote status={whole} changes={changes.get(whole.subject.id)} />}
      {untouched && <p className="text-faint">Unchanged since release {release?.number}.</p>}
      {stage === "indexes" && <AdvisorCard />}
      {findings.length > 0 && (
        <div className="overflow-hidden rounded-lg border">
          <Findings findings={findings} />
        </div>
      )}
      {onlyChanges && items.length > 0 && (
        <Button look="ghost" size="small" className="self-start" onClick={() => setShowAll(true)}>
          Show all {items.length}, changed or not
        </Button>
      )}
      {(rows > MANY_ROWS || search) && <SearchBox label={`Search all ${rows}`} value={search} onChange={setSearch} />}
      {words.length > 0 && <p className="text-faint text-xs">{(whole ? listed : found).length} found</p>}
      {whole && items.length === 0 && (
        <p className="text-faint">The design has no {stage}. Approving says that it needs none.</p>
      )}
    </div>
  );

  return (
    <>
      {whole ? (
        <VirtualList
          label={`Covered by ${STAGE_LABELS[stage]}`}
          items={listed}
          keyOf={({ id }) => id}
          rowHeight={60}
          header={header}
        >
          {(item) => <ItemRow item={item} />}
        </VirtualList>
      ) : (
        <FieldsList subjects={found} searched={isNarrowed} changes={changes} mayApprove={!obstacle} header={header} />
      )}
      <footer className="flex shrink-0 flex-col gap-2 border-t px-4 py-3">
        {state === "approved" && latest ? (
          <p className="text-muted text-xs">
            Approved by {latest.who} <TimeAgo iso={latest.at} />
          </p>
        ) : (
          obstacle && <p className="text-warning text-xs font-medium">{obstacle}</p>
        )}
        <VerdictButtons
          stage={stage}
          subjects={(waiting.length ? waiting : found).map(({ subject }) => subject)}
          approveLabel={
            isNarrowed
              ? `Approve the ${waiting.length} found`
              : waiting.length > 1
                ? `Approve all ${waiting.length}`
                : `Approve ${STAGE_LABELS[stage]}`
          }
          mayApprove={!obstacle && waiting.length > 0}
          instead={state === "approved" ? <NextStepButton className="flex-1" /> : undefined}
          onApproved={isNarrowed ? () => setSearch("") : goOn}
        />
      </footer>
    </>
  );
}
