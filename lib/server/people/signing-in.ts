import { z } from "zod";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { Services } from "../services";
import { personNameSchema } from "../validation";
import { PASSWORD_LENGTH, type Session, type User } from "./accounts";
import { describeEntrance } from "./entrance";
import { adoptGuest } from "./guests";
import { acceptLink, DEAD_LINK, findLink } from "./links";
import { rename } from "./members";

/** Someone at the door, who may have a session already. */
export interface Arrival extends Services {
  user?: User;
  cookie?: string;
}

export interface Passage {
  cookies: string[];
  /** The design that a link has opened. */
  designId?: string;
}

const { least, most } = PASSWORD_LENGTH;
const email = z.string().trim().toLowerCase().max(254).pipe(z.email("That is not an email address."));
const newPassword = z
  .string()
  .min(least, `A password has at least ${least} characters.`)
  .max(most, `A password has at most ${most} characters.`);
const token = z.string().max(100);

export const signInSchema = z.object({ email, password: z.string(), token: token.optional() });
export const signUpSchema = signInSchema.extend({ name: personNameSchema, password: newPassword });
export const joinSchema = z.object({ token, name: personNameSchema.optional() });
export const passwordChangeSchema = z.object({ current: z.string(), password: newPassword });

/** Ends the session that the browser had, once a guest's work has moved to the account, and follows a link if any. */
export async function enter(arrival: Arrival, { user, cookies }: Session, linkToken?: string): Promise<Passage> {
  const { db, accounts, documents, user: earlier } = arrival;
  if (earlier) {
    await documents.settle();
    await (earlier.email ? accounts.signOut(arrival.cookie) : adoptGuest(db, earlier.id, user.id));
    await documents.checkSockets({ userId: earlier.id });
  }
  const link = linkToken ? await findLink(db, linkToken) : null;
  const accepted = link && (await acceptLink(arrival, user, link));
  return { cookies, designId: accepted?.ok ? accepted.value : undefined };
}

export async function signIn(arrival: Arrival, input: z.infer<typeof signInSchema>): Promise<Outcome<Passage>> {
  const session = await arrival.accounts.signIn({ email: input.email, password: input.password });
  return session.ok ? succeed(await enter(arrival, session.value, input.token)) : session;
}

/** Sign-ups take turns, so that neither the first account's place nor an invitation is given twice. */
let latestSignUp: Promise<unknown> = Promise.resolve();

export function signUp(
  arrival: Arrival,
  { token, ...account }: z.infer<typeof signUpSchema>,
): Promise<Outcome<Passage>> {
  const attempt = Promise.allSettled([latestSignUp]).then(async () => {
    if (!(await describeEntrance(arrival, token)).maySignUp) {
      return fail({ message: token ? DEAD_LINK : "Sign-up is closed here. Ask a design's owner for an invitation." });
    }
    const session = await arrival.accounts.signUp(account);
    return session.ok ? succeed(await enter(arrival, session.value, token)) : session;
  });
  latestSignUp = attempt;
  return attempt;
}

/** Follows a link as whoever the browser is. Where guests are closed, only a read-only link admits one. */
export async function join(arrival: Arrival, { token, name }: z.infer<typeof joinSchema>): Promise<Outcome<Passage>> {
  const { db, accounts, settings } = arrival;
  const link = await findLink(db, token);
  if (!link) return fail({ message: DEAD_LINK });
  if (link.kind === "invitation" && !arrival.user?.email && !settings.guestsOpen) {
    return fail({ message: "Sign in, or create an account, to accept this invitation." });
  }
  const { user, cookies } = arrival.user ? { user: arrival.user, cookies: [] } : await accounts.newGuest();
  if (name) await rename({ ...arrival, user }, name);
  const accepted = await acceptLink(arrival, user, link);
  return accepted.ok ? succeed({ cookies, designId: accepted.value }) : accepted;
}

export async function changePassword(
  { accounts, documents, user, cookie }: Arrival,
  { current, password }: z.infer<typeof passwordChangeSchema>,
): Promise<Outcome<Passage>> {
  if (!user?.email) return fail({ message: "Sign in first." });
  const session = await accounts.changePassword(cookie, current, password);
  if (!session.ok) return session;
  await documents.checkSockets({ userId: user.id });
  return succeed({ cookies: session.value.cookies });
}

export async function signOut({ accounts, documents, user, cookie }: Arrival): Promise<Outcome<Passage>> {
  if (!user?.email) return fail({ message: "Only an account can sign out: a guest could not come back." });
  const cookies = await accounts.signOut(cookie);
  await documents.checkSockets({ userId: user.id });
  return succeed({ cookies });
}
