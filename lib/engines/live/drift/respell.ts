import { LIMITS } from "@/lib/schema/kinds";
import { fail, type Outcome } from "@/lib/schema/outcome";
import { runJob } from "../../threads/run-job";
import type { job } from "./respell.thread";

export interface RespellOptions {
  /** The bundled `respell.thread.js`. By default it is looked for beside this code, as it stands in `dist/`. */
  threadFile?: string;
  timeoutMs?: number;
}

export interface RespellRequest {
  design: string;
  database: string;
  extensions: string[];
}

/** The two scripts as the built-in engine prints what they build. */
export interface Respelled {
  /** Printed once, and twice: the database's side has been printed by its own server before. */
  design: string[];
  database: string;
}

/** Requests take turns, and each has a thread of its own that sees none of the host's files. */
export async function respell(request: RespellRequest, options: RespellOptions): Promise<Outcome<Respelled>> {
  const { threadFile, timeoutMs = LIMITS.rehearsalMs } = options;
  const limits = { ms: timeoutMs, bytes: LIMITS.rehearsalBytes };
  const outcome = await runJob<typeof job>("respell", request, { threadFile, limits });
  return outcome.ok ? outcome : fail({ message: `The built-in engine gave no answer. ${outcome.problems[0].message}` });
}
