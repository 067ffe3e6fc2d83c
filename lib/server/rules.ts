import { z } from "zod";
import { STAGES, type Stage } from "@/lib/schema/kinds";
import { succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "./action";
import { logActivity } from "./history/activity";

export const rulesSchema = z.object({
  /** How many people must approve each stage. */
  needed: z.record(z.enum(STAGES), z.int().min(1).max(5)),
  authorsMayApprove: z.boolean(),
});
export type ApprovalRules = z.infer<typeof rulesSchema>;

const LENIENT: ApprovalRules = {
  needed: { entities: 1, fields: 1, relations: 1, indexes: 1 },
  authorsMayApprove: true,
};

/** The owner's rules are in force only while there is a second person who can review. */
export async function rulesOf({ db, designId }: DesignCaller): Promise<Record<"chosen" | "inForce", ApprovalRules>> {
  const { rules } = await db.design.findUniqueOrThrow({ where: { id: designId }, select: { rules: true } });
  if (!rules) return { chosen: LENIENT, inForce: LENIENT };
  const chosen = JSON.parse(rules) as ApprovalRules;
  const reviewers = await db.member.count({ where: { designId, role: { not: "viewer" } } });
  return { chosen, inForce: reviewers > 1 ? chosen : LENIENT };
}

export async function setRules(caller: DesignCaller, rules: ApprovalRules): Promise<Outcome<void>> {
  const { db, documents, designId } = caller;
  await db.design.update({ where: { id: designId }, data: { rules: JSON.stringify(rules) } });
  const counts = STAGES.map((stage) => `${rules.needed[stage]} for ${stage}`).join(", ");
  await logActivity(
    caller,
    `set the approvals needed to ${counts}; authors ${rules.authorsMayApprove ? "may" : "may not"} approve`,
  );
  documents.announceRevision(designId);
  return succeed(undefined);
}

/** The stages whose content the caller has changed since the last release. */
export async function stagesWrittenBy({ db, designId, user }: DesignCaller): Promise<Stage[]> {
  return (await db.authorship.findMany({ where: { designId, userId: user.id } })).map(({ stage }) => stage as Stage);
}

export async function barredStages(caller: DesignCaller): Promise<Stage[]> {
  return (await rulesOf(caller)).inForce.authorsMayApprove ? [] : stagesWrittenBy(caller);
}
