import { outranks } from "@/lib/collab/roles";
import type { Member } from "../storage/generated/client";
import type { Database } from "../storage/storage";

/** Whether this would give someone more than they have: a higher role, or one that outlasts a read-only link. */
export function improves(granted: Pick<Member, "role" | "linkId">, held: Member | null): boolean {
  return !held || outranks(granted.role, held.role) || (held.linkId !== null && granted.linkId === null);
}

/** Makes someone a member. It never takes away what they have. */
export async function grantRole(db: Pick<Database, "member">, granted: Member): Promise<void> {
  const { designId, userId, role, linkId } = granted;
  const where = { designId_userId: { designId, userId } };
  if (!improves(granted, await db.member.findUnique({ where }))) return;
  await db.member.upsert({ where, create: granted, update: { role, linkId } });
}
