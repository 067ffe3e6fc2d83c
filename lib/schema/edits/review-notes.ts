import type { AcceptedFinding, Assumption, Decision, NamedQuery, OpenQuestion, ReviewNotes } from "../model";
import { patched, putItem, type Edit, type Patch } from "./edit";

function changeReview(change: (review: ReviewNotes) => Patch<ReviewNotes>): Edit {
  return (design) => patched(design, { review: patched(design.review, change(design.review)) });
}

/** A design that was saved with no origin has only its source note to go by, as the product worded it. */
export function originOf({ origin, source = "" }: ReviewNotes): NonNullable<ReviewNotes["origin"]> {
  if (origin) return origin;
  if (/^Imported( from |$)/.test(source)) return "imported";
  if (/^Started from the .* template/.test(source)) return "template";
  return source.startsWith("Drafted from ") ? "drafted" : "drawn";
}

/** Rewording the source note leaves the origin as it was. */
export function describeDesign(patch: Pick<ReviewNotes, "source" | "scope" | "origin">): Edit {
  return changeReview((review) => ("source" in patch ? { origin: originOf(review), ...patch } : patch));
}

export function putAssumption(assumption: Assumption): Edit {
  return changeReview(({ assumptions }) => ({ assumptions: putItem(assumptions, assumption) }));
}

export function putDecision(decision: Decision): Edit {
  return changeReview(({ decisions }) => ({ decisions: putItem(decisions, decision) }));
}

export function putOpenQuestion(question: OpenQuestion): Edit {
  return changeReview(({ openQuestions }) => ({ openQuestions: putItem(openQuestions, question) }));
}

export function putQuery(query: NamedQuery): Edit {
  return changeReview(({ queries }) => ({ queries: putItem(queries, query) }));
}

export function acceptFindings(findings: readonly AcceptedFinding[]): Edit {
  return changeReview(({ acceptedFindings }) => ({
    acceptedFindings: [...new Map([...acceptedFindings, ...findings].map((item) => [item.id, item])).values()],
  }));
}

export function acceptFinding(finding: AcceptedFinding): Edit {
  return acceptFindings([finding]);
}
