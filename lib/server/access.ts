import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { Role } from "./storage/generated/enums";
import type { Database } from "./storage/storage";

/** `restore` is the only one that reaches a deleted design. */
export type Permission = "view" | "edit" | "review" | "manage" | "restore";

const PERMISSIONS: Record<Role, readonly Permission[]> = {
  owner: ["view", "edit", "review", "manage", "restore"],
};

export function permits(role: Role, permission: Permission): boolean {
  return PERMISSIONS[role].includes(permission);
}

/** The one check behind every action, route and socket. It does not tell a stranger whether the design exists. */
export async function checkAccess(
  db: Database,
  userId: string,
  designId: string,
  permission: Permission,
): Promise<Outcome<Role>> {
  const design = permission === "restore" ? undefined : { deletedAt: null };
  const member = await db.member.findFirst({ where: { designId, userId, design }, select: { role: true } });
  return member && permits(member.role, permission)
    ? succeed(member.role)
    : fail({ message: "This design does not exist, or you do not have access to it." });
}
