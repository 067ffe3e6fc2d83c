import { createHash } from "node:crypto";
import type { Rehearsal, RehearsalRequest } from "@/lib/engines/rehearsal";
import { rehearse } from "@/lib/engines/rehearse";

const REMEMBERED = 100;

export type Rehearser = (request: RehearsalRequest) => Promise<Rehearsal>;

/** Remembers recent results, so that signing records the very run that the signer was shown, without a second wait. */
export function createRehearser(threadFile: string): Rehearser {
  const results = new Map<string, Promise<Rehearsal>>();
  return (request) => {
    const meaning = { ...request, after: { ...request.after, layout: undefined } };
    const key = createHash("sha256").update(JSON.stringify(meaning)).digest("hex");
    const result = results.get(key) ?? rehearse(request, { threadFile });
    results.set(key, result);
    result.catch(() => results.delete(key));
    const [oldest = key] = results.keys();
    if (results.size > REMEMBERED) results.delete(oldest);
    return result;
  };
}
