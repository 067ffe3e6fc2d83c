import { createHash } from "node:crypto";
import type { Rehearsal, RehearsalRequest, RehearsalStage } from "@/lib/engines/rehearsal";
import { rehearse, type RehearseOptions } from "@/lib/engines/rehearse";
import { CANCELLED } from "@/lib/engines/threads/job";
import { BUSY } from "../jobs";
import type { Environment } from "../settings";

const REMEMBERED = 100;

interface Asking extends Pick<RehearseOptions, "run" | "onStage"> {
  /** Someone who looks at one rehearsal at a time. The one that they looked at before stops, unless others wait for it. */
  watcher?: string;
}

export type Rehearser = (request: RehearsalRequest, asking?: Asking) => Promise<Rehearsal>;

interface Run {
  result: Promise<Rehearsal>;
  stage?: RehearsalStage;
  watchers: Map<unknown, Asking["onStage"]>;
  stop: AbortController;
}

export const wasNotTried = (rehearsal: Rehearsal): boolean =>
  rehearsal.status === "not-rehearsed" &&
  [BUSY, CANCELLED].some(({ problems }) => problems[0].message === rehearsal.reason);

/** Remembers recent results, so that signing records the very run that the signer was shown, without a second wait. */
export function createRehearser(threadFile: string, environment: Environment = {}): Rehearser {
  const runs = new Map<string, Run>();

  function start(key: string, request: RehearsalRequest, { run }: Asking): Run {
    const stop = new AbortController();
    const onStage = (stage: RehearsalStage): void => {
      started.stage = stage;
      for (const tell of started.watchers.values()) tell?.(stage);
    };
    const result = rehearse(request, { run, onStage, signal: stop.signal, threadFile, environment, confined: true });
    const started: Run = { result, watchers: new Map(), stop };
    const forget = (): unknown => runs.get(key) === started && runs.delete(key);
    // A scratch server that could not be used may be back the next time.
    const mayPass = ({ status }: Rehearsal): boolean =>
      status === "not-rehearsed" && !["postgresql", "sqlite"].includes(request.migration.dialect);
    result.then((rehearsal) => (wasNotTried(rehearsal) || mayPass(rehearsal)) && forget(), forget);
    runs.set(key, started);
    const [oldest = key] = runs.keys();
    if (runs.size > REMEMBERED) runs.delete(oldest);
    return started;
  }

  return async (request, asking = {}) => {
    const { watcher = Symbol(), onStage } = asking;
    const meaning = { ...request, after: { ...request.after, layout: undefined, stack: undefined } };
    const key = createHash("sha256").update(JSON.stringify(meaning)).digest("hex");
    for (const [otherKey, { watchers, stop }] of runs) {
      if (otherKey === key || !watchers.delete(watcher) || watchers.size > 0) continue;
      runs.delete(otherKey);
      stop.abort();
    }
    const run = runs.get(key) ?? start(key, request, asking);
    run.watchers.set(watcher, onStage);
    if (run.stage) onStage?.(run.stage);
    return run.result.finally(() => run.watchers.delete(watcher));
  };
}
