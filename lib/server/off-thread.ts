import type { Caller } from "./action";
import type { job, Work } from "./design-work.thread";

/** Room for a release of the largest design on a slow machine. */
const LIMITS = { ms: 180_000, bytes: 2 ** 31 };

/** The work met a limit. The message is for the user. */
export class WorkStopped extends Error {}

/** Calls a pure function whose time grows with the design, in the caller's turn, so that nobody else waits for it. */
export async function offThread<Name extends keyof Work>(
  { jobs, user }: Pick<Caller, "jobs" | "user">,
  name: Name,
  ...given: Parameters<Work[Name]>
): Promise<Awaited<ReturnType<Work[Name]>>> {
  const outcome = await jobs.of(user.id)<typeof job>("design-work", { name, given }, { light: true, limits: LIMITS });
  if (outcome.ok) return outcome.value as Awaited<ReturnType<Work[Name]>>;
  const [{ message }] = outcome.problems;
  throw outcome.cause === "crash" ? new Error(`${name}: ${message}`) : new WorkStopped(`This was not done. ${message}`);
}
