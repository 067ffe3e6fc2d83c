import { z } from "zod";
import { permits, ROLES, type Role } from "@/lib/collab/roles";
import type { Stage } from "@/lib/schema/kinds";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { Caller, DesignCaller } from "../action";
import { logActivity } from "../history/activity";
import { barredStages, rulesOf, type ApprovalRules } from "../rules";
import { lineSchema } from "../validation";
import type { User } from "./accounts";
import { listLinks, type LinkSummary } from "./links";

export interface TeamMember extends User {
  role: Role;
}

/** A design's people, as one of them sees them. */
export interface Team {
  me: TeamMember;
  /** Without those who came by a read-only link, who are not shown the list either. */
  members: TeamMember[];
  /** Empty for all but owners. */
  links: LinkSummary[];
  rules: ApprovalRules;
  /** The stages that I have written, and by the rules may not approve. */
  barred: Stage[];
}

export const roleChangeSchema = z.object({ userId: lineSchema, role: z.enum(ROLES) });
export type RoleChange = z.infer<typeof roleChangeSchema>;

export async function describeTeam(caller: DesignCaller): Promise<Outcome<Team>> {
  const { db, designId, user, role } = caller;
  const rows = await db.member.findMany({
    where: { designId, linkId: null },
    select: { role: true, user: { select: { id: true, name: true, email: true, isAnonymous: true } } },
  });
  const members = rows
    .map(({ role, user: { isAnonymous, email, ...rest } }) => ({
      ...rest,
      role,
      email: isAnonymous ? undefined : email,
    }))
    .sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role) || a.name.localeCompare(b.name));
  return succeed({
    me: { ...user, role },
    members: members.some(({ id }) => id === user.id) ? members : [],
    links: permits(role, "manage") ? await listLinks(caller) : [],
    rules: (await rulesOf(caller)).chosen,
    barred: await barredStages(caller),
  });
}

/** No role removes the member. Their sockets are cut, or opened again with the new rights, before it returns. */
async function changeMember(caller: DesignCaller, userId: string, role: Role | undefined): Promise<Outcome<void>> {
  const { db, documents, designId, user } = caller;
  const where = { designId, userId };
  const changed = await db.$transaction(async (transaction) => {
    // Writing to the design's row first makes two owners who demote each other take turns.
    await transaction.design.update({ where: { id: designId }, data: { id: designId }, select: { id: true } });
    const member = await transaction.member.findFirst({ where, include: { user: { select: { name: true } } } });
    if (!member || (member.linkId && userId !== user.id)) return fail({ message: "That person is not a member." });
    const otherOwners = await transaction.member.count({ where: { designId, role: "owner", userId: { not: userId } } });
    if (role !== "owner" && otherOwners === 0) {
      return fail({ message: "A design needs an owner. Make someone else an owner first." });
    }
    await (role ? transaction.member.updateMany({ where, data: { role } }) : transaction.member.deleteMany({ where }));
    return succeed(member);
  });
  if (!changed.ok) return changed;

  await documents.checkSockets({ designId });
  const { name } = changed.value.user;
  const removal = userId === user.id ? "left" : `removed ${name}`;
  if (!changed.value.linkId) await logActivity(caller, role ? `changed the role of ${name} to ${role}` : removal);
  documents.announceRevision(designId);
  return succeed(undefined);
}

export function setRole(caller: DesignCaller, { userId, role }: RoleChange): Promise<Outcome<void>> {
  return changeMember(caller, userId, role);
}

export function removeMember(caller: DesignCaller, userId: string): Promise<Outcome<void>> {
  return changeMember(caller, userId, undefined);
}

/** Approvals and releases keep the name that they were given under. */
export async function rename(
  { db, documents, user }: Pick<Caller, "db" | "documents" | "user">,
  name: string,
): Promise<Outcome<void>> {
  await db.user.update({ where: { id: user.id }, data: { name } });
  await documents.checkSockets({ userId: user.id });
  for (const { designId } of await db.member.findMany({ where: { userId: user.id, linkId: null } })) {
    documents.announceRevision(designId);
  }
  return succeed(undefined);
}
