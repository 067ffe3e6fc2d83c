import type { AcceptedFinding, Assumption, Decision, NamedQuery, OpenQuestion, ReviewNotes } from "../model";
import { patched, putItem, type Edit, type Patch } from "./edit";

function changeReview(change: (review: ReviewNotes) => Patch<ReviewNotes>): Edit {
  return (design) => patched(design, { review: patched(design.review, change(design.review)) });
}

export function describeDesign(patch: Pick<ReviewNotes, "source" | "scope">): Edit {
  return changeReview(() => patch);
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

export function acceptFinding(finding: AcceptedFinding): Edit {
  return changeReview(({ acceptedFindings }) => ({ acceptedFindings: putItem(acceptedFindings, finding) }));
}
