import { createHash, randomBytes } from "node:crypto";
import type { Database } from "../storage/storage";

export function newToken(): string {
  return randomBytes(24).toString("base64url");
}

/** A token is long and random, so one round of a fast hash is enough. */
export function hashOf(token: string): string {
  return createHash("sha256").update(token).digest("base64url");
}

/** A copy of query arguments or results, with `change` applied to each string in or under a `token` property. */
function mapTokens<Value>(value: Value, change: (token: string) => string, isToken = false): Value {
  if (typeof value === "string") return (isToken ? change(value) : value) as Value;
  if (Array.isArray(value)) return value.map((item: unknown) => mapTokens(item, change, isToken)) as Value;
  if (typeof value !== "object" || value === null || value instanceof Date) return value;
  const entries = Object.entries(value).map(([key, part]): [string, unknown] => [
    key,
    mapTokens(part, change, isToken || key === "token"),
  ]);
  return Object.fromEntries(entries) as Value;
}

/** better-auth stores a session's token as it is. Through this client it sees the token, and the table holds its hash. */
export function hashingSessionTokens(db: Database): object {
  return db.$extends({
    query: {
      session: {
        async $allOperations({ args, query }) {
          const tokens = new Map<string, string>();
          const hashed = mapTokens(args, (token) => {
            tokens.set(hashOf(token), token);
            return hashOf(token);
          });
          return mapTokens(await query(hashed), (hash) => tokens.get(hash) ?? hash);
        },
      },
    },
  });
}
