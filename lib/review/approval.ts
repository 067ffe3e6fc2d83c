import { lintDesign } from "@/lib/lint/lint";
import { STAGES, type Stage } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import { STAGE_LABELS } from "./stages";
import { reviewStatus, type Verdict } from "./status";
import { signingFingerprint, type Subject } from "./subjects";

export interface VerdictRequest {
  stage: Stage;
  /** An approval unless given. */
  kind?: Verdict["kind"];
  /** The subjects, each with the fingerprint that the reviewer saw. All are accepted or none. */
  subjects: readonly { id: string; fingerprint: string }[];
}

function refuse(message: string): Outcome<never> {
  return fail({ message });
}

function errorsInWords(design: Design, stage?: Stage): string | undefined {
  const errors = lintDesign(design).filter((found) => found.level === "error" && (!stage || found.stage === stage));
  const [first] = errors;
  if (!first) return undefined;
  return errors.length === 1
    ? `Fix this error first: ${first.message}`
    : `Fix ${errors.length} errors first, starting with: ${first.message}`;
}

/**
 * Whether a verdict may be recorded. It gives the subjects as the design has them now, whose fingerprints and content
 * are the ones to store. Changes can be requested in a stage that is locked or has errors.
 */
export function checkApproval(
  design: Design,
  verdicts: readonly Verdict[],
  request: VerdictRequest,
): Outcome<Subject[]> {
  if (design.tables.length === 0) return refuse("There is nothing to review yet. Add a table first.");
  if (request.subjects.length === 0) return refuse("Choose what to review.");
  const { lockedBy, subjects } = reviewStatus(design, verdicts).stages[request.stage];
  const current = new Map(subjects.map(({ subject }) => [subject.id, subject]));

  const chosen = new Set<Subject>();
  for (const seen of request.subjects) {
    const subject = current.get(seen.id);
    if (!subject) return refuse("What you were reviewing has been removed from the design.");
    if (subject.fingerprint !== seen.fingerprint) {
      return refuse(`${subject.title} changed while you were reviewing. Look at the change, then try again.`);
    }
    chosen.add(subject);
  }
  if (request.kind === "changes-requested") return succeed([...chosen]);
  if (lockedBy) return refuse(`Approve ${STAGE_LABELS[lockedBy]} first.`);
  const errors = errorsInWords(design, request.stage);
  return errors ? refuse(errors) : succeed([...chosen]);
}

/**
 * Whether the brief may be signed by someone who saw the design with this `signingFingerprint`. Lint runs again,
 * because an edit in one stage can cause an error in another that stays approved.
 */
export function checkSigning(design: Design, verdicts: readonly Verdict[], fingerprint: string): Outcome<undefined> {
  if (design.tables.length === 0) return refuse("There is nothing to release yet. Add a table first.");
  if (fingerprint !== signingFingerprint(design)) {
    return refuse("The design changed while you were reading the brief. Read it again, then sign.");
  }
  const { stages } = reviewStatus(design, verdicts);
  const open = STAGES.find((stage) => stages[stage].state !== "approved");
  if (open) return refuse(`Approve ${STAGE_LABELS[open]} first.`);
  const errors = errorsInWords(design);
  return errors ? refuse(errors) : succeed(undefined);
}
