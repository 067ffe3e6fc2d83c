import type { Column, Design, Table } from "@/lib/schema/model";
import type { Engine } from "../../ddl/engine";
import { storedDesign } from "../../ddl/migrate/normalise";
import { tokensOf } from "../../ddl/text/lexer";
import { isNumberType, isTextType, nativeOf } from "../../ddl/values";
import type { Speller } from "../../ddl/write/speller";
import { columnType } from "../statements";

/** Short for the same type in utf8mb3. */
const NATIONAL = /^n(var)?char\b/;

/** A character set and its collation, each in its one spelling. A collation's name starts with that of its set. */
function encoding(
  charset: string | undefined,
  collation: string | undefined,
): [string | undefined, string | undefined] {
  const modern = (name: string | undefined): string | undefined => name?.replace(/^utf8(?=_|$)/, "utf8mb3");
  const implied = collation?.startsWith("uca1400") ? undefined : collation?.split("_")[0];
  return [modern(charset ?? implied), modern(collation)];
}

export function takesTableCharset({ type }: Column): boolean {
  const native = nativeOf(type) ?? "";
  return isTextType(type) ? !/ascii|unicode|byte/.test(native) : /^(enum|set)\b/.test(native);
}

/** `BINARY` after a text type stands for the binary collation of its character set. */
export function isBinary({ options, type }: Column): boolean {
  return !!options?.binary || !!nativeOf(type)?.endsWith(" binary");
}

/** A text column says which character set it has from its table, so a change to the table's is one to the column. */
function withOwnCharset(table: Table, column: Column): Column {
  const { options, collation: own } = column;
  const inherits = takesTableCharset(column) && !own && !options?.charset;
  const [charset, collation] = inherits
    ? encoding(table.options?.CHARSET, isBinary(column) ? undefined : table.options?.COLLATE)
    : encoding(options?.charset, own);
  return { ...column, collation, options: charset ? { ...options, charset } : options };
}

/** The reverse, for writing. */
export function withoutTableCharset(table: Table, column: Column): Column {
  const { charset, ...options } = column.options ?? {};
  const isInherited = charset === table.options?.CHARSET && column.collation === table.options?.COLLATE;
  return isInherited && takesTableCharset(column) ? { ...column, collation: undefined, options } : column;
}

/** An enum or a set, as the list of its values. */
function storedType(speller: Speller, column: Column): Column["type"] {
  const { engine } = speller;
  const text = columnType(speller, column);
  if (column.type.kind === "enum") return { kind: "other", native: text };
  if (NATIONAL.test(text)) return engine.typeOf(text.slice(1));
  if (!/^set\b/i.test(text)) return column.type;
  const values = tokensOf(text, engine.id).flatMap(({ kind, value }) =>
    kind === "string" ? engine.quoteText(value) : [],
  );
  return { kind: "other", native: `set(${values.join(",")})${text.slice(text.lastIndexOf(")") + 1).toLowerCase()}` };
}

function storedColumn(speller: Speller, table: Table, column: Column): Column {
  const { default: value } = column;
  const isNumber = value?.kind === "literal" && isNumberType(column.type);
  const isRequired = value?.kind === "autoIncrement" || table.primaryKey?.columnIds.includes(column.id);
  return withOwnCharset(table, {
    ...column,
    type: storedType(speller, column),
    options: NATIONAL.test(nativeOf(column.type) ?? "") ? { ...column.options, charset: "utf8mb3" } : column.options,
    nullable: column.nullable && !isRequired,
    default: isNumber ? { ...value, value: value.value.replace(/^(-?\d+)\.0*$|^(-?\d+\.\d*[1-9])0+$/, "$1$2") } : value,
  });
}

function storedTable(given: Table, speller: Speller): Table {
  const [CHARSET, COLLATE] = encoding(given.options?.CHARSET, given.options?.COLLATE);
  const table = { ...given, options: { ...given.options, ...(CHARSET && { CHARSET }), ...(COLLATE && { COLLATE }) } };
  return { ...table, columns: table.columns.map((column) => storedColumn(speller, table, column)) };
}

export function normalise(engine: Engine, design: Design): Design {
  return storedDesign(engine, design, storedTable);
}
