import { STAGES, type Stage } from "@/lib/schema/kinds";
import { groupBy } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import { subjectsOf, type Subject } from "./subjects";

/** One reviewer's answer on one subject, as it is stored. */
export interface Verdict {
  stage: Stage;
  subjectId: string;
  kind: "approved" | "changes-requested";
  /** Of the content that the reviewer saw. */
  fingerprint: string;
  /** The reviewer's name. */
  who: string;
  /** Tells apart reviewers who have one name. */
  reviewerId?: string;
  /** How many people must approve its stage, by the rules as they are now. One, unless given. */
  needed?: number;
  /** ISO 8601, in UTC. */
  at: string;
  note?: string;
}

/** `stale`: approved, and changed since. A request for changes stands until the subject is approved. */
export type ReviewState = "pending" | "approved" | "stale" | "changes-requested";

export interface SubjectStatus<Row extends Verdict = Verdict> {
  subject: Subject;
  state: ReviewState;
  /** The latest verdict. */
  verdict?: Row;
  /** The latest approval, whose stored content shows what has changed. */
  approval?: Row;
  /** One for each person who has approved it as it is now, since changes were last requested. */
  approvals: Row[];
}

export interface StageStatus<Row extends Verdict = Verdict> {
  stage: Stage;
  state: ReviewState;
  /** The first earlier stage that is not approved. */
  lockedBy?: Stage;
  subjects: SubjectStatus<Row>[];
}

export interface ReviewStatus<Row extends Verdict = Verdict> {
  stages: Record<Stage, StageStatus<Row>>;
  readyToSign: boolean;
}

function subjectStatus<Row extends Verdict>(subject: Subject, verdicts: readonly Row[]): SubjectStatus<Row> {
  // The sort is stable: of two verdicts given at one moment, the later row counts.
  const inOrder = verdicts.toSorted((a, b) => Date.parse(a.at) - Date.parse(b.at));
  const verdict = inOrder.at(-1);
  if (!verdict) return { subject, state: "pending", approvals: [] };
  const stale = verdict.kind === "approved" && verdict.fingerprint !== subject.fingerprint;
  const approval = inOrder.findLast(({ kind }) => kind === "approved");
  const standing = inOrder
    .slice(inOrder.findLastIndex(({ kind }) => kind !== "approved") + 1)
    .filter(({ fingerprint }) => fingerprint === subject.fingerprint);
  const approvals = [...new Map(standing.map((row) => [row.reviewerId ?? row.who, row])).values()];
  const tooFew = verdict.kind === "approved" && approvals.length < (verdict.needed ?? 1);
  return { subject, state: stale ? "stale" : tooFew ? "pending" : verdict.kind, verdict, approval, approvals };
}

const MOST_PRESSING_FIRST: readonly ReviewState[] = ["changes-requested", "stale", "pending", "approved"];

/** Verdicts on a table that has gone are ignored: its removal is reviewed under Entities. */
export function reviewStatus<Row extends Verdict>(design: Design, verdicts: readonly Row[]): ReviewStatus<Row> {
  const byStage = groupBy(verdicts, ({ stage }) => stage);
  const open: Stage[] = [];
  const statusOf = (stage: Stage): StageStatus<Row> => {
    const bySubject = groupBy(byStage.get(stage) ?? [], ({ subjectId }) => subjectId);
    const subjects = subjectsOf(design, stage, bySubject).map((item) =>
      subjectStatus(item, bySubject.get(item.id) ?? []),
    );
    const state = MOST_PRESSING_FIRST.find((wanted) => subjects.some((item) => item.state === wanted)) ?? "pending";
    const [lockedBy] = open;
    if (state !== "approved") open.push(stage);
    return { stage, state, lockedBy, subjects };
  };
  const stages = Object.fromEntries(STAGES.map((stage) => [stage, statusOf(stage)])) as ReviewStatus<Row>["stages"];
  return { stages, readyToSign: open.length === 0 };
}
