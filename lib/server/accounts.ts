import { createHash } from "node:crypto";
import { betterAuth } from "better-auth";
import { prismaAdapter } from "better-auth/adapters/prisma";
import { anonymous } from "better-auth/plugins/anonymous";
import { secretNamed, type Database } from "./storage/storage";

const DAY_SECONDS = 24 * 60 * 60;

export interface User {
  id: string;
  name: string;
}

export interface Accounts {
  /** Whose session a request's `Cookie` header holds. */
  userOf: (cookie: string | null | undefined) => Promise<User | undefined>;
  /** Renews a visitor's session, or makes them a guest. Gives the `Set-Cookie` headers to send. */
  admit: (cookie: string | undefined) => Promise<string[]>;
}

export async function openAccounts(db: Database): Promise<Accounts> {
  const secret = await secretNamed(db, "sessions");
  const auth = betterAuth({
    secret,
    // Only links and redirects would use it, and none of better-auth's own routes is served.
    baseURL: "http://localhost",
    database: prismaAdapter(db, { provider: "sqlite" }),
    plugins: [anonymous({ generateName: () => "Guest" })],
    // A guest's cookie is the only key to their work, and 400 days is the longest that browsers keep one.
    session: { expiresIn: 400 * DAY_SECONDS, updateAge: DAY_SECONDS },
    advanced: {
      useSecureCookies: false,
      // Cookies ignore ports: under one name, two instances on a host would overwrite each other's guests.
      cookiePrefix: `schemawright-${createHash("sha256").update(secret).digest("hex").slice(0, 8)}`,
    },
    telemetry: { enabled: false },
  });

  return {
    async userOf(cookie) {
      const headers = new Headers({ cookie: cookie ?? "" });
      // A renewal here could not reach the browser, whose cookie would then expire before its session.
      const session = await auth.api.getSession({ headers, query: { disableRefresh: true } });
      return session ? { id: session.user.id, name: session.user.name } : undefined;
    },
    async admit(cookie = "") {
      const known = await auth.api.getSession({ headers: new Headers({ cookie }), returnHeaders: true });
      const { headers } = known.response ? known : await auth.api.signInAnonymous({ returnHeaders: true });
      return headers.getSetCookie();
    },
  };
}
