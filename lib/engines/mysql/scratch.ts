// A server of the operator's, on which each rehearsal makes a database of its own and drops it again.
import { randomBytes } from "node:crypto";
import { mysql } from "@/lib/dialects/mysql";
import type { Outcome } from "@/lib/schema/outcome";
import { withDatabase } from "../live/open";
import { LiveError, type Session } from "../live/session";

/** Far longer than any rehearsal lasts. */
const ABANDONED_AFTER_MS = 3_600_000;
const CLEAN_UP_MS = 10_000;

export interface Scratch {
  /** Its database's name is how the names of the throwaway ones begin. */
  url: string;
  /** Tells this rehearsal's database from the others, and when it was made. */
  suffix: string;
  /** The SQL is not the operator's own, so the account must not reach beyond its databases. */
  confined: boolean;
}

export const newSuffix = (): string => `_${Date.now()}_${randomBytes(4).toString("hex")}`;

/** `prefix` is how the names of the throwaway databases begin. */
export function withServer<Value>(
  url: string,
  timeoutMs: number,
  work: (session: Session, prefix: string) => Promise<Value>,
): Promise<Outcome<Value>> {
  return withDatabase(url, { reach: "local", timeoutMs, scratch: true }, (session, address) =>
    work(session, "database" in address ? address.database : ""),
  );
}

/** A privilege on `*.*` reaches the host's files or other accounts, and a role may hold one. */
export async function requireConfinedAccount(session: Session): Promise<void> {
  const grants = (await session.rows<Record<string, string>>("SHOW GRANTS")).flatMap(Object.values) as string[];
  if (grants.some((grant) => grant.startsWith("GRANT") && !/^GRANT (USAGE ON \*\.\*|[A-Z, ]+ ON `)/.test(grant))) {
    throw new LiveError("Its account has a role or a global privilege. Grant it only the rehearsals' databases.");
  }
}

/** Drops the rehearsal's database, whatever still runs in it, and those that a process which was killed has left. */
export function clearScratch({ url, suffix }: Scratch): Promise<Outcome<void>> {
  return withServer(url, CLEAN_UP_MS, async (session, prefix) => {
    const names = await session.rows<{ name: string }>("SELECT schema_name AS name FROM information_schema.schemata");
    for (const { name } of names) {
      const madeAt = name.startsWith(prefix) && /^_(\d{13})_[\da-f]{8}$/.exec(name.slice(prefix.length))?.[1];
      if (!madeAt || (name !== prefix + suffix && Date.now() - Number(madeAt) < ABANDONED_AFTER_MS)) continue;
      const running = await session.rows<{ id: number }>(
        "SELECT id AS id FROM information_schema.processlist WHERE db = ?",
        [name],
      );
      // It may have ended by itself in the meantime.
      for (const { id } of running) await session.rows("KILL ?", [id]).catch(() => undefined);
      await session.rows(`DROP DATABASE IF EXISTS ${mysql.quoteName(name)}`);
    }
  });
}
