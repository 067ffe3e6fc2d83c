import { getSystemErrorMap } from "node:util";
import { withoutPasswords } from "@/lib/engines/live/url-text";
import { describeProblem, type Notice, type Outcome, type Problem } from "@/lib/schema/outcome";

export const EXIT = { errorsFound: 1, badInput: 2 } as const;

/** Ends a command: its problems go to stderr, and nothing else does. */
export class Refusal extends Error {
  constructor(
    readonly problems: readonly Problem[],
    readonly exitCode: number = EXIT.badInput,
  ) {
    super(problems.map(describeProblem).join("\n"));
  }
}

export function valueOrRefuse<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw new Refusal(outcome.problems);
  return outcome.value;
}

/** A failure of the file system in the system's own words: `out/a.sql: Cannot write: permission denied.` */
export function fileRefusal(action: "read" | "write", file: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  const cause = getSystemErrorMap().get(errno)?.[1] ?? message;
  return new Refusal([{ file, message: `Cannot ${action}: ${cause}.` }]);
}

/** Names come from users' files, and a terminal would obey the control characters in them. */
function printable(text: string): string {
  return text.replace(
    /(?![\n\t])\p{Cc}/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}

export function printError(text: string): void {
  process.stderr.write(`${printable(withoutPasswords(text))}\n`);
}

/** Prints notices to stderr. One that is an error makes the command exit 1 when it has done the rest. */
export function reportNotices(notices: readonly Notice[]): void {
  for (const notice of notices)
    printError(describeProblem({ ...notice, message: `${notice.level}: ${notice.message}` }));
  if (notices.some(({ level }) => level === "error")) process.exitCode = EXIT.errorsFound;
}
