import { combine, filterShared, patched, type Edit } from "@/lib/schema/edits/edit";
import { putDecision, putOpenQuestion } from "@/lib/schema/edits/review-notes";
import { derivedId } from "@/lib/schema/ids";
import type { Decision, Design } from "@/lib/schema/model";
import { entProto3 } from "../conventions/ent-proto3";
import { refreshPolicies } from "../conventions/row-security";
import { choiceOn, followAnswers, SETTLED_BY_PROFILE, tablesAdded } from "../conventions/standing";
import { listInWords } from "../words";
import type { Option, Question } from "./question";

export type Standing = "open" | "deferred" | "answered";

export function decisionOn({ review }: Design, { topic }: Pick<Question, "topic">): Decision | undefined {
  return review.decisions.find((decision) => decision.topic === topic);
}

export function standingOf(design: Design, question: Question): Standing {
  if (decisionOn(design, question)) return "answered";
  return design.review.openQuestions.some(({ topic }) => topic === question.topic) ? "deferred" : "open";
}

function forget(...topics: string[]): Edit {
  const others = <Note extends { topic?: string }>(notes: Note[]): Note[] =>
    filterShared(notes, ({ topic = "" }) => !topics.includes(topic));
  return (design) => {
    const { decisions, openQuestions } = design.review;
    const review = patched(design.review, { decisions: others(decisions), openQuestions: others(openQuestions) });
    return patched(design, { review });
  };
}

function record({ topic, text, stage }: Question, option: Option, reason: string, confirmed?: true): Edit {
  // The id follows from the topic, so two people who answer at once leave one decision.
  const id = derivedId("decision", topic);
  return combine(
    forget(topic, ...(option.id === "ent-proto3" ? SETTLED_BY_PROFILE : [])),
    putDecision({
      id,
      topic,
      choice: option.id,
      stage,
      question: text,
      answer: option.label,
      reason,
      ...(confirmed && { confirmed }),
    }),
  );
}

/** The edit, with what it adds brought under the standing answers and the type profile. */
export function withinProfile(edit: Edit): Edit {
  return (before) => {
    const after = edit(before);
    if (after === before) return before;
    const unchanged = new Set(before.tables);
    const changed = new Set(after.tables.filter((table) => !unchanged.has(table)).map(({ id }) => id));
    return combine(
      followAnswers(new Set(tablesAdded(before, after).map(({ id }) => id))),
      ...(choiceOn(after, "profile") === "ent-proto3" ? [entProto3(changed)] : []),
      refreshPolicies,
    )(after);
  };
}

/** The reason that the brief gives unless the team writes its own. */
function reasonFor({ recommended, premise }: Question, option: Option): string {
  const why = option.id === recommended.choice ? recommended.reason : option.gain;
  return [premise, why, `Cost: ${option.cost}`].filter(Boolean).join(" ");
}

/** Records the answer and makes its edits. */
export function answer(question: Question, option: Option, reason = reasonFor(question, option)): Edit {
  return withinProfile(combine(record(question, option, reason), option.edit ?? combine()));
}

/** Records what the schema does already, and rewrites nothing. */
export function confirm(
  question: Question,
  option: Option,
  reason = `Read from the schema: ${question.found.evidence}`,
): Edit {
  return record(question, option, reason, true);
}

/** Leaves it for the brief's open questions. */
export function defer({ topic, text, stage, options }: Question): Edit {
  const choices = listInWords(options.map(({ label }) => `“${label}”`));
  const question = { id: derivedId("question", topic), topic, stage, text: `${text} The options are ${choices}.` };
  return combine(forget(topic), putOpenQuestion(question));
}
