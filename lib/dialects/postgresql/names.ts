import type { Lookup } from "@/lib/schema/lookup";
import type { Id, Index, Key, SqlText } from "@/lib/schema/model";
import { byteLength, clipToBytes } from "../name-length";
import { renderSql } from "../sql-text";
import { elementName, expressionName } from "./expression-name";
import { closerOf, is, itemsIn, tokenize } from "./lexer";
import { MAX_NAME_BYTES, quoting } from "./quoting";

/** The three parts of a name that PostgreSQL makes up: `orders`, `customer_id`, `fkey`. */
export interface NameParts {
  owner: string;
  columns: readonly string[];
  label: "pkey" | "key" | "idx" | "fkey" | "check" | "excl" | "seq";
}

/** Shortens the longer of the two names, byte by byte, until the whole fits. */
function fitName(owner: string, detail: string, label: string): string {
  const room = MAX_NAME_BYTES - label.length - (detail ? 2 : 1);
  const half = Math.floor(room / 2);
  const detailBytes = Math.min(byteLength(detail), Math.max(half, room - byteLength(owner)));
  const start = clipToBytes(owner, room - detailBytes);
  return detail ? `${start}_${clipToBytes(detail, detailBytes)}_${label}` : `${start}_${label}`;
}

/** The name that PostgreSQL makes up, numbered as it is when the plain one is taken. */
export function ruleName({ owner, columns, label }: NameParts, isTaken?: (name: string) => boolean): string {
  const detail = columns.join("_");
  for (let pass = 0; ; pass++) {
    const name = fitName(owner, detail, pass ? `${label}${pass}` : label);
    if (!isTaken?.(name)) return name;
  }
}

function numberRepeats(names: string[]): string[] {
  const seen = new Set<string>();
  for (const name of names) {
    let free = name;
    for (let number = 1; seen.has(free); number++) free = `${name}${number}`;
    seen.add(free);
  }
  return [...seen];
}

/** How the rule learns names, from a finished design or from one that is still being read. */
export interface NameSource {
  columnName: (id: Id) => string;
  render: (sql: SqlText) => string;
}

export function nameSourceOf(lookup: Lookup): NameSource {
  return { columnName: (id) => lookup.column(id)?.name ?? "", render: (sql) => renderSql(quoting, lookup, sql) };
}

export function keyNameParts(source: NameSource, owner: string, key: Key, isPrimary: boolean): NameParts {
  if (isPrimary) return { owner, columns: [], label: "pkey" };
  const columns = [...key.columnIds, ...(key.include ?? [])].map(source.columnName);
  return { owner, columns: numberRepeats(columns), label: "key" };
}

export function indexNameParts(source: NameSource, owner: string, index: Index): NameParts {
  const parts = index.parts.map((part) =>
    part.kind === "column" ? source.columnName(part.columnId) : expressionName(tokenize(source.render(part.sql))),
  );
  return { owner, columns: numberRepeats([...parts, ...(index.include ?? []).map(source.columnName)]), label: "idx" };
}

/** A check is named after its column only if it uses exactly one. */
export function checkNameParts(source: NameSource, owner: string, sql: SqlText): NameParts {
  const ids = new Set(sql.flatMap((part) => (typeof part !== "string" && part.kind === "column" ? [part.id] : [])));
  return { owner, columns: ids.size === 1 ? [...ids].map(source.columnName) : [], label: "check" };
}

export function exclusionNameParts(source: NameSource, owner: string, sql: SqlText): NameParts {
  const tokens = tokenize(source.render(sql));
  const open = tokens.findIndex((token) => is(token, "("));
  const after = closerOf(tokens, open) + 1;
  const items = [...itemsIn(tokens, open), ...(is(tokens[after], "include") ? itemsIn(tokens, after + 1) : [])];
  return { owner, columns: numberRepeats(items.map(([first]) => elementName(tokens, first))), label: "excl" };
}
