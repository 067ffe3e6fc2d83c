import { renderSql } from "@/lib/dialects/sql-text";
import type { ColumnDefault, EnumValue, Id } from "@/lib/schema/model";
import { readSql, type Site } from "./expressions";
import type { Shape } from "./field-types";
import { quotingOf, type Provider } from "./providers";
import { argument, call, list, mainArgument, string, textOf, word, type Value } from "./syntax/tree";

/** What a default has to fit. An enum's values are listed by their names in the schema. */
export interface Slot {
  scalar: Shape["scalar"] | "Enum";
  isList: boolean;
  values?: ReadonlyMap<string, EnumValue>;
}

type Item = Extract<ColumnDefault, { kind: "literal" | "enumValue" }>;

/** The generators of Prisma's client, and the arguments that each takes. */
const GENERATORS = new Map([
  ["uuid", /^[47]?$/],
  ["cuid", /^[12]?$/],
  ["ulid", /^$/],
  ["nanoid", /^(|[2-9]|[1-9]\d|1\d\d|2[0-4]\d|25[0-5])$/],
  ["auto", /^$/],
]);
const SEQUENCE_OPTIONS = ["start", "increment", "minValue", "maxValue", "cache"];
const PLAIN_NOW = /^\(*(now|current_timestamp|localtimestamp|getdate|sysdatetime)(\(\d?\))?\)*$/i;
const MOMENT = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d:\d\d(?:\.\d+)?))? ?(Z|[+-]\d\d(?::\d\d)?)?$/i;
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

/** A moment as SQL spells it. MySQL takes no offset. */
function readMoment(provider: Provider, text: string): string | undefined {
  const [, day, time, offset] = MOMENT.exec(text) ?? [];
  if (!day || !time || !offset) return undefined;
  return `${day} ${time}${provider.id === "mysql" ? "" : offset.replace(/z/i, "+00:00")}`;
}

function writeMoment(text: string): string | undefined {
  const [, day, time = "00:00:00", offset = "Z"] = MOMENT.exec(text) ?? [];
  const zone = /^(z|[+-]00(:00)?)$/i.test(offset) ? "Z" : offset.padEnd(6, ":00");
  const moment = `${day}T${time}${zone}`;
  // Date takes 30 February for a day in March, and Prisma does not.
  const exists = day && !Number.isNaN(Date.parse(moment)) && new Date(day).toISOString().startsWith(day);
  return exists ? moment : undefined;
}

/** Bytes in PostgreSQL's hex form. */
function readBytes(text: string): string | undefined {
  if (!BASE64.test(text) || text.length % 4 !== 0) return undefined;
  return `\\x${Array.from(atob(text), (byte) => byte.charCodeAt(0).toString(16).padStart(2, "0")).join("")}`;
}

function writeBytes(text: string): string | undefined {
  if (!/^\\x[\da-f]*$/i.test(text) || text.length % 2 !== 0) return undefined;
  return btoa(text.slice(2).replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16))));
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

function readLiteral(provider: Provider, { scalar }: Slot, value: Value): string | undefined {
  const text = textOf(value) ?? "";
  if (value.kind === "word") return scalar === "Boolean" && /^(true|false)$/.test(text) ? text : undefined;
  if (value.kind === "number") {
    const fits = scalar === "Float" || scalar === "Decimal" || (scalar.endsWith("Int") && !text.includes("."));
    return fits ? text : undefined;
  }
  if (value.kind !== "string") return undefined;
  if (scalar === "DateTime") return readMoment(provider, text);
  if (scalar === "Bytes") return readBytes(text);
  if (scalar === "Json") return isJson(text) ? text : undefined;
  return scalar === "String" || (scalar === "Decimal" && !Number.isNaN(Number(text))) ? text : undefined;
}

function readItem(provider: Provider, slot: Slot, value: Value): Item | undefined {
  const member = value.kind === "word" ? slot.values?.get(value.text) : undefined;
  if (member) return { kind: "enumValue", valueId: member.id };
  const text = readLiteral(provider, slot, value);
  return text === undefined ? undefined : { kind: "literal", value: text };
}

/** CockroachDB's `sequence()` is an identity column. */
function readSequence(value: Value & { kind: "call" }): ColumnDefault {
  const [start, increment, min, max, cache] = SEQUENCE_OPTIONS.map(
    (key) => /^-?\d+$/.exec(textOf(argument(value, key)) ?? "")?.[0],
  );
  return { kind: "identity", start, increment, min, max, cache };
}

function writeSequence(value: ColumnDefault): Value {
  const options = value.kind === "identity" ? [value.start, value.increment, value.min, value.max, value.cache] : [];
  const args = options.flatMap((text, at) => (text ? [{ key: SEQUENCE_OPTIONS[at], value: word(text) }] : []));
  return { kind: "call", text: "sequence", args };
}

function readCall(site: Site, { scalar }: Slot, value: Value & { kind: "call" }): ColumnDefault | undefined {
  const given = textOf(mainArgument(value, ""));
  switch (value.text) {
    case "dbgenerated":
      if (!given) return undefined;
      return given === site.provider.uuid ? { kind: "uuid" } : { kind: "expression", sql: readSql(site, given) };
    case "autoincrement":
      return scalar.endsWith("Int") ? { kind: "autoIncrement" } : undefined;
    case "sequence":
      return scalar.endsWith("Int") && site.provider.id === "cockroachdb" ? readSequence(value) : undefined;
    case "now":
      return scalar === "DateTime" ? { kind: "now" } : undefined;
    default:
      if (!fitsGenerator(site.provider, scalar, value.text, given)) return undefined;
      return { kind: "application", generator: value.text, argument: given };
  }
}

function fitsGenerator(provider: Provider, scalar: Slot["scalar"], generator: string, given = ""): boolean {
  if (!GENERATORS.get(generator)?.test(given)) return false;
  return generator === "auto" ? provider.id === "mongodb" && ["String", "Bytes"].includes(scalar) : scalar === "String";
}

/** `dbgenerated()` says that the database has a default, but not which. */
export function isUnstated(value: Value): boolean {
  return value.kind === "call" && value.text === "dbgenerated" && value.args.length === 0;
}

/** Nothing where the value does not fit the field. */
export function readDefault(site: Site, slot: Slot, value: Value): ColumnDefault | undefined {
  if (value.kind === "call") return readCall(site, slot, value);
  if (slot.isList !== (value.kind === "list")) return undefined;
  if (value.kind !== "list") return readItem(site.provider, slot, value);
  const items = value.items.flatMap((item) => readItem(site.provider, slot, item) ?? []);
  return items.length === value.items.length ? { kind: "list", items } : undefined;
}

function writeLiteral({ scalar }: Slot, text: string): Value | undefined {
  const quoted = (written: string | undefined): Value | undefined =>
    written === undefined ? undefined : string(written);
  switch (scalar) {
    case "String":
      return string(text);
    case "Boolean":
      if (/^(true|t|1|yes|y|on)$/i.test(text)) return word("true");
      return /^(false|f|0|no|n|off)$/i.test(text) ? word("false") : undefined;
    case "Int":
    case "BigInt":
      return /^-?\d{1,19}$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? word(text) : undefined;
    case "Float":
    case "Decimal":
      return /^-?\d+(\.\d+)?$/.test(text) ? word(text) : undefined;
    case "Json":
      return isJson(text) ? string(text) : undefined;
    case "DateTime":
      return quoted(writeMoment(text));
    case "Bytes":
      return quoted(writeBytes(text));
    default:
      return undefined;
  }
}

function writeItem(slot: Slot, item: Item, nameOf: (valueId: Id) => string): Value | undefined {
  const text = item.kind === "literal" ? item.value : nameOf(item.valueId);
  for (const [name, value] of slot.values ?? []) if (value.name === text) return word(name);
  return writeLiteral(slot, text);
}

/** The default as Prisma says it: with one of its own functions or literals where one fits, else as SQL. */
export function writeDefault({ provider, lookup }: Site, slot: Slot, value: ColumnDefault): Value | undefined {
  const quoting = quotingOf(provider);
  const nameOf = (valueId: Id): string => lookup.enumValue(valueId)?.name ?? "";
  const textOfItem = (item: Item): string => (item.kind === "literal" ? item.value : nameOf(item.valueId));
  const generated = (sql: string | undefined): Value | undefined =>
    sql && provider.id !== "mongodb" ? call("dbgenerated", string(sql)) : undefined;
  const scalar = slot.isList ? "Unsupported" : slot.scalar;

  switch (value.kind) {
    case "literal":
    case "enumValue":
      if (slot.isList && textOfItem(value) === "{}" && slot.scalar !== "Unsupported") return list([]);
      return (
        (slot.isList ? undefined : writeItem(slot, value, nameOf)) ?? generated(quoting.quoteText(textOfItem(value)))
      );
    case "list": {
      const items = value.items.flatMap((item) => writeItem(slot, item, nameOf) ?? []);
      if (slot.isList && slot.scalar !== "Unsupported" && items.length === value.items.length) return list(items);
      const texts = value.items.map(textOfItem);
      if (!provider.lists) return writeLiteral(slot, JSON.stringify(texts));
      return generated(quoting.quoteText(`{${texts.map((text) => `"${text.replace(/["\\]/g, "\\$&")}"`).join(",")}}`));
    }
    case "now":
      if (scalar === "DateTime" && PLAIN_NOW.test(value.native ?? "now")) return call("now");
      return generated(value.native ?? "CURRENT_TIMESTAMP");
    case "uuid":
      return generated(value.native ?? provider.uuid) ?? (scalar === "String" ? call("uuid") : undefined);
    case "autoIncrement":
    case "identity":
    case "sequence": {
      if (!scalar.endsWith("Int") || provider.id === "mongodb") return undefined;
      const isSequence = provider.id === "cockroachdb" && (scalar === "Int" || value.kind === "identity");
      return isSequence ? writeSequence(value) : call("autoincrement");
    }
    case "expression":
      return generated(renderSql(quoting, lookup, value.sql));
    case "application":
      if (!fitsGenerator(provider, scalar, value.generator, value.argument)) return undefined;
      return value.argument ? call(value.generator, word(value.argument)) : call(value.generator);
  }
}
