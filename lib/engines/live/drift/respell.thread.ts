import { messages, type PGlite } from "@electric-sql/pglite";
import { closerOf, is, nameEnd, tokenize } from "@/lib/dialects/postgresql/lexer";
import { splitScript } from "@/lib/dialects/postgresql/read/split";
import { standInForError } from "../../postgresql/stand-ins";
import { startPglite } from "../../postgresql/start";
import { serveJob } from "../../threads/serve-job";
import { catalogStatements } from "../postgresql/dump";
import type { Respelled, RespellRequest } from "./respell";

/** Statements are sent one by one only where a batch fails, since each call costs more than most statements. */
const BATCH = 50;

async function faultOf(engine: PGlite, sql: string): Promise<messages.DatabaseError | undefined> {
  await engine.exec("RELEASE step; SAVEPOINT step");
  try {
    await engine.exec(sql);
    return undefined;
  } catch (error) {
    if (!(error instanceof messages.DatabaseError)) throw error;
    await engine.exec("ROLLBACK TO step");
    return error;
  }
}

/** A column of a type that this engine lacks, such as PostGIS's, must not keep its whole table from being built. */
function withTextForMissingType(sql: string, { message, position }: messages.DatabaseError): string | undefined {
  if (!position || !/^type ".*" does not exist$/.test(message)) return undefined;
  // The position counts characters, where an index counts UTF-16 units.
  const head = Array.from(sql)
    .slice(0, Number(position) - 1)
    .join("");
  const tokens = tokenize(sql.slice(head.length));
  const last = nameEnd(tokens, 0);
  const end = tokens[is(tokens[last + 1], "(") ? closerOf(tokens, last + 1) : last]?.end;
  const mended = `${head}pg_catalog.text${sql.slice(head.length + (end ?? 0))}`;
  return end === undefined || mended === sql ? undefined : mended;
}

/** A statement that cannot run here is passed over. Its object is then compared as text. */
async function run(engine: PGlite, statement: string): Promise<void> {
  for (let sql: string | undefined = statement; sql !== undefined;) {
    const fault = await faultOf(engine, sql);
    if (!fault) return;
    const role = standInForError(fault.message);
    if (!role || (await faultOf(engine, role.sql))) sql = withTextForMissingType(sql, fault);
  }
}

async function printed(engine: PGlite, script: string): Promise<string> {
  await engine.exec("BEGIN; SET LOCAL check_function_bodies = false; SAVEPOINT step");
  const pieces = [...splitScript(script, 0, { escapes: false })].filter((piece) => piece.kind === "statement");
  const all = pieces.map(({ start, tokens }) => script.slice(start, tokens.at(-1)?.end));
  for (let at = 0; at < all.length; at += BATCH) {
    const batch = all.slice(at, at + BATCH);
    if (await faultOf(engine, batch.join(";\n"))) for (const statement of batch) await run(engine, statement);
  }
  const rows = async <Row>(sql: string, values?: unknown[]): Promise<Row[]> =>
    (await engine.query<Row>(sql, values)).rows;
  const statements = await catalogStatements({ rows });
  await engine.exec("ROLLBACK");
  return statements.map((sql) => `${sql};\n`).join("");
}

export const job = serveJob(async (request: RespellRequest): Promise<Respelled> => {
  const engine = await startPglite(request.extensions);
  const once = await printed(engine, request.design);
  return { design: [once, await printed(engine, once)], database: await printed(engine, request.database) };
});
