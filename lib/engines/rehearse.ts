import { findDialect } from "@/lib/dialects/registry";
import type { Rehearsal, RehearsalRequest, RehearsalStage } from "./rehearsal";
import type { job } from "./rehearsal.thread";
import type { JobOptions, RunJob } from "./threads/job";
import { runJob } from "./threads/run-job";

export interface RehearseOptions extends Pick<JobOptions, "threadFile" | "signal" | "limits"> {
  onStage?: (stage: RehearsalStage) => void;
  /** A server passes its queue. */
  run?: RunJob;
}

const notRehearsed = (reason: string): Rehearsal => ({ status: "not-rehearsed", reason });

/**
 * Runs a migration up, down and up again on a throwaway engine, and compares its catalog each time with the schema
 * built from scratch. Rehearsals take turns, and each has a thread of its own that sees none of the host's files.
 */
export async function rehearse(request: RehearsalRequest, options: RehearseOptions = {}): Promise<Rehearsal> {
  const { dialect } = request.migration;
  if (dialect !== "postgresql" && dialect !== "sqlite")
    return notRehearsed(`No ${findDialect(dialect)?.label ?? dialect} engine is built in.`);
  const { run = runJob, onStage, ...rest } = options;
  const outcome = await run<typeof job>("rehearsal", request, { ...rest, onProgress: onStage });
  return outcome.ok ? outcome.value : notRehearsed(outcome.problems[0].message);
}
