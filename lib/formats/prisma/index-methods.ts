import { nativeTypeOf, type Shape } from "./field-types";
import type { Provider } from "./providers";

/** PostgreSQL's index methods under Prisma's names. */
export const METHOD_NAMES = new Map([
  ["hash", "Hash"],
  ["gist", "Gist"],
  ["gin", "Gin"],
  ["spgist", "SpGist"],
  ["brin", "Brin"],
]);

/** The first word of each type's operator classes for BRIN. */
const BRIN_FAMILIES = new Map(
  Object.entries({
    Bit: "Bit",
    VarBit: "VarBit",
    Char: "Bpchar",
    ByteA: "Bytea",
    Date: "Date",
    Real: "Float4",
    DoublePrecision: "Float8",
    Inet: "Inet",
    SmallInt: "Int2",
    Integer: "Int4",
    BigInt: "Int8",
    Decimal: "Numeric",
    Oid: "Oid",
    Text: "Text",
    VarChar: "Text",
    Timestamp: "Timestamp",
    Timestamptz: "TimestampTz",
    Time: "Time",
    Timetz: "TimeTz",
    Uuid: "Uuid",
  }),
);

function brinClasses(family: string | undefined): string[] {
  if (family === undefined) return [];
  const kinds = ["MinMax"];
  if (!family.endsWith("Bit")) kinds.push("Bloom");
  if (!/Bit|Bpchar|Bytea|Text/.test(family)) kinds.push("MinMaxMulti");
  if (family === "Inet") kinds.push("Inclusion");
  return kinds.map((kind) => `${family}${kind}Ops`);
}

/** The operator classes that Prisma has names for, for one field under one method. */
export function namedClasses(provider: Provider, method: string, shape: Shape | undefined, isList: boolean): string[] {
  if (isList) return method === "gin" ? ["ArrayOps"] : [];
  const type = (shape && nativeTypeOf(provider, shape)?.name) ?? "";
  if (method === "brin") return brinClasses(BRIN_FAMILIES.get(type));
  if (method === "gin") return type === "JsonB" ? ["JsonbOps", "JsonbPathOps"] : [];
  if (type === "Inet") return method === "gist" || method === "spgist" ? ["InetOps"] : [];
  return method === "spgist" && (type === "Text" || type === "VarChar") ? ["TextOps"] : [];
}

/** `Int4MinMaxOps` is `int4_minmax_ops`. */
export function operatorClassOf(name: string): string {
  return name
    .replace(/MinMax|VarBit|Tz/g, (words) => (words === "MinMax" ? "Minmax" : words.toLowerCase()))
    .replace(/(?<=.)[A-Z]/g, "_$&")
    .toLowerCase();
}
