import type { Role } from "@/lib/collab/roles";

export const ROLE_LABELS: Record<Role, string> = {
  owner: "Owner",
  editor: "Editor",
  reviewer: "Reviewer",
  viewer: "Viewer",
};

/** Each follows "can". */
export const ROLE_RIGHTS: Record<Role, string> = {
  owner: "do everything, and decide who else can",
  editor: "edit, comment, approve and release",
  reviewer: "comment, approve and release, but not edit",
  viewer: "look and export",
};
