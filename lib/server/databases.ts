import path from "node:path";
import { allowedHosts, HOSTS_VARIABLE } from "@/lib/engines/live/allowed-hosts";
import type { Drift } from "@/lib/engines/live/drift/drift";
import { LiveError } from "@/lib/engines/live/session";
import type { RunJob } from "@/lib/engines/threads/job";
import { runJob } from "@/lib/engines/threads/run-job";
import type { Import } from "@/lib/formats/import";
import { LIMITS } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { fail, type Outcome } from "@/lib/schema/outcome";
import type { Environment } from "./settings";
import { StartupError } from "./startup-error";
import type { job } from "./user-database.thread";

/** The connection and the built-in engine have limits of their own, which come first and say more. */
const limits = { ms: 3 * LIMITS.rehearsalMs, bytes: 2 * LIMITS.rehearsalBytes };

/** Users' own databases, by URLs that come from a browser. Nothing of a URL is kept. */
export interface Databases {
  /** What a thread needs to check a host with `allowedHosts`. */
  guard: { hosts: string | undefined; servedHost: string };
  read: (url: string, run?: RunJob) => Promise<Outcome<Import>>;
  drift: (design: Design, url: string, run?: RunJob) => Promise<Outcome<Drift>>;
}

/** `anyThread` is one of the bundled threads, which all stand in one folder. */
export function createDatabases(servedHost: string, environment: Environment, anyThread: string): Databases {
  const hosts = environment[HOSTS_VARIABLE];
  try {
    allowedHosts(hosts, servedHost);
  } catch (error) {
    throw error instanceof LiveError ? new StartupError(error.message) : error;
  }
  const threadFile = path.join(path.dirname(anyThread), "user-database.thread.js");

  async function ask<Value extends Import | Drift>(
    url: string,
    run = runJob,
    design?: Design,
  ): Promise<Outcome<Value>> {
    const outcome = await run<typeof job>("user-database", { url, hosts, servedHost, design }, { threadFile, limits });
    if (outcome.ok) return outcome.value as Outcome<Value>;
    return fail({ message: `The database was not read. ${outcome.problems[0].message}` });
  }
  return {
    guard: { hosts, servedHost },
    read: (url, run) => ask<Import>(url, run),
    drift: (design, url, run) => ask<Drift>(url, run, design),
  };
}
