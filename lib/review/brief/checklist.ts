import type { Finding } from "@/lib/lint/lint";
import { STAGES } from "@/lib/schema/kinds";
import { groupBy } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import { STAGE_LABELS } from "../stages";
import type { ReviewStatus, StageStatus } from "../status";
import { listInWords } from "../words";
import type { BriefContext } from "./context";
import { blocks, bullets, count, moment, some, subsection, text } from "./markdown";

export function openQuestions(design: Design, { stages }: ReviewStatus): string {
  const questions = design.review.openQuestions.map(
    (question) => text(question.text) + (question.stage ? ` (${STAGE_LABELS[question.stage]})` : ""),
  );
  const requests = STAGES.flatMap((stage) =>
    stages[stage].subjects.flatMap(({ subject, verdict }) => {
      if (verdict?.kind !== "changes-requested") return [];
      return [
        `${text(subject.title)}, by ${text(verdict.who)} on ${moment(verdict.at)}${verdict.note ? `: ${text(verdict.note)}` : ""}`,
      ];
    }),
  );
  return blocks(bullets(questions), subsection("Requested changes", bullets(requests)));
}

function task(done: boolean, words: string): string {
  return `[${done ? "x" : " "}] ${words}`;
}

function stageTask({ stage, state, subjects }: StageStatus): string {
  const label = `**${STAGE_LABELS[stage]}**`;
  const approvals = subjects.flatMap((item) => (item.state === "approved" ? item.approvals : []));
  if (state !== "approved") {
    const standing = {
      pending: "not yet approved",
      stale: "changed since approval",
      "changes-requested": "changes requested",
    };
    const waiting = subjects.filter((item) => item.state !== "approved").map(({ subject }) => text(subject.title));
    return task(false, `${label}: ${standing[state]}${approvals.length ? `; waiting on ${some(waiting)}` : ""}`);
  }
  const reviewers = [...groupBy(approvals, ({ who }) => who)].map(([who, given]) => {
    const last = given.reduce((a, b) => (Date.parse(b.at) > Date.parse(a.at) ? b : a));
    return `${text(who)} on ${moment(last.at)}${given.length < subjects.length ? ` (${given.length} of ${subjects.length})` : ""}`;
  });
  const notes = [...new Set(approvals.flatMap(({ note }) => (note ? [`“${text(note)}”`] : [])))];
  return task(true, `${label}: approved by ${listInWords(reviewers)}${notes.length ? `: ${notes.join("; ")}` : ""}`);
}

export function reviewChecklist(
  { stages }: ReviewStatus,
  findings: readonly Finding[],
  { signer }: BriefContext,
): string {
  const errors = findings.filter(({ level }) => level === "error").length;
  return bullets([
    ...STAGES.map((stage) => stageTask(stages[stage])),
    task(errors === 0, `**Lint**: ${errors ? count(errors, "error") : "no errors"}`),
    task(
      !!signer,
      `**Sign-off**: ${signer ? `signed by ${text(signer.who)} on ${moment(signer.at)}` : "not yet signed"}`,
    ),
  ]);
}
