import { Command, CommanderError } from "commander";
import { describeProblem } from "@/lib/schema/outcome";
import manifest from "@/package.json";
import { commands } from "./commands";
import { EXIT, printError, Refusal } from "./report";

function createProgram(): Command {
  const program = new Command("schemawright")
    .description(manifest.description)
    .version(manifest.version)
    .showHelpAfterError("Add --help to see the usage.")
    .configureOutput({ outputError: (text) => printError(text.trimEnd()) })
    .exitOverride();
  for (const create of commands) program.addCommand(create().copyInheritedSettings(program));
  return program;
}

/** Commander's own default command would take a misspelled command for an argument of `serve`. */
function withDefaultCommand(words: string[]): string[] {
  const [first = "-"] = words;
  return first.startsWith("-") && !["-h", "--help", "-V", "--version"].includes(first) ? ["serve", ...words] : words;
}

/** Says what went wrong, without a stack trace, and gives the exit code. */
function explain(error: unknown): number {
  // Commander has already printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (error instanceof Refusal) {
    for (const problem of error.problems) printError(describeProblem(problem));
    return error.exitCode;
  }
  const cause = error instanceof Error ? error.message : String(error);
  printError(`Schemawright stopped on an unexpected error: ${cause}`);
  return EXIT.badInput;
}

for (const stream of [process.stdout, process.stderr]) {
  // A reader that has seen enough, such as `head`, closes the pipe. The work itself still finishes.
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = EXIT.badInput;
  });
}

try {
  await createProgram().parseAsync(withDefaultCommand(process.argv.slice(2)), { from: "user" });
} catch (error) {
  process.exitCode = explain(error);
}
