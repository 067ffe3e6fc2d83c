import { createHash } from "node:crypto";
import { betterAuth, type BetterAuthPlugin } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { createAuthEndpoint, isAPIError } from "better-auth/api";
import { setSessionCookie } from "better-auth/cookies";
import { anonymous } from "better-auth/plugins/anonymous";
import { z } from "zod";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import { secretNamed, type Storage } from "../storage/storage";
import { hashingSessionTokens } from "./tokens";

const DAY_SECONDS = 24 * 60 * 60;

export const PASSWORD_LENGTH = { least: 10, most: 128 };

export interface User {
  id: string;
  name: string;
  /** A guest has none. */
  email?: string;
}

export interface Session {
  user: User;
  /** The `Set-Cookie` headers to send. */
  cookies: string[];
}

export interface Credentials {
  email: string;
  password: string;
}

type Cookie = string | null | undefined;

/** Who someone is. Whether they may come in is for the caller to say. */
export interface Accounts {
  /** Whose session a request's `Cookie` header holds. */
  userOf: (cookie: Cookie) => Promise<User | undefined>;
  /** Like `userOf`, for an answer that can carry a renewed cookie. */
  renew: (cookie: Cookie) => Promise<Session | undefined>;
  newGuest: () => Promise<Session>;
  signUp: (account: Credentials & { name: string }) => Promise<Outcome<Session>>;
  signIn: (credentials: Credentials) => Promise<Outcome<Session>>;
  /** For someone whose identity has been proved in another way. */
  startSession: (userId: string) => Promise<Session>;
  /** Ends the user's other sessions too. */
  changePassword: (cookie: Cookie, currentPassword: string, newPassword: string) => Promise<Outcome<Session>>;
  signOut: (cookie: Cookie) => Promise<string[]>;
}

interface Answer {
  headers: Headers;
  response: { user: { id: string; name: string; email: string; isAnonymous?: boolean | null } };
}

function sessionIn({ headers, response: { user } }: Answer): Session {
  return {
    user: { id: user.id, name: user.name, email: user.isAnonymous ? undefined : user.email },
    cookies: headers.getSetCookie(),
  };
}

async function unlessRefused(answer: Promise<Answer>, message: string): Promise<Outcome<Session>> {
  try {
    return succeed(sessionIn(await answer));
  } catch (error) {
    if (isAPIError(error) && error.statusCode < 500) return fail({ message });
    throw error;
  }
}

const directSessions = {
  id: "direct-sessions",
  endpoints: {
    startSession: createAuthEndpoint(
      "/start-session",
      { method: "POST", body: z.object({ userId: z.string() }) },
      async (call) => {
        const user = await call.context.internalAdapter.findUserById(call.body.userId);
        if (!user) throw new Error("There is no such user.");
        await setSessionCookie(call, { user, session: await call.context.internalAdapter.createSession(user.id) });
        return { user };
      },
    ),
  },
} satisfies BetterAuthPlugin;

export async function openAccounts({ db, provider }: Storage): Promise<Accounts> {
  const secret = await secretNamed(db, "sessions");
  const { api } = betterAuth({
    secret,
    // Only links and redirects would use it, and none of better-auth's own routes is served.
    baseURL: "http://localhost",
    database: prismaAdapter(hashingSessionTokens(db), { provider }),
    emailAndPassword: {
      enabled: true,
      minPasswordLength: PASSWORD_LENGTH.least,
      maxPasswordLength: PASSWORD_LENGTH.most,
    },
    plugins: [anonymous({ generateName: () => "Guest" }), directSessions],
    // A guest's cookie is the only key to their work, and 400 days is the longest that browsers keep one.
    session: { expiresIn: 400 * DAY_SECONDS, updateAge: DAY_SECONDS },
    advanced: {
      useSecureCookies: false,
      // Cookies ignore ports: under one name, two servers on a host would overwrite each other's guests.
      cookiePrefix: `schemawright-${createHash("sha256").update(secret).digest("hex").slice(0, 8)}`,
    },
    // It would print each wrong password as an error. What goes wrong is thrown, and logged by the caller.
    logger: { disabled: true },
    telemetry: { enabled: false },
  });
  const sending = (cookie: Cookie): { headers: Headers; returnHeaders: true } => ({
    headers: new Headers({ cookie: cookie ?? "" }),
    returnHeaders: true,
  });

  async function findSession(cookie: Cookie, disableRefresh: boolean): Promise<Session | undefined> {
    const { headers, response } = await api.getSession({ ...sending(cookie), query: { disableRefresh } });
    return response ? sessionIn({ headers, response }) : undefined;
  }

  return {
    // A renewal here could not reach the browser, whose cookie would then expire before its session.
    userOf: async (cookie) => (await findSession(cookie, true))?.user,
    renew: (cookie) => findSession(cookie, false),
    newGuest: async () => sessionIn(await api.signInAnonymous({ returnHeaders: true })),
    signUp: (body) =>
      unlessRefused(
        api.signUpEmail({ body, returnHeaders: true }),
        "That email has an account already. Sign in instead.",
      ),
    signIn: (body) =>
      unlessRefused(api.signInEmail({ body, returnHeaders: true }), "The email or the password is wrong."),
    startSession: async (userId) => sessionIn(await api.startSession({ body: { userId }, returnHeaders: true })),
    changePassword: (cookie, currentPassword, newPassword) =>
      unlessRefused(
        api.changePassword({ ...sending(cookie), body: { currentPassword, newPassword, revokeOtherSessions: true } }),
        "The current password is wrong.",
      ),
    signOut: async (cookie) => (await api.signOut(sending(cookie))).headers.getSetCookie(),
  };
}
