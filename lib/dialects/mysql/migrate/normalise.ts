import type { Column, Design, Index, IndexPart, Key, Table } from "@/lib/schema/model";
import type { Engine } from "../../ddl/engine";
import { storedDesign } from "../../ddl/migrate/normalise";
import { tokensOf } from "../../ddl/text/lexer";
import { isNumberType, isTextType, keyParts, nativeOf, withKeyParts } from "../../ddl/values";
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
function withOwnCharset(engine: Engine, table: Table, column: Column): Column {
  const { options, collation: own } = column;
  const inherits = takesTableCharset(column) && !own && !options?.charset;
  const [charset, collation] = inherits
    ? encoding(table.options?.CHARSET, isBinary(column) ? undefined : table.options?.COLLATE)
    : encoding(options?.charset, own);
  if (!charset) return { ...column, collation };
  if (!isBinary(column) || collation) return { ...column, collation, options: { ...options, charset } };
  const { binary: _binary, ...others } = options ?? {};
  const native = nativeOf(column.type)?.replace(/ binary$/, "");
  const type = native === undefined ? column.type : engine.typeOf(native);
  return { ...column, type, collation: `${charset}_bin`, options: { ...others, charset } };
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

/** The server adds zeros after a number's point, and pads bytes of a fixed length. */
function storedLiteral({ type }: Column, text: string): string {
  if (isNumberType(type)) return text.replace(/^(-?\d+)\.0*$|^(-?\d+\.\d*[1-9])0+$/, "$1$2");
  return nativeOf(type)?.startsWith("binary") ? text.replace(/\0+$/, "") : text;
}

/** A prefix as long as its column is the whole column. */
function withoutWholePrefixes(table: Table): Table {
  const lengths = new Map(table.columns.map(({ id, type }) => [id, "length" in type ? type.length : undefined]));
  const whole = (part: IndexPart): IndexPart =>
    part.kind === "column" && part.prefixLength === lengths.get(part.columnId)
      ? { ...part, prefixLength: undefined }
      : part;
  const wholeKey = (key: Key): Key => (key.options ? withKeyParts(key, keyParts(key).map(whole)) : key);
  const indexes = table.indexes.map((index) => ({ ...index, parts: index.parts.map(whole) }));
  // The reader takes a unique key for an index when it has a prefix.
  const keys = indexes.filter(
    ({ unique, method, parts }, at) =>
      unique &&
      !method &&
      table.indexes[at]?.parts.some(({ prefixLength }) => prefixLength) &&
      parts.every((part) => part.kind === "column" && !part.prefixLength && !part.descending),
  );
  const asKey = ({ id, name, comment, options, parts }: Index): Key =>
    withKeyParts({ id, name, comment, options, columnIds: [] }, parts);
  return {
    ...table,
    primaryKey: table.primaryKey && wholeKey(table.primaryKey),
    uniques: [...table.uniques.map(wholeKey), ...keys.map(asKey)],
    indexes: indexes.filter((index) => !keys.includes(index)),
  };
}

function storedColumn(speller: Speller, table: Table, column: Column): Column {
  const { default: value } = column;
  const isRequired = value?.kind === "autoIncrement" || table.primaryKey?.columnIds.includes(column.id);
  return withOwnCharset(speller.engine, table, {
    ...column,
    type: storedType(speller, column),
    options: NATIONAL.test(nativeOf(column.type) ?? "") ? { ...column.options, charset: "utf8mb3" } : column.options,
    nullable: column.nullable && !isRequired,
    default: value?.kind === "literal" ? { ...value, value: storedLiteral(column, value.value) } : value,
  });
}

function storedTable(given: Table, speller: Speller): Table {
  const [CHARSET, COLLATE] = encoding(given.options?.CHARSET, given.options?.COLLATE);
  const table = { ...given, options: { ...given.options, ...(CHARSET && { CHARSET }), ...(COLLATE && { COLLATE }) } };
  return {
    ...withoutWholePrefixes(table),
    columns: table.columns.map((column) => storedColumn(speller, table, column)),
  };
}

export function normalise(engine: Engine, design: Design): Design {
  return storedDesign(engine, design, storedTable);
}
