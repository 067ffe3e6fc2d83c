import type { BuiltInType, ColumnType } from "@/lib/schema/model";
import type { Field } from "./file-shape";

export type TypeSpelling = Pick<Field, "type" | "length" | "precision" | "scale" | "elementType">;

const SHAPES = [
  "Point",
  "LineString",
  "Polygon",
  "MultiPoint",
  "MultiLineString",
  "MultiPolygon",
  "GeometryCollection",
];

/** Each type that takes no size, under the name that the writer gives it. */
const PLAIN_TYPES = new Map<string, BuiltInType>([
  ...(["text", "boolean", "smallint", "integer", "bigint", "real", "double", "uuid", "date"] as const).map(
    (kind) => [kind, { kind }] as const,
  ),
  ...(["timestamp", "timestamptz", "time", "interval"] as const).map((kind) => [kind, { kind }] as const),
  ["float", { kind: "decimal" }],
  ["json", { kind: "json" }],
  ["json-plain", { kind: "json", native: "json" }],
  ["money", { kind: "decimal", native: "money" }],
  ["bytea", { kind: "binary" }],
  ...["inet", "xml", "tsvector", "geometry", "geography"].map((native) => [native, { kind: "other", native }] as const),
  ...SHAPES.map((shape) => [shape.toLowerCase(), { kind: "other", native: `geometry(${shape})` }] as const),
]);

const SYNONYMS = new Map([
  ["string", "varchar"],
  ["character varying", "varchar"],
  ["int", "integer"],
  ["double precision", "double"],
  ["numeric", "decimal"],
  ["jsonb", "json"],
  ["datetime", "timestamp"],
  ["timestamp without time zone", "timestamp"],
  ["timestamp with time zone", "timestamptz"],
  ["smallserial", "smallint"],
  ["serial", "integer"],
  ["bigserial", "bigint"],
]);

export const STRICT_TYPES: ReadonlySet<string> = new Set([
  ...["text", "enum", "integer", "boolean", "float", "decimal", "numeric", "timestamptz", "json", "date"],
  ...["geometry", "geography", ...SHAPES.map((shape) => shape.toLowerCase())],
]);

/** The nearest type of the published schema that holds every value. What is not here becomes text. */
const STRICT_SUBSTITUTES = new Map<string, TypeSpelling>([
  ["smallint", { type: "integer" }],
  ["bigint", { type: "numeric", precision: 19, scale: 0 }],
  ["real", { type: "float" }],
  ["double", { type: "float" }],
  ["money", { type: "numeric", precision: 19, scale: 2 }],
  ["timestamp", { type: "timestamptz" }],
  ["json-plain", { type: "json" }],
  ["array", { type: "json" }],
]);

export function isCounter({ type }: TypeSpelling): boolean {
  return /^(small|big)?serial$/i.test(type);
}

export function needsPostgis(type: ColumnType): boolean {
  return type.kind === "other" && /^geo(metry|graphy)\b/.test(type.native);
}

/** The column's type, or its elements' for an array. Nothing for a type that Apso does not have. */
export function readType(spelling: TypeSpelling): BuiltInType | undefined {
  const given = (spelling.type === "array" ? (spelling.elementType ?? "text") : spelling.type).toLowerCase();
  const kind = SYNONYMS.get(given) ?? given;
  if (kind === "varchar" || kind === "char")
    return { kind, length: spelling.length ?? (kind === "char" ? 1 : undefined) };
  if (kind !== "decimal") return PLAIN_TYPES.get(kind);
  const precision = spelling.precision ?? 10;
  return { kind, precision, scale: spelling.scale ?? Math.min(2, precision) };
}

export function sameType(one: ColumnType | undefined, other: ColumnType): boolean {
  const spell = (type = {}): string => JSON.stringify(type, ["kind", "native", "length", "precision", "scale"]);
  return spell(one) === spell(other);
}

/** The nearest type that the generator has. */
export function spellType(type: BuiltInType): TypeSpelling {
  if (type.kind === "varchar" || type.kind === "char") return { type: type.kind, length: type.length };
  if (type.kind === "decimal" && type.precision) {
    return { type: "decimal", precision: type.precision, scale: Math.max(type.scale ?? 0, 0) };
  }
  const { kind, native } = type;
  const family = native?.replace(/\(.*/s, "").toLowerCase();
  const nameOf = (wanted: string | undefined): string | undefined =>
    [...PLAIN_TYPES].find(([, known]) => known.kind === kind && known.native === wanted)?.[0];
  return { type: nameOf(native) ?? nameOf(family) ?? nameOf(undefined) ?? "text" };
}

export function strictSpelling(spelling: TypeSpelling): TypeSpelling {
  if (STRICT_TYPES.has(spelling.type)) return spelling;
  return STRICT_SUBSTITUTES.get(spelling.type) ?? { type: "text", length: spelling.length };
}
