import { permits, type Permission, type Role } from "@/lib/collab/roles";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { Database } from "./storage/storage";

/** The one check behind every action, route and socket. It does not tell a stranger whether the design exists. */
export async function checkAccess(
  db: Database,
  userId: string,
  designId: string,
  permission: Permission,
): Promise<Outcome<Role>> {
  const design = permission === "restore" ? undefined : { deletedAt: null };
  const member = await db.member.findFirst({ where: { designId, userId, design }, select: { role: true } });
  if (!member) return fail({ message: "This design does not exist, or you do not have access to it." });
  return permits(member.role, permission)
    ? succeed(member.role)
    : fail({ message: `Your role in this design, ${member.role}, does not allow that.` });
}
