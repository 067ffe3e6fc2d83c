"use server";

import { succeed, type Outcome } from "@/lib/schema/outcome";
import { asAnyone, asMember, asUser, withInput } from "@/lib/server/action";
import { describeEntrance, type Entrance } from "@/lib/server/people/entrance";
import * as links from "@/lib/server/people/links";
import type { LinkRequest } from "@/lib/server/people/links";
import * as members from "@/lib/server/people/members";
import type { RoleChange, Team } from "@/lib/server/people/members";
import { rulesSchema, setRules, type ApprovalRules } from "@/lib/server/rules";
import { lineSchema, personNameSchema } from "@/lib/server/validation";

/** `token` is that of an invitation or a read-only link. */
export async function getEntrance(token?: string): Promise<Outcome<Entrance>> {
  return asAnyone(async (shared, user) =>
    succeed({ ...(await describeEntrance(shared, typeof token === "string" ? token : undefined)), user }),
  );
}

export async function setMyName(name: string): Promise<Outcome<void>> {
  return asUser(withInput(personNameSchema, name, members.rename));
}

export async function getTeam(designId: string): Promise<Outcome<Team>> {
  return asMember(designId, "view", members.describeTeam);
}

export async function setRole(designId: string, change: RoleChange): Promise<Outcome<void>> {
  return asMember(designId, "manage", withInput(members.roleChangeSchema, change, members.setRole));
}

export async function removeMember(designId: string, userId: string): Promise<Outcome<void>> {
  return asMember(designId, "manage", withInput(lineSchema, userId, members.removeMember));
}

export async function leaveDesign(designId: string): Promise<Outcome<void>> {
  return asMember(designId, "view", (caller) => members.removeMember(caller, caller.user.id));
}

/** Gives the link's path. */
export async function createLink(designId: string, request: LinkRequest): Promise<Outcome<string>> {
  return asMember(designId, "manage", withInput(links.linkRequestSchema, request, links.createLink));
}

export async function revokeLink(designId: string, linkId: string): Promise<Outcome<void>> {
  return asMember(designId, "manage", withInput(lineSchema, linkId, links.revokeLink));
}

export async function setApprovalRules(designId: string, rules: ApprovalRules): Promise<Outcome<void>> {
  return asMember(designId, "manage", withInput(rulesSchema, rules, setRules));
}
