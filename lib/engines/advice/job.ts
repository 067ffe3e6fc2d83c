import type { JobLimits } from "../threads/job";

export const ADVICE_LIMITS: JobLimits = { ms: 300_000, bytes: 2 ** 30 };

/** A URL from a browser, with the server's settings that say which hosts it may name. */
export interface GuardedDatabase {
  url: string;
  hosts: string | undefined;
  servedHost: string;
}
