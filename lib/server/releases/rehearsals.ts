import { createHash } from "node:crypto";
import type { Rehearsal, RehearsalRequest } from "@/lib/engines/rehearsal";
import { rehearse, type RehearseOptions } from "@/lib/engines/rehearse";
import { CANCELLED } from "@/lib/engines/threads/job";
import { BUSY } from "../jobs";

const REMEMBERED = 100;

export type Rehearser = (request: RehearsalRequest, options?: RehearseOptions) => Promise<Rehearsal>;

const wasNotTried = (rehearsal: Rehearsal): boolean =>
  rehearsal.status === "not-rehearsed" &&
  [BUSY, CANCELLED].some(({ problems }) => problems[0].message === rehearsal.reason);

/** Remembers recent results, so that signing records the very run that the signer was shown, without a second wait. */
export function createRehearser(threadFile: string): Rehearser {
  const results = new Map<string, Promise<Rehearsal>>();
  return (request, options) => {
    const meaning = { ...request, after: { ...request.after, layout: undefined } };
    const key = createHash("sha256").update(JSON.stringify(meaning)).digest("hex");
    const result = results.get(key) ?? rehearse(request, { ...options, threadFile });
    results.set(key, result);
    result.then(
      (rehearsal) => wasNotTried(rehearsal) && results.delete(key),
      () => results.delete(key),
    );
    const [oldest = key] = results.keys();
    if (results.size > REMEMBERED) results.delete(oldest);
    return result;
  };
}
