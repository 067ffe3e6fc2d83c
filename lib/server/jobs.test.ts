import path from "node:path";
import { pino } from "pino";
import { afterAll, expect, it } from "vitest";
import type { JobOptions } from "@/lib/engines/threads/job";
import { bundledThread } from "@/lib/engines/threads/testing/bundled-thread";
import type { job } from "@/lib/engines/threads/testing/trial-job";
import { createJobs } from "./jobs";

const threadFile = bundledThread(path.join(import.meta.dirname, "../engines/threads/testing/trial-job.ts"));
const log = pino({ level: "silent" });
const jobs = createJobs("", log);
afterAll(() => jobs.close());

const run = (behaviour: Parameters<typeof job>[0], options: JobOptions<string> = {}, user = "ann", on = jobs) =>
  on.of(user)<typeof job>("trial", behaviour, { threadFile, ...options });

it("gives a job's progress and result, and the job none of the environment", async () => {
  const progress: string[] = [];
  const outcome = await run("answer", { onProgress: (step) => progress.push(step) });
  expect(outcome).toMatchObject({ ok: true, value: { variables: [] } });
  expect(progress).toEqual(["answer"]);
});

it.each([
  ["spin", 50, "time", "It takes longer than 0.05 s."],
  ["fill-heap", 60_000, "memory", "It needs more than 64 MB of memory."],
  ["fill-buffers", 60_000, "memory", "It needs more than 64 MB of memory."],
  ["throw", 60_000, "crash", "It stopped: No luck."],
  ["exit", 60_000, "crash", "It stopped without a result."],
] as const)("stops a job that would %s", async (behaviour, ms, cause, message) => {
  const outcome = await run(behaviour, { limits: { ms, bytes: 2 ** 26 } });
  expect(outcome).toEqual({ ok: false, cause, problems: [{ message }] });
});

it("keeps a thread only after a light job that finished", async () => {
  const threadOf = async (light: boolean) => {
    const outcome = await run("answer", { light });
    return outcome.ok && outcome.value.threadId;
  };
  expect(await threadOf(false)).not.toBe(await threadOf(false));
  const kept = await threadOf(true);
  expect(await threadOf(true)).toBe(kept);
  const stop = new AbortController();
  const cancelled = await run("spin", { light: true, signal: stop.signal, onProgress: () => stop.abort() });
  expect(cancelled).toMatchObject({ cause: "cancelled" });
  expect(await threadOf(true)).toBeGreaterThan(Number(kept));
});

it("serves others, and light work, beside one user's endless jobs, which closing cancels", async () => {
  const own = createJobs("", log);
  const endless = Array.from({ length: 10 }, () => run("spin", {}, "ann", own));
  expect(await run("answer", {}, "bob", own)).toMatchObject({ ok: true });
  expect(await run("answer", { light: true }, "ann", own)).toMatchObject({ ok: true });
  await own.close();
  const causes = (await Promise.all(endless)).map((outcome) => !outcome.ok && outcome.cause);
  expect(causes).toEqual([...Array<string>(9).fill("cancelled"), "busy"]);
});
