import type { Column, Domain } from "@/lib/schema/model";
import type { Engine } from "../../ddl/engine";
import { isUnbounded } from "../../ddl/fit/indexes";
import { type Capacity, decimals, effectOf, typeParts, wholeNumbers } from "../../ddl/migrate/conversion";
import { tokensOf } from "../../ddl/text/lexer";
import type { Conversion } from "../../migration";

const BITS = new Map(Object.entries({ tinyint: 8, smallint: 16, mediumint: 24, int: 32, bigint: 64 }));
const LONG_BYTES = new Map(
  Object.entries({ tiny: 2 ** 8 - 1, "": 2 ** 16 - 1, medium: 2 ** 24 - 1, long: 2 ** 32 - 1 }),
);
const CHARACTER_WIDTHS = [1, 2, 3, 4];

function capacityOf(type: string): Capacity {
  const { name, sizes } = typeParts(type);
  const [size = 0, scale = 0] = sizes;
  const isSigned = !type.includes("unsigned");
  const bits = BITS.get(name);
  if (bits) return wholeNumbers(bits, isSigned);
  if (name === "decimal") return decimals(size, scale, isSigned);
  if (name === "float" || name === "double") {
    const digits = sizes.length ? [size - scale, scale] : [Infinity, Infinity];
    return { family: "float", limits: [Number(isSigned), Number(name === "double"), ...digits] };
  }
  // Text is limited in characters and in bytes.
  if (/^n?(var)?char$/.test(name)) return { family: "text", limits: [size, size * 4] };
  if (name === "varbinary") return { family: "blob", limits: [size, size] };
  const [, prefix = "", family] = /^(tiny|medium|long)?(text|blob)$/.exec(name) ?? [];
  const bytes = LONG_BYTES.get(prefix) ?? 0;
  if (family) return { family, limits: [bytes, bytes] };
  return /^(datetime|timestamp|time|bit|binary)$/.test(name)
    ? { family: name, limits: [size] }
    : { family: type, limits: [] };
}

/** Values are stored by their place in the list, so only adding to its end leaves the rows alone. */
function listConversion(engine: Engine, from: string, to: string): Conversion {
  const [old = [], fresh = []] = [from, to].map((type) =>
    tokensOf(type, engine.id).flatMap(({ kind, value }) => (kind === "string" ? [value] : [])),
  );
  const staying = new Set(fresh);
  const isAppended =
    old.every((value, at) => fresh[at] === value) && fresh.length <= (from.startsWith("set") ? 8 : 255);
  const effect = old.every((value) => staying.has(value)) ? "widen" : "narrow";
  return { effect, sameBase: true, rewritesTable: !isAppended };
}

function typeConversion(engine: Engine, from: string, to: string): Conversion {
  const [old, fresh] = [typeParts(from), typeParts(to)];
  const sameBase = old.name === fresh.name;
  if (sameBase && (old.name === "enum" || old.name === "set")) return listConversion(engine, from, to);
  const effect = effectOf(capacityOf(from), capacityOf(to));
  const [[oldSize = 0], [newSize = 0]] = [old.sizes, fresh.sizes];
  // Past 255 bytes, each value needs a second byte for its length.
  const keepsLengthBytes = CHARACTER_WIDTHS.every((width) => oldSize * width > 255 === newSize * width > 255);
  const isLengthened =
    old.name === "varchar" && from.replace(/\d+/, "") === to.replace(/\d+/, "") && effect === "widen";
  return { effect, sameBase, rewritesTable: !(isLengthened && keepsLengthBytes) };
}

export function conversion(engine: Engine, from: Column | Domain, to: Column | Domain): Conversion | undefined {
  const factsOf = (column: Column | Domain): { type: string; charset?: string; order: string } => {
    const { type, collation } = column;
    const { charset, binary } = ("options" in column && column.options) || {};
    const text = type.kind === "enum" || type.kind === "domain" ? "" : engine.formatType(type);
    return {
      type: text,
      charset,
      order: `${collation} ${binary}`,
    };
  };
  const [old, fresh] = [factsOf(from), factsOf(to)];
  const retyped = old.type === fresh.type ? undefined : typeConversion(engine, old.type, fresh.type);
  if (old.charset === fresh.charset && old.order === fresh.order) return retyped;
  const { effect = "widen", sameBase = true } = retyped ?? {};
  const losesLetters = old.charset !== fresh.charset && fresh.charset !== "utf8mb4";
  return { effect: effect === "widen" && losesLetters ? "narrow" : effect, sameBase, rewritesTable: true };
}

const SHAPE = /^(geom|(multi)?(point|linestring|polygon))/;

/**
 * MariaDB converts a UUID, an address or a shape only to and from text or bytes, even in an empty table. Between a
 * number and an enum or a set it goes by a value's place in the list, and not by the value.
 */
export function isAssignable(engine: Engine, ...columns: [from: Column, to: Column]): boolean {
  const groups = columns.map(({ type }) => {
    const { name } = typeParts(type.kind === "enum" || type.kind === "domain" ? "" : engine.formatType(type));
    if (SHAPE.test(name)) return "shape";
    if (name === "enum" || name === "set") return "list";
    return /^(uuid|inet\d)$/.test(name) ? name : /char|text|blob|binary/.test(name) ? "any" : "plain";
  });
  return groups.includes("any") || groups[0] === groups[1];
}

/** MariaDB indexes only the start of such a value, or a hash of it. */
export function isLong({ type }: Column): boolean {
  return isUnbounded(type) || (type.kind === "other" && SHAPE.test(type.native));
}
