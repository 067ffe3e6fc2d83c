import type { CreateSchemaStmt, Node } from "libpg-query";
import { LIMITS } from "@/lib/schema/kinds";
import { fail, succeed, type Outcome, type Reading, type TextFile } from "@/lib/schema/outcome";
import { depthChange, is, type Token } from "../lexer";
import { DEFAULT_NAMESPACE } from "../quoting";
import { applyStatement, skippedTopic } from "./apply";
import { unwrapBlock } from "./do-block";
import { finishDesign } from "./finish";
import { parseStatement } from "./parser";
import { BeyondLimits, Refusal } from "./refusal";
import { Report } from "./report";
import { Session } from "./session";
import { splitScript, withPlainSpaces, type Piece } from "./split";
import { Statement } from "./statement";

interface Run {
  session: Session;
  report: Report;
  text: string;
}

const TOO_DEEP = `The statement is nested more than ${LIMITS.expressionDepth} deep.`;
/** What follows the first word of a statement that begins a line. */
const OBJECT_WORDS = "table index unique view type sequence schema extension function trigger domain or on".split(" ");

function sentence(fault: string): string {
  const short = fault.length > 160 ? `${fault.slice(0, 160)} ..."` : fault;
  return `${short.charAt(0).toUpperCase()}${short.slice(1).replace(/\s+/g, " ")}.`;
}

function tooDeepAt(tokens: Token[]): Token | undefined {
  let depth = 0;
  // One level is the statement's own: the brackets around a table's columns.
  return tokens.find((token) => (depth += depthChange(token)) > LIMITS.expressionDepth + 1);
}

/** Cuts the tokens before each one that passes the test. */
function cutBefore(tokens: Token[], test: (token: Token, at: number) => boolean): Token[][] {
  const starts = tokens.flatMap((token, at) => (at === 0 || test(token, at) ? [at] : []));
  return starts.map((start, at) => tokens.slice(start, starts[at + 1]));
}

/** `CREATE SCHEMA s CREATE TABLE t (...) CREATE VIEW ...` is a schema, then statements that run inside it. */
async function runSchemaElements(run: Run, tokens: Token[], { schemaname = "" }: CreateSchemaStmt): Promise<void> {
  const { session } = run;
  const [head = [], ...elements] = cutBefore(
    tokens,
    (token, at) => is(token, "create", "grant") && !is(tokens[at - 1], "grant", "with", ",", ".", "as"),
  );
  await runStatement(run, head);
  const path = session.searchPath;
  session.searchPath = [schemaname, ...path];
  for (const element of elements) await runStatement(run, element);
  session.searchPath = path;
}

async function runBlock(run: Run, tokens: Token[]): Promise<void> {
  const start = tokens[0]?.start ?? 0;
  const body = tokens.find((token, at) => token.kind === "string" && !is(tokens[at - 1], "language"));
  const block = body && unwrapBlock(run.text, body);
  if (!block)
    return run.report.add("warning", "This DO block is not run, so whatever it would change is missing.", start);
  if (block.hasConditions) run.report.tally("conditions", start);
  for (const step of block.steps) await runStatement(run, step.tokens, { guarded: step.guarded });
}

function apply({ session, report, text }: Run, tokens: Token[], node: Node, guarded?: boolean): void {
  const statement = new Statement(session, report, text, tokens);
  const mark = session.catalog.mark();
  try {
    applyStatement(statement, node);
  } catch (error) {
    const refusal = error instanceof RangeError ? new Refusal(TOO_DEEP, "error") : error;
    if (!(refusal instanceof Refusal)) throw error;
    session.catalog.undoTo(mark);
    if (!guarded || refusal.level !== "error")
      report.add(refusal.level, refusal.message, statement.offsetOf(refusal.location));
  }
  if (session.transaction === undefined) session.catalog.commit();
}

async function runStatement(
  run: Run,
  tokens: Token[],
  manner: { guarded?: boolean; isRetry?: boolean } = {},
): Promise<void> {
  const { report, text } = run;
  const start = tokens[0]?.start ?? 0;
  const beginsLine = (token: Token, at: number): boolean =>
    text[token.start - 1] === "\n" && is(token, "create", "alter", "comment") && is(tokens[at + 1], ...OBJECT_WORDS);
  const topic = skippedTopic(tokens);
  if (topic && !tokens.some((token, at) => at > 0 && beginsLine(token, at))) return report.tally(topic, start);
  const deep = tooDeepAt(tokens);
  if (deep) return report.add("error", TOO_DEEP, deep.start);

  const parsed = await parseStatement(text.slice(start, tokens.at(-1)?.end));
  if ("fault" in parsed) {
    const offset = start + parsed.offset;
    if (!manner.isRetry) {
      // Where a semicolon is missing, the statements that ran together are read one by one.
      const pieces = cutBefore(tokens, (token, at) => token.start >= offset && beginsLine(token, at));
      if (pieces[1]?.[0]?.start === offset)
        report.add("error", "The statement before this one does not end with a semicolon.", offset);
      if (pieces.length > 1) {
        for (const piece of pieces) await runStatement(run, piece, { ...manner, isRetry: true });
        return;
      }
    }
    return report.add("error", sentence(parsed.fault), offset);
  }
  const { node } = parsed;
  if (!node) return;
  if ("DoStmt" in node) return runBlock(run, tokens);
  if ("CreateSchemaStmt" in node && node.CreateSchemaStmt.schemaElts)
    return runSchemaElements(run, tokens, node.CreateSchemaStmt);
  apply(run, tokens, node, manner.guarded);
}

async function runPiece(run: Run, piece: Piece): Promise<void> {
  const { report } = run;
  if (piece.kind === "statement") await runStatement(run, piece.tokens);
  else if (piece.kind === "fault") report.add("error", piece.message, piece.start);
  else if (piece.kind === "data" || piece.command === "copy") report.tally("data", piece.start);
  else if (/^(i|ir|include|include_relative|gexec|if)$/.test(piece.command)) {
    report.add(
      "warning",
      `The psql command \\${piece.command} is not followed, so the design may be incomplete.`,
      piece.start,
    );
  } else if (!piece.command.endsWith("restrict")) report.tally("psql", piece.start);
}

/** Applies the files' statements in order. Each file is a connection of its own to the same database. */
export async function readScripts(files: readonly TextFile[]): Promise<Outcome<Reading>> {
  const session = new Session();
  const report = new Report();
  for (const file of files) {
    const text = withPlainSpaces(file.text);
    Object.assign(session, { searchPath: [DEFAULT_NAMESPACE], escapes: false, transaction: undefined });
    report.open(file);
    for (const piece of splitScript(text, 0, session)) {
      try {
        await runPiece({ session, report, text }, piece);
      } catch (error) {
        if (error instanceof BeyondLimits) return fail({ ...report.place(piece.start), message: error.message });
        throw error;
      }
    }
  }
  const design = finishDesign(session, report);
  const notices = report.all();
  const errors = notices.filter(({ level }) => level === "error");
  if (errors.length && !session.catalog.all().length)
    return fail(...errors.map(({ level: _level, ...problem }) => problem));
  return succeed({ design, notices });
}
