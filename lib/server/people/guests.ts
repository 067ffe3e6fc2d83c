import type { Database } from "../storage/storage";
import { grantRole } from "./grant";

/** Gives an account all that a guest had and did, and ends the guest. */
export async function adoptGuest(db: Database, guestId: string, userId: string): Promise<void> {
  const where = { userId: guestId };
  await db.$transaction(async (transaction) => {
    for (const member of await transaction.member.findMany({ where }))
      await grantRole(transaction, { ...member, userId });
    await transaction.member.deleteMany({ where });
    for (const { designId, stage } of await transaction.authorship.findMany({ where })) {
      const create = { designId, userId, stage };
      await transaction.authorship.upsert({ where: { designId_userId_stage: create }, create, update: {} });
    }
    const moving = { where, data: { userId } };
    await transaction.verdict.updateMany(moving);
    await transaction.release.updateMany(moving);
    await transaction.comment.updateMany(moving);
    await transaction.activity.updateMany(moving);
    await transaction.user.deleteMany({ where: { id: guestId, isAnonymous: true } });
  });
}
