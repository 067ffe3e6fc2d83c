import { randomUUID } from "node:crypto";
import { hashPassword } from "better-auth/crypto";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { Database } from "../storage/storage";
import { forgetAttempts } from "./attempts";
import { grantRole } from "./grant";
import { newToken } from "./tokens";

export interface ListedDesign {
  id: string;
  name: string;
  tableCount: number;
  updatedAt: Date;
  deleted: boolean;
  /** Emails, and guests' names. */
  owners: string[];
}

async function accountOf(db: Database, email: string): Promise<Outcome<{ id: string; email: string }>> {
  const user = await db.user.findFirst({ where: { email: email.trim().toLowerCase(), isAnonymous: false } });
  return user ? succeed(user) : fail({ message: `No account has the email ${email}.` });
}

/** Gives the new password, and signs the account out everywhere. */
export async function resetPassword(db: Database, email: string): Promise<Outcome<string>> {
  const user = await accountOf(db, email);
  if (!user.ok) return user;
  const userId = user.value.id;
  const password = newToken();
  const where = { userId, providerId: "credential" };
  const account = { ...where, id: randomUUID(), accountId: userId, createdAt: new Date(), updatedAt: new Date() };
  await db.$transaction([
    db.account.deleteMany({ where }),
    db.account.create({ data: { ...account, password: await hashPassword(password) } }),
    db.session.deleteMany({ where: { userId } }),
  ]);
  await forgetAttempts(db, user.value.email);
  return succeed(password);
}

export async function listAllDesigns(db: Database): Promise<Outcome<ListedDesign[]>> {
  const rows = await db.design.findMany({
    include: { members: { where: { role: "owner" }, include: { user: true } } },
    orderBy: { updatedAt: "desc" },
  });
  return succeed(
    rows.map(({ id, name, tableCount, updatedAt, deletedAt, members }) => ({
      id,
      name,
      tableCount,
      updatedAt,
      deleted: deletedAt !== null,
      owners: members.map(({ user }) => (user.isAnonymous ? `${user.name} (guest)` : user.email)),
    })),
  );
}

/** Makes the account an owner, and brings the design back if it was deleted. Gives the design's name. */
export async function giveDesign(db: Database, designId: string, email: string): Promise<Outcome<string>> {
  const user = await accountOf(db, email);
  if (!user.ok) return user;
  const design = await db.design.findUnique({ where: { id: designId } });
  if (!design) return fail({ message: `No design has the id ${designId}. "schemawright designs" lists them.` });
  await grantRole(db, { designId, userId: user.value.id, role: "owner", linkId: null });
  await db.design.update({ where: { id: designId }, data: { deletedAt: null } });
  return succeed(design.name);
}
