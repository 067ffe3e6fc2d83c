import { noCase } from "change-case";
import { cached } from "@/lib/schema/lookup";
import type { Column, Table } from "@/lib/schema/model";
import type { ColumnSite } from "./context";

// What a column is for, as far as its name and type tell. Lint and the brief make the same guesses.

const MONEY =
  /\b(price|cost|amount|balance|salary|fee|subtotal|revenue|freight|cents)\b|^((grand|order|line) )?total$|\w minor$/;
const NOT_MONEY = /\b(id|count|percent|percentage|pct|rate|ratio|weight|factor|score|ms|seconds|version)\b/;
const NUMBERS = ["smallint", "integer", "bigint", "real", "double", "decimal"];

export function holdsMoney({ words, type }: ColumnSite): boolean {
  return NUMBERS.includes(type.kind) && MONEY.test(words) && !NOT_MONEY.test(words);
}

export function recordsAudit({ words, column }: ColumnSite): boolean {
  return (
    !!column.touchedBy ||
    /^((created|updated|modified) (at|on|by|date|time)( id)?|last (update|updated|modified))$/.test(words)
  );
}

/** The column that marks a row as deleted while it stays in the table. */
export const softDeleteColumnOf = cached((table: Table): Column | undefined =>
  table.columns.find(
    ({ name, type, nullable }) =>
      /deleted/i.test(name) && /^(is )?deleted( at| on)?$/.test(noCase(name)) && (nullable || type.kind === "boolean"),
  ),
);
