/** From the most rights to the fewest. */
export const ROLES = ["owner", "editor", "reviewer", "viewer"] as const;
export type Role = (typeof ROLES)[number];

/** `review` is commenting, approving and signing. `restore` is the only one that reaches a deleted design. */
export type Permission = "view" | "review" | "edit" | "manage" | "restore";

const PERMISSIONS: Record<Role, readonly Permission[]> = {
  owner: ["view", "review", "edit", "manage", "restore"],
  editor: ["view", "review", "edit"],
  reviewer: ["view", "review"],
  viewer: ["view"],
};

export function permits(role: Role, permission: Permission): boolean {
  return PERMISSIONS[role].includes(permission);
}

export function outranks(role: Role, other: Role): boolean {
  return ROLES.indexOf(role) < ROLES.indexOf(other);
}
