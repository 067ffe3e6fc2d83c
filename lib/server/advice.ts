import { z } from "zod";
import type { Advice, AdviceProgress } from "@/lib/advisor/advice";
import { targetOf } from "@/lib/advisor/target";
import type { Workload } from "@/lib/advisor/workload/workload";
import type { job as adviceJob } from "@/lib/engines/advice/advice.thread";
import { ADVICE_LIMITS } from "@/lib/engines/advice/job";
import type { job as recordedJob } from "@/lib/engines/advice/recorded-queries.thread";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { DesignCaller } from "./action";
import { databaseUrlSchema } from "./drift";

export const adviceRequestSchema = z.object({
  /** A live database to take sizes and plans from. */
  url: databaseUrlSchema.optional(),
});
export type AdviceChoice = z.infer<typeof adviceRequestSchema>;

/** Progress, and at the end one outcome. */
export type AdviceEvent = AdviceProgress | Outcome<Advice>;

/** A user has one run a design. */
const runs = new Map<string, AbortController>();
const keyOf = ({ user, designId }: DesignCaller): string => `${user.id} ${designId}`;

export function stopAdvice(caller: DesignCaller): Promise<Outcome<null>> {
  runs.get(keyOf(caller))?.abort();
  return Promise.resolve(succeed(null));
}

/**
 * The events come back in the answer to this one request, so they need no polling, and reach the browser whichever
 * instance it asks next.
 */
export async function streamAdvice(
  caller: DesignCaller,
  { url }: AdviceChoice,
): Promise<Outcome<ReadableStream<AdviceEvent>>> {
  const design = await caller.documents.read(caller.designId);
  if (!design.ok) return design;
  const [key, stop] = [keyOf(caller), new AbortController()];
  runs.get(key)?.abort();
  runs.set(key, stop);

  const live = url === undefined ? undefined : { url, ...caller.databases.guard };
  async function run(
    onProgress: (progress: AdviceProgress) => void,
    input: Parameters<typeof adviceJob>[0],
  ): Promise<Outcome<Advice>> {
    try {
      const options = { signal: stop.signal, limits: ADVICE_LIMITS, onProgress };
      const outcome = await caller.jobs.of(caller.user.id)<typeof adviceJob>("advice", input, options);
      return outcome.ok ? outcome.value : fail(...outcome.problems);
    } finally {
      if (runs.get(key) === stop) runs.delete(key);
    }
  }
  let isRead = true;
  return succeed(
    new ReadableStream<AdviceEvent>({
      async start(events) {
        const send = (event: AdviceEvent): void => void (isRead && events.enqueue(event));
        send(await run(send, { design: design.value, now: Date.now(), live }));
        if (isRead) events.close();
      },
      cancel() {
        isRead = false;
        stop.abort();
      },
    }),
  );
}

export async function recordedQueries(caller: DesignCaller, url: string): Promise<Outcome<Workload>> {
  const design = await caller.documents.read(caller.designId);
  const target = design.ok ? targetOf(design.value) : design;
  if (!target.ok) return target;
  const input = { url, ...caller.databases.guard, dialect: target.value.dialect.id };
  const outcome = await caller.jobs.of(caller.user.id)<typeof recordedJob>("recorded-queries", input, {
    limits: ADVICE_LIMITS,
  });
  return outcome.ok ? outcome.value : fail(...outcome.problems);
}
