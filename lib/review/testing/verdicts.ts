import { STAGES, type Stage } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { Verdict } from "../status";
import { subjectsOf } from "../subjects";

export function approvals(design: Design, stages: readonly Stage[] = STAGES): Verdict[] {
  return stages.flatMap((stage) =>
    subjectsOf(design, stage).map(({ id, fingerprint }): Verdict => ({
      stage,
      subjectId: id,
      kind: "approved",
      fingerprint,
      who: "Reviewer",
      at: "2026-03-01T09:30:00.000Z",
    })),
  );
}
