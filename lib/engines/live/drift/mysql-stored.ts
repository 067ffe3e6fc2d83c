// What MySQL and MariaDB fill in, or say in another way, when they store a definition.
import type { Dialect } from "@/lib/dialects/dialect";
import { withTableCharset } from "@/lib/dialects/ddl/replay/charsets";
import { nativeOf } from "@/lib/dialects/ddl/values";
import type { Check, Column, Design, Index, Relation, Sequence, Table } from "@/lib/schema/model";

interface Encoding {
  charset?: string;
  collation?: string;
}

const NUMBER_TYPES = ["smallint", "integer", "bigint", "decimal", "real", "double"];
const IMPLIED_CHARSETS = [
  [/^n(var)?char/, "utf8"],
  [/ ascii( binary)?$/, "latin1"],
  [/ unicode( binary)?$/, "ucs2"],
] as const;
const TIME_TYPES = ["date", "time", "timestamp", "timestamptz"];

function encodingOf(charset?: string, collation?: string): Encoding {
  const modern = (name?: string): string | undefined => name?.toLowerCase().replace(/^utf8(?=_|$)/, "utf8mb3");
  return { charset: modern(charset ?? collation?.split("_")[0]), collation: modern(collation) };
}

/** What a design leaves open is the server's choice, and no difference. */
function filledIn(own: Encoding, chosen: Encoding | undefined): Encoding {
  const charset = own.charset ?? chosen?.charset;
  return { charset, collation: own.collation ?? (charset === chosen?.charset ? chosen?.collation : undefined) };
}

function withOptions<Item extends Table | Column>(item: Item, changes: Record<string, string | undefined>): Item {
  const entries = Object.entries({ ...item.options, ...changes });
  return { ...item, options: Object.fromEntries(entries.filter(([, value]) => value !== undefined)) };
}

/** `1.50` is `1.5`, and `2020-1-1` is `2020-01-01 00:00:00`. */
function plainLiteral(value: string, { type }: Column): string {
  if (NUMBER_TYPES.includes(type.kind)) {
    const digits = /e/i.test(value) && Number.isFinite(Number(value)) ? String(Number(value)) : value;
    return digits
      .replace(/^\+?(-?)0*(?=\d)/, "$1")
      .replace(/^(-?)\./, "$10.")
      .replace(/(\.\d*?)0+$/, "$1")
      .replace(/\.$/, "");
  }
  if (!TIME_TYPES.includes(type.kind)) return value;
  if (!/[1-9]/.test(value)) return "0";
  const padded = value
    .replace("T", " ")
    .replace(/(?<![\d.])\d(?!\d)/g, "0$&")
    .replace(/(\.\d*?)0+$/, "$1");
  return padded
    .replace(/\.$/, "")
    .replace(/((?:^| )\d+:\d\d)$/, "$1:00")
    .replace(/ 00:00:00$/, "");
}

/** A type without the words that stand for a character set, and without a length that only picks a size of `text`. */
function storedType({ type }: Column, dialect: Dialect): Column["type"] {
  const native = nativeOf(type);
  if (!native) return type;
  const [, family, length] = /^(text|blob)\((\d+)\)/.exec(native) ?? [];
  const bytes = Number(length) * (family === "text" ? 4 : 1);
  const prefix = bytes < 2 ** 8 ? "tiny" : bytes < 2 ** 16 ? "" : bytes < 2 ** 24 ? "medium" : "long";
  const plain = family ? prefix + family : native.replace(/^n(?=(var)?char)|( (binary|ascii|unicode))+$/g, "");
  const parsed = dialect.parseType(plain.replaceAll(/',\s+'/g, "','"));
  return parsed.ok ? parsed.value : type;
}

function storedDefault(column: Column): Column["default"] {
  const value = column.default;
  const [, hex] =
    (value?.kind === "expression" &&
      /^(?:0x|x')((?:[\da-f]{2})+)'?$/i.exec(value.sql.filter((part) => typeof part === "string").join(""))) ||
    [];
  const isBytes = column.type.kind === "binary" && (hex ?? value?.kind === "literal");
  if (isBytes) {
    const bytes = value?.kind === "literal" ? value.value : Buffer.from(hex ?? "", "hex").toString();
    return { kind: "literal", value: bytes.replace(/\0+$/, "") };
  }
  if (value?.kind === "literal") return { ...value, value: plainLiteral(value.value, column) };
  // The column's own precision is what counts, however the current time is asked for.
  return value?.kind === "now" && /^(current_timestamp|now|localtime)/i.test(value.native ?? "")
    ? { kind: "now" }
    : value;
}

function storedColumn(table: Table, column: Column, dialect: Dialect, chosen?: Column): Column {
  const native = nativeOf(column.type) ?? "";
  const [, implied] = IMPLIED_CHARSETS.find(([pattern]) => pattern.test(native)) ?? [];
  const { options, collation } = withTableCharset(table, implied ? withOptions(column, { charset: implied }) : column);
  const own = encodingOf(options?.charset, collation);
  if (options?.binary || / binary\b/.test(native)) own.collation = own.charset && `${own.charset}_bin`;
  const encoding = own.charset ? filledIn(own, chosen && encodingOf(chosen.options?.charset, chosen.collation)) : own;
  const stored = {
    ...column,
    type: storedType(column, dialect),
    collation: encoding.collation,
    default: storedDefault(column),
  };
  return withOptions(stored, { charset: encoding.charset, binary: undefined });
}

function jsonColumnOf({ sql }: Check): string | undefined {
  const [call, column, end] = sql;
  const isValidity = typeof call === "string" && /^json_valid\($/i.test(call) && end === ")" && sql.length === 3;
  return isValidity && typeof column === "object" ? column.id : undefined;
}

/** MariaDB's `json` is `longtext` with a check, which a check of the column's own replaces. */
function withJsonAsText(table: Table, dialect: Dialect): Table {
  const longtext = dialect.parseType("longtext");
  if (dialect.id !== "mariadb" || !longtext.ok) return table;
  const columns = table.columns.map((column): Column =>
    column.type.kind === "json" ? { ...column, type: longtext.value, collation: "utf8mb4_bin" } : column,
  );
  const texts = new Set(columns.filter(({ collation }) => collation === "utf8mb4_bin").map(({ id }) => id));
  return { ...table, columns, checks: table.checks.filter((check) => !texts.has(jsonColumnOf(check) ?? "")) };
}

/** A unique key is an index, and MariaDB makes it a hash where its values are too long for a tree. */
function storedIndexes({ uniques, indexes }: Table): Index[] {
  const keys = uniques.map(({ columnIds, ...key }): Index => ({
    ...key,
    unique: true,
    parts: columnIds.map((columnId) => ({ kind: "column", columnId })),
  }));
  return [...keys, ...indexes].map((index) => (index.method === "hash" ? { ...index, method: undefined } : index));
}

function storedTable(given: Table, dialect: Dialect, chosen?: Table): Table {
  const [own, server] = [given, chosen].map((table) => encodingOf(table?.options?.CHARSET, table?.options?.COLLATE));
  const { charset, collation } = filledIn(own ?? {}, server);
  // The counter moves with every insert.
  const table = withOptions(withJsonAsText(given, dialect), {
    CHARSET: charset,
    COLLATE: collation,
    AUTO_INCREMENT: undefined,
  });
  const peers = new Map(chosen?.columns.map((column) => [column.name, column]));
  const columns = table.columns.map((column) => storedColumn(table, column, dialect, peers.get(column.name)));
  return { ...table, columns, uniques: [], indexes: storedIndexes(table) };
}

/** The two actions are one here, and each server shows only one of the names. */
function storedRelation(relation: Relation): Relation {
  const stored = (action: Relation["onDelete"]): Relation["onDelete"] => (action === "restrict" ? "noAction" : action);
  return { ...relation, onDelete: stored(relation.onDelete), onUpdate: stored(relation.onUpdate) };
}

function storedSequence(sequence: Sequence, chosen?: Sequence): Sequence {
  const { start = chosen?.start, min = chosen?.min, max = chosen?.max, cache = chosen?.cache } = sequence;
  return { ...sequence, start, min, max, cache };
}

/** `database` is the other side, as this function gave it, for whatever a design leaves to the server. */
export function asMysqlStores(design: Design, dialect: Dialect, database?: Design): Design {
  const { tables, relations, sequences, ...rest } = dialect.physical(design);
  const tablesThere = new Map(database?.tables.map((table) => [table.name, table]));
  const sequencesThere = new Map(database?.sequences.map((sequence) => [sequence.name, sequence]));
  return {
    ...rest,
    tables: tables.map((table) => storedTable(table, dialect, tablesThere.get(table.name))),
    relations: relations.map(storedRelation),
    sequences: sequences.map((sequence) => storedSequence(sequence, sequencesThere.get(sequence.name))),
  };
}
