import type { Column, Id, SqlReference, SqlText } from "@/lib/schema/model";
import type { Engine } from "../engine";
import { isName, wordSet, type Token } from "./token";

/** The tokens that stand for an object, by the position of the first. Without a reference they are left out. */
export type Mentions = Map<number, { length: number; reference?: SqlReference }>;

export type ColumnFinder = (name: string) => Column | undefined;

/** Functions whose first argument is a type or a unit of time, though it looks like a column. */
const WORD_FIRST = wordSet(`EXTRACT TIMESTAMPADD TIMESTAMPDIFF DATEADD DATEDIFF DATEDIFF_BIG DATEPART DATENAME DATETRUNC
  TRY_CONVERT GET_FORMAT`);
const BEFORE_OTHER_NAMES = wordSet("AS COLLATE USING CHARSET PARTITION SUBPARTITION :: FOR");
/** Words that an operand follows, though not every engine reserves them. */
const OPERATOR_WORDS = wordSet("BY LIKE GLOB MATCH REGEXP OF ESCAPE RETURNING UNTIL INTERVAL");

/** Whether an operand ends with this token, so that a name after it is an alias or a unit. */
export function endsOperand(engine: Engine, token: Token | undefined): boolean {
  if (!token) return false;
  if (token.kind !== "word") return token.kind !== "symbol" || token.key === ")";
  return token.key === "END" || !(engine.isReserved(token.raw) || OPERATOR_WORDS.has(token.key));
}

export function mayBeColumn(engine: Engine, tokens: readonly Token[], at: number): boolean {
  const token = tokens[at];
  const previous = tokens[at - 1];
  const next = tokens[at + 1];
  if (!isName(token) || next?.key === "(" || next?.key === ".") return false;
  if (previous?.key === ".") return true;
  if (token.kind === "word" && (engine.isReserved(token.raw) || /^(END|TRUE|FALSE)$/.test(token.key))) return false;
  if (next?.kind === "string" && /^(DATE|TIME|TIMESTAMP)$/.test(token.key)) return false;
  const call = previous?.key === "(" ? (tokens[at - 2]?.key ?? "") : "";
  if (WORD_FIRST.has(call) || (call === "CONVERT" && engine.id === "sqlserver")) return false;
  const afterTop = tokens[at - 2]?.key === "TOP" || tokens[at - 4]?.key === "TOP";
  return !BEFORE_OTHER_NAMES.has(previous?.key ?? "") && (afterTop || !endsOperand(engine, previous));
}

export function sqlTextOf(tokens: readonly Token[], mentions: Mentions): SqlText {
  const sql: SqlText = [];
  let text = "";
  for (let at = 0; at < tokens.length;) {
    const mention = mentions.get(at);
    text += (at ? (tokens[at]?.before ?? "") : "") + (mention ? "" : (tokens[at]?.raw ?? ""));
    at += mention?.length ?? 1;
    if (!mention?.reference) continue;
    sql.push(...(text ? [text] : []), mention.reference);
    text = "";
  }
  return text ? [...sql, text] : sql;
}

/**
 * An expression over one table's columns. The table's name before a column is left out, since a rebuilt table goes by
 * another for a while, unless `tableId` is given to keep it.
 */
export function expressionOf(
  engine: Engine,
  tokens: readonly Token[],
  table: string,
  find: ColumnFinder,
  tableId?: Id,
): SqlText {
  const mentions: Mentions = new Map();
  tokens.forEach((token, at) => {
    const isQualified = tokens[at - 1]?.key === ".";
    if (isQualified && tokens[at - 2]?.value.toLowerCase() !== table.toLowerCase()) return;
    // `geography.STArea()` is a method of a column.
    const hasMethod =
      engine.id === "sqlserver" && isName(token) && tokens[at + 1]?.key === "." && tokens[at + 3]?.key === "(";
    const column = hasMethod || mayBeColumn(engine, tokens, at) ? find(token.value) : undefined;
    if (!column) return;
    const reference = { kind: "column", id: column.id } as const;
    if (isQualified && tableId)
      mentions.set(at - 2, { length: 1, reference: { kind: "table", id: tableId, bare: true } });
    if (isQualified && !tableId) mentions.set(at - 2, { length: 3, reference });
    else mentions.set(at, { length: 1, reference });
  });
  return sqlTextOf(tokens, mentions);
}
