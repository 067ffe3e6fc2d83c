import type { Engine } from "@/lib/dialects/ddl/engine";
import { Catalog } from "@/lib/dialects/ddl/replay/catalog";
import { applyStatement, replay, splitScript } from "@/lib/dialects/ddl/replay/statements";
import { PresenceError } from "@/lib/dialects/ddl/replay/table-draft";
import { Cursor } from "@/lib/dialects/ddl/text/cursor";
import { tokensOf } from "@/lib/dialects/ddl/text/lexer";
import { ROW_STATEMENTS, type Statement } from "@/lib/dialects/ddl/text/statements";
import { isName, StatementError, type Token, wordSet } from "@/lib/dialects/ddl/text/token";
import type { Dialect } from "@/lib/dialects/dialect";
import { mariadbEngine, mysqlEngine } from "@/lib/dialects/mysql/engine";
import { sqliteEngine } from "@/lib/dialects/sqlite/engine";
import { sqlserverEngine } from "@/lib/dialects/sqlserver/engine";
import type { Design } from "@/lib/schema/model";
import { hazard } from "../../hazard-list";
import { renderers } from "../../renderers";
import type { Auditor } from "../audit";
import type { Conventions } from "../conventions";
import { type Inspection, report } from "./inspection";
import { judgeWrite } from "./rows";
import { judgeStatement } from "./statements";

const ENGINES: Engine[] = [mysqlEngine, mariadbEngine, sqliteEngine, sqlserverEngine];
const DEFINITIONS = wordSet("CREATE ALTER DROP RENAME");
const WRITES = wordSet("INSERT REPLACE UPDATE DELETE MERGE TRUNCATE");

const verbOf = ({ tokens }: Statement): string => tokens[0]?.key ?? "";

/** The splitter keeps only the start of a statement that writes rows. Its values are of no interest here either. */
function wholeTokens({ id }: Engine, text: string, statement: Statement, next: Statement | undefined): Token[] {
  const { tokens } = statement;
  const start = tokens[0]?.start ?? 0;
  if (!ROW_STATEMENTS.has(verbOf(statement)) || tokens.some(({ key }) => key === "VALUES")) return tokens;
  const all = tokensOf(text.slice(start, next?.tokens[0]?.start), id);
  const end = all.findIndex(({ key }) => key === ";");
  return (end === -1 ? all : all.slice(0, end)).map((token) => ({ ...token, start: token.start + start }));
}

/** What is not known of the database may well be there, so only a statement that cannot be read is an error. */
function learnFrom(catalog: Catalog, statement: Statement): void {
  try {
    applyStatement(catalog, statement);
  } catch (error) {
    if (!(error instanceof PresenceError)) throw error;
  }
}

function inspect(inspection: Inspection, dialect: Dialect, { up, wrapping }: Conventions): void {
  const { catalog, found } = inspection;
  const statements = [...splitScript(up, dialect.id)];
  const changesSchema = statements.some((statement) => DEFINITIONS.has(verbOf(statement)));
  const unwrapped: Statement[] = [];
  const told = new Set<string>();
  for (const [at, statement] of statements.entries()) {
    const verb = verbOf(statement);
    const tokens = (inspection.tokens = wholeTokens(catalog.engine, up, statement, statements[at + 1]));
    const invalid = tokens.find(({ kind }) => kind === "invalid");
    if (invalid) throw new StatementError(invalid.value, invalid.start);
    if (!inspection.transaction && (DEFINITIONS.has(verb) || WRITES.has(verb))) unwrapped.push(statement);
    if (catalog.mysql && DEFINITIONS.has(verb) && inspection.transaction?.start !== undefined) {
      report(inspection, "implicit-commit", "This statement");
      inspection.transaction = undefined;
    }
    for (const { value } of tokens.filter(isName)) {
      if ([...value].length > dialect.maxNameLength && !told.has(value)) report(inspection, "long-name", value);
      told.add(value);
    }
    inspection.checksForeignKeys ||= tokens.some(({ key }) => key.endsWith("FOREIGN_KEY_CHECK"));
    const cursor = new Cursor(tokens, dialect.id);
    if (WRITES.has(verb)) judgeWrite(inspection, cursor, changesSchema);
    else judgeStatement(inspection, cursor);
    learnFrom(catalog, statement);
  }
  for (const check of inspection.atEnd) check();
  if (statements.length === 0) found.push({ offset: 0, hazard: hazard("no-effect", "the file has no statement") });
  const open = inspection.transaction?.start;
  if (open !== undefined) found.push({ offset: open, hazard: hazard("uncommitted", "This transaction") });
  if (!catalog.mysql && !wrapping && unwrapped.length > 1) {
    const offset = unwrapped[0]?.tokens[0]?.start ?? 0;
    found.push({ offset, hazard: hazard("no-transaction", `${unwrapped.length} statements`) });
  }
}

/** For MySQL, MariaDB, SQLite and SQL Server. It knows of the database what the reader makes of the same statements. */
export async function auditorFor(dialect: Dialect, schema: Design | undefined): Promise<Auditor> {
  const engine = ENGINES.find(({ id }) => id === dialect.id);
  const renderer = await renderers.find((entry) => entry.dialect === dialect.id)?.load();
  if (!engine || !renderer) throw new Error(`${dialect.label} has an auditor of its own.`);
  const catalog = new Catalog(engine);
  if (schema) replay(catalog, (await dialect.write(schema)).sql);
  return (conventions) => {
    const inspection: Inspection = {
      catalog,
      renderer,
      tokens: [],
      newTables: new Set(),
      copies: new Map(),
      remade: new Set(),
      transaction: conventions.wrapping === "tool" ? {} : undefined,
      hasLockTimeout: false,
      enforcesForeignKeys: true,
      checksForeignKeys: false,
      atEnd: [],
      found: [],
    };
    if (conventions.lacksDown) report(inspection, "no-down", "This migration");
    try {
      inspect(inspection, dialect, conventions);
    } catch (error) {
      if (!(error instanceof StatementError)) throw error;
      return { offset: error.start ?? inspection.tokens[0]?.start ?? 0, message: error.message };
    }
    return inspection.found.sort((one, other) => one.offset - other.offset);
  };
}
