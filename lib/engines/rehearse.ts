import { findDialect } from "@/lib/dialects/registry";
import { primaryPart } from "@/lib/dialects/store-design";
import { clearScratch, newSuffix } from "./mysql/scratch";
import type { Rehearsal, RehearsalRequest, RehearsalStage } from "./rehearsal";
import type { job } from "./rehearsal.thread";
import type { JobOptions, RunJob } from "./threads/job";
import { runJob } from "./threads/run-job";

export interface RehearseOptions extends Pick<JobOptions, "threadFile" | "signal" | "limits"> {
  onStage?: (stage: RehearsalStage) => void;
  /** A server passes its queue. */
  run?: RunJob;
  /** The URLs of the operator's scratch servers, under the names in `SCRATCH_VARIABLES`. */
  environment?: Record<string, string | undefined>;
  /** The SQL is someone else's, so an account on a scratch server must have no global privilege. */
  confined?: boolean;
}

const SCRATCH_VARIABLES = new Map([
  ["mysql", "SCHEMAWRIGHT_SCRATCH_MYSQL"],
  ["mariadb", "SCHEMAWRIGHT_SCRATCH_MARIADB"],
]);

const notRehearsed = (reason: string): Rehearsal => ({ status: "not-rehearsed", reason });

/**
 * Runs a migration up, down and up again on a throwaway engine, and compares its catalog each time with the schema
 * built from scratch. Rehearsals take turns, and each has a thread of its own that sees none of the host's files.
 */
export async function rehearse(request: RehearsalRequest, options: RehearseOptions = {}): Promise<Rehearsal> {
  const { run = runJob, onStage, environment = {}, confined = false, ...rest } = options;
  const { dialect } = request.migration;
  const variable = SCRATCH_VARIABLES.get(dialect);
  const url = variable && environment[variable];
  if (dialect !== "postgresql" && dialect !== "sqlite" && !url) {
    const remedy = variable ? `, and ${variable} names no scratch server` : "";
    return notRehearsed(`No ${findDialect(dialect)?.label ?? dialect} engine is built in${remedy}.`);
  }
  const scratch = url ? { url, suffix: newSuffix(), confined } : undefined;
  const designs = { before: primaryPart(request.before), after: primaryPart(request.after) };
  const outcome = await run<typeof job>(
    "rehearsal",
    { ...request, ...designs, scratch },
    { ...rest, onProgress: onStage },
  );
  if (scratch) await clearScratch(scratch);
  return outcome.ok ? outcome.value : notRehearsed(outcome.problems[0].message);
}
