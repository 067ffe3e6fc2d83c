import type { Role } from "@/lib/collab/roles";
import type { Services } from "../services";
import type { User } from "./accounts";
import { findLink } from "./links";

/** The ways in that someone has, for the pages that offer them. */
export interface Entrance {
  user?: User;
  /** There is no account yet. */
  firstAccount: boolean;
  maySignUp: boolean;
  guestsOpen: boolean;
  /** What the single sign-on provider is called. */
  provider?: string;
  /** What the token opens, if it still does. */
  link?: { readOnly: boolean; role: Role; who: string; designName: string };
}

export async function describeEntrance({ db, settings }: Services, token?: string): Promise<Entrance> {
  const link = token ? await findLink(db, token) : null;
  const firstAccount = !(await db.user.findFirst({ where: { isAnonymous: false }, select: { id: true } }));
  return {
    firstAccount,
    maySignUp: settings.signUpOpen || firstAccount || link?.kind === "invitation",
    guestsOpen: settings.guestsOpen,
    provider: settings.oidc?.name,
    link: link
      ? { readOnly: link.kind === "readOnly", role: link.role, who: link.who, designName: link.design.name }
      : undefined,
  };
}
