import { typeWordsOf } from "@/lib/dialects/store-types";
import type { StoreKind } from "@/lib/schema/kinds";
import type { Table } from "@/lib/schema/model";
import { rowName } from "@/lib/schema/naming";
import { camel, pascal } from "../code/cases";
import { javascript, propertyKey } from "../code/javascript";
import { lines } from "../code/layout";
import { tsLayout } from "../code/typescript-layout";
import { Scope } from "../orm/scope";
import type { PlainColumn } from "../plain-column";
import { aboutColumn, enumNames, type DocumentShape } from "./documents";
import type { StorePart } from "./part";

/** Hands out the names of types, which stay clear of the built-in ones that the files use. */
export function typeNamer(reserved = ""): (table: Table) => string {
  const scope = new Scope(
    (words) => javascript.identifier(pascal(words)),
    "entry",
    `Array Date Map Number Object Record String Boolean Buffer BigInt JSON Uint8Array ${reserved}`,
  );
  return (table) => scope.claim(rowName(table), table.name);
}

/** A column's type by its name in a store, without any size: `string`, `vector`. */
export function typeNameIn(kind: StoreKind, { type }: PlainColumn): string {
  return type.kind === "enum" ? "enum" : typeWordsOf(kind).formatType(type).replace(/\(.*/s, "").toLowerCase();
}

/** Gives the TypeScript type of a column, from those of the store's own types. */
export function scriptTypes(
  part: StorePart,
  kind: StoreKind,
  types: ReadonlyMap<string, string>,
): (column: PlainColumn) => string {
  return (column) => {
    const values = enumNames(part.lookup, column)?.map(javascript.string);
    const known = values?.join(" | ") ?? types.get(typeNameIn(kind, column));
    const table = part.lookup.tableOfColumn(column.id);
    if (!known && table)
      part.report("warning", "The store has no type for these, so they are unknown in TypeScript", table, column);
    const item = known ?? "unknown";
    return column.array ? `${item.includes(" | ") ? `(${item})` : item}[]` : item;
  };
}

/** The body of an interface, with its braces. */
export function membersOf(
  part: StorePart,
  { columns, embeddings }: DocumentShape,
  typeOf: (column: PlainColumn) => string,
): string {
  const members = [
    ...columns.flatMap((column) => [
      ...javascript.doc(aboutColumn(part.lookup, column)),
      `${propertyKey(column.name)}${column.nullable ? "?" : ""}: ${typeOf(column)};`,
    ]),
    ...embeddings.map(
      ({ name, isList, document }) =>
        `${propertyKey(name)}${isList ? "" : "?"}: ${membersOf(part, document, typeOf)}${isList ? "[]" : ""};`,
    ),
  ];
  return tsLayout.block("", lines(...members), "{");
}

/** Hands out the parameters of one function. `taken` are the names that its body uses. */
export function parameterNamer(taken = ""): (words: string) => string {
  const scope = new Scope((words) => javascript.identifier(camel(words)), "value", taken);
  return (words) => scope.claim(words);
}
