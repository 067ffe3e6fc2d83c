import type { Problem } from "@/lib/schema/outcome";

/** What a `*.thread.ts` file does. Its input, progress and result cross threads, so they are plain data. */
export type Job<Input = never, Result = unknown, Progress = never> = (
  input: Input,
  report: (progress: Progress) => void,
) => Promise<Result>;

type AnyJob = (input: never, report: never) => Promise<unknown>;
type ProgressOf<J extends AnyJob> = Parameters<J>[1] extends (progress: infer Progress) => void ? Progress : never;

export type JobMessage = { progress: unknown } | { result: unknown };

export interface JobLimits {
  ms: number;
  bytes: number;
}

export interface JobOptions<Progress = never> {
  /** By default a rehearsal's. The time counts from the job's start, not from its place in a queue. */
  limits?: JobLimits;
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
  /** The job starts no database and keeps no state, so its thread may serve the next, and it waits behind no engine. */
  light?: boolean;
  /** The bundled thread. By default `NAME.thread.js` beside the running code, as it stands in `dist/`. */
  threadFile?: string;
}

export type StopCause = "cancelled" | "time" | "memory" | "crash" | "busy";

export interface Stopped {
  ok: false;
  cause: StopCause;
  problems: [Problem];
}

/** An `Outcome` that also tells why there is no result. */
export type JobOutcome<Result> = { ok: true; value: Result } | Stopped;

/** Runs the job of `NAME.thread.ts`: `run<typeof job>("NAME", input)`, with `job` imported as a type. */
export type RunJob = <J extends AnyJob>(
  name: string,
  input: Parameters<J>[0],
  options?: JobOptions<ProgressOf<J>>,
) => Promise<JobOutcome<Awaited<ReturnType<J>>>>;

export function stopped(cause: StopCause, message: string): Stopped {
  return { ok: false, cause, problems: [{ message }] };
}

export const CANCELLED = stopped("cancelled", "It was cancelled.");
