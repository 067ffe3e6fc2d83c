import type { DialectId } from "@/lib/schema/kinds";
import { Lexer } from "./lexer";
import { wordSet, type Token } from "./token";

export interface Statement {
  /** Of a statement that changes rows, only the first few. */
  tokens: Token[];
  /** It stands under an `IF`, so what it names may be there already, or gone. */
  guarded?: boolean;
}

export const ROW_STATEMENTS = wordSet("INSERT REPLACE UPDATE DELETE MERGE TRUNCATE LOAD BULK");
const KEPT_OF_ROWS = 12;
const PROGRAMS = wordSet("TRIGGER PROCEDURE FUNCTION EVENT PACKAGE");
const OTHER_OBJECTS = wordSet("TABLE INDEX VIEW DATABASE SCHEMA (");
/** What may follow an `END` that closes something other than a `BEGIN`. */
const CLOSED_BY_NAME = wordSet("IF LOOP WHILE REPEAT CASE FOR");

/** `.dump` writes a virtual table as a row of the schema table, and that row is part of the schema. */
export function isSchemaRow(tokens: readonly Token[]): boolean {
  return tokens[0]?.key === "INSERT" && /^sqlite_(master|schema)$/i.test(tokens[2]?.value ?? "");
}

/** Adds a token to a statement, unless it is row data. */
export function hold(tokens: Token[], token: Token): void {
  const isRowData = tokens.length >= KEPT_OF_ROWS && ROW_STATEMENTS.has(tokens[0]?.key ?? "") && !isSchemaRow(tokens);
  if (!isRowData || (token.kind === "invalid" && tokens.length === KEPT_OF_ROWS)) tokens.push(token);
}

/** Follows `BEGIN … END` in a trigger or routine, whose semicolons do not end it. */
class Body {
  isProgram = false;
  depth = 0;
  private decided = false;

  constructor(private readonly nests: boolean) {}

  see(tokens: readonly Token[], { key }: Token): void {
    if (!this.decided) {
      this.isProgram = tokens[0]?.key === "CREATE" && PROGRAMS.has(key);
      this.decided = this.isProgram || OTHER_OBJECTS.has(key) || (tokens.length > 0 && tokens[0]?.key !== "CREATE");
    }
    if (!this.isProgram) return;
    const last = tokens.at(-1)?.key;
    const beforeLast = tokens.at(-2)?.key;
    if (last === "END" && (beforeLast === ";" || beforeLast === "BEGIN") && !CLOSED_BY_NAME.has(key)) this.depth--;
    if (key === "BEGIN" && last !== "." && (this.nests || this.depth === 0)) this.depth++;
  }
}

/** Passes a line meant for the client program, and says whether it was one. */
function skipClientCommand(lexer: Lexer, token: Token, dialect: DialectId): boolean {
  if (dialect !== "sqlite" && token.key === "DELIMITER") {
    const delimiter = /\S+/.exec(lexer.peekLine())?.[0].replace(/^(['"`])(.+)\1$/, "$2");
    lexer.delimiter = delimiter === ";" ? undefined : delimiter;
  } else if (token.key !== (dialect === "sqlite" ? "." : "\\")) return false;
  lexer.skipLine();
  return true;
}

/** Splits a MySQL, MariaDB or SQLite script as the engine's own client would. */
export function* statementsOf(text: string, dialect: DialectId): Generator<Statement> {
  const lexer = new Lexer(text, dialect);
  let tokens: Token[] = [];
  let body = new Body(dialect !== "sqlite");
  for (let token = lexer.next(); token; token = lexer.next()) {
    if (!tokens.length && skipClientCommand(lexer, token, dialect)) continue;
    body.see(tokens, token);
    const inBody = body.isProgram && (body.depth > 0 || lexer.delimiter !== undefined);
    // The client ends `USE name` at the end of its line.
    const endsUse = tokens.length === 1 && tokens[0]?.key === "USE";
    if (endsUse) tokens.push(token);
    if (endsUse || token.key === lexer.delimiter || (token.key === ";" && !inBody)) {
      if (tokens.length) yield { tokens };
      tokens = [];
      body = new Body(dialect !== "sqlite");
    } else hold(tokens, token);
  }
  if (tokens.length) yield { tokens };
}
