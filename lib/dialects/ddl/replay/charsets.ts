import type { Column, Table } from "@/lib/schema/model";
import type { TableOptionsSyntax } from "../parse/syntax";
import { isTextType, nativeOf, tidy, withOption } from "../values";
import type { Catalog } from "./catalog";
import type { TableDraft } from "./table-draft";

const LARGER_TEXT: Record<string, string> = { tinytext: "text", text: "mediumtext", mediumtext: "longtext" };

function holdsText({ type }: Column): boolean {
  return isTextType(type) || type.kind === "enum" || !!nativeOf(type)?.startsWith("set");
}

function hasOwnCharset({ collation, options }: Column): boolean {
  return !!collation || !!options?.charset;
}

/** The most bytes that a character takes, by the name of a character set or a collation. */
function widthOf(name: string): number {
  return /^(utf8mb4|utf16|utf32)/.test(name) ? 4 : name.startsWith("utf8") ? 3 : 1;
}

/** The column with the character set that it has from its table, said outright. */
export function withTableCharset(table: Table, column: Column): Column {
  if (!holdsText(column) || hasOwnCharset(column)) return column;
  return withOption({ ...column, collation: table.options?.COLLATE }, "charset", table.options?.CHARSET);
}

/** `CONVERT TO` keeps the number of characters that a text column holds, so one with wider characters grows. */
function converted({ engine }: Catalog, table: Table, column: Column, to: string): Column {
  const { options, collation } = withTableCharset(table, column);
  const from = options?.charset ?? collation;
  const grows = column.type.kind === "text" && from !== undefined && widthOf(to) > widthOf(from);
  const larger = grows ? LARGER_TEXT[nativeOf(column.type) ?? "text"] : undefined;
  return withOption(
    tidy({ ...column, collation: undefined, type: larger ? engine.typeOf(larger) : column.type }),
    "charset",
  );
}

/** A table's new default character set leaves its columns as they are, and `CONVERT TO` takes them along. */
export function carryCharset(
  catalog: Catalog,
  draft: TableDraft,
  old: TableDraft,
  { settings, convert }: { settings: TableOptionsSyntax; convert?: boolean },
): void {
  const { table } = draft;
  const to = settings.options.CHARSET ?? settings.options.COLLATE;
  if (to === undefined) return;
  const columns = table.columns.filter(holdsText);
  if (convert) {
    for (const column of columns) draft.replaceColumn(converted(catalog, table, column, to));
    return;
  }
  const isSame = ["CHARSET", "COLLATE"].every(
    (name) => (settings.options[name] ?? table.options?.[name]) === table.options?.[name],
  );
  const staying = isSame
    ? []
    : columns.filter((column) => !hasOwnCharset(column) && old.column(column.name) === column);
  for (const column of staying) draft.replaceColumn(withTableCharset(table, column));
  if (staying.length && !table.options?.CHARSET && !table.options?.COLLATE) {
    const reason = "the script does not say which they had from the database";
    catalog.notify("warning", `The text columns of ${table.name} take its new character set in the design: ${reason}.`);
  }
}
