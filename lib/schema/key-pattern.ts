import type { Lookup } from "./lookup";
import type { Id, KeyPattern, Table } from "./model";
import { rowName } from "./naming";
import { fail, succeed, type Outcome } from "./outcome";

/** The pattern that the table was given, or else its row's name and its primary key: `session:{id}`. */
export function keyPatternOf(table: Table): KeyPattern {
  const keyIds = table.primaryKey?.columnIds ?? [];
  return table.keyPattern ?? [rowName(table), ...keyIds.flatMap((columnId) => [":", { columnId }])];
}

export function columnsInKey(pattern: KeyPattern): Id[] {
  return [...new Set(pattern.flatMap((part) => (typeof part === "string" ? [] : part.columnId)))];
}

export function keyPatternText(lookup: Lookup, pattern: KeyPattern): string {
  const nameOf = (id: Id): string => lookup.column(id)?.name ?? "(deleted column)";
  return pattern.map((part) => (typeof part === "string" ? part : `{${nameOf(part.columnId)}}`)).join("");
}

/** A name in braces is a column. Braces around those stay in the key, as a hash tag: `{{user_id}}:cart`. */
export function parseKeyPattern(table: Table, text: string): Outcome<KeyPattern> {
  const pattern: KeyPattern = [];
  for (const [at, piece] of text.split(/\{([^{}]+)\}/).entries()) {
    const column = at % 2 === 1 ? table.columns.find(({ name }) => name === piece) : undefined;
    if (at % 2 === 1 && !column) return fail({ message: `${table.name} has no column ${piece}.` });
    if (piece) pattern.push(column ? { columnId: column.id } : piece);
  }
  return succeed(pattern);
}
