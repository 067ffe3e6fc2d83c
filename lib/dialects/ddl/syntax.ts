import type { BuiltInType, SqlText, Table } from "@/lib/schema/model";
import { fail, placeFinder, succeed, type Outcome } from "@/lib/schema/outcome";
import type { Syntax } from "../dialect";
import type { Engine } from "./engine";
import { parseTypeTokens } from "./parse/types";
import { Cursor } from "./text/cursor";
import { tokensOf } from "./text/lexer";
import { expressionOf, mayBeColumn } from "./text/mentions";
import { StatementError, textOf, unwrapped, type Token } from "./text/token";

/** Runs a parser over all of a short text that a person typed. */
function parseAll<Value>(engine: Engine, text: string, parse: (cursor: Cursor) => Value): Outcome<Value> {
  try {
    const cursor = new Cursor(tokensOf(text, engine.id), engine.id);
    const stray = cursor.tokens.find(({ kind, key }) => kind === "invalid" || key === ";");
    if (stray)
      throw new StatementError(stray.kind === "invalid" ? stray.value : "A semicolon has no place here.", stray.start);
    const value = parse(cursor);
    if (!cursor.done) cursor.fail("nothing more");
    return succeed(value);
  } catch (error) {
    if (!(error instanceof StatementError)) throw error;
    const { line, column } = placeFinder({ path: "", text })(error.start ?? 0);
    return fail({ message: error.message.replace("the statement ends", "the text ends"), line, column });
  }
}

function parseType(engine: Engine, text: string): Outcome<BuiltInType> {
  return parseAll(engine, text, (cursor) => {
    const tokens = parseTypeTokens(cursor);
    if (!tokens.length) cursor.fail("a type");
    if (cursor.mysql && tokens[0]?.key === "ENUM")
      throw new StatementError("Add an enum to the design, and pick it as the type.");
    return engine.typeOf(textOf(tokens.map((token) => ({ ...token, before: token.before && " " }))));
  });
}

/** A quoted name can only be a column. A bare word may be a keyword that the engine does not reserve. */
function checkColumns(engine: Engine, tokens: Token[], table: Table, has: (name: string) => unknown): void {
  const unknown = tokens.find((token, at) => {
    const isCompared = /^[<>=]|^(IS|IN|LIKE|BETWEEN)$/.test(tokens[at + 1]?.key ?? "");
    return (token.kind === "name" || isCompared) && mayBeColumn(engine, tokens, at) && !has(token.value);
  });
  if (unknown) throw new StatementError(`Table ${table.name} has no column ${unknown.value}.`, unknown.start);
}

function parseExpression(engine: Engine, text: string, table: Table): Outcome<SqlText> {
  const columns = new Map(table.columns.map((column) => [column.name.toLowerCase(), column]));
  const find = (name: string): Table["columns"][number] | undefined => columns.get(name.toLowerCase());
  return parseAll(engine, text, (cursor) => {
    const tokens = unwrapped(cursor.until());
    const last = tokens.at(-1);
    if (!last || (last.kind === "symbol" && last.key !== ")") || /^(AND|OR|NOT)$/.test(last.key))
      cursor.fail("a value");
    checkColumns(engine, tokens, table, find);
    return expressionOf(engine, tokens, table.name, find);
  });
}

export function syntaxOf(engine: Engine, typeChoices: Syntax["typeChoices"]): Syntax {
  const { id, label, defaultNamespace, maxNameLength, indexMethods, isReserved, quoteName, quoteText, formatType } =
    engine;
  return {
    ...{ id, label, defaultNamespace, maxNameLength, indexMethods, isReserved, quoteName, quoteText, formatType },
    typeChoices,
    parseType: (text) => parseType(engine, text),
    parseExpression: (text, table) => parseExpression(engine, text, table),
  };
}
