import type { Field, View } from "../orm/model";

/** Diesel's SQL type, and the Rust type that it loads into. */
export type Types = [sql: string, rust?: string];

type Kind = Field["column"]["type"]["kind"];

const BY_KIND: Partial<Record<Kind, Types>> = {
  boolean: ["Bool", "bool"],
  smallint: ["SmallInt", "i16"],
  integer: ["Integer", "i32"],
  bigint: ["BigInt", "i64"],
  real: ["Float", "f32"],
  double: ["Double", "f64"],
  decimal: ["Numeric", "bigdecimal::BigDecimal"],
  date: ["Date", "chrono::NaiveDate"],
  time: ["Time", "chrono::NaiveTime"],
  timestamp: ["Timestamp", "chrono::NaiveDateTime"],
  timestamptz: ["Timestamp", "chrono::NaiveDateTime"],
  binary: ["Binary", "Vec<u8>"],
};

const POSTGRES = new Map<string, Types>([
  ["timestamptz", ["Timestamptz", "chrono::DateTime<chrono::Utc>"]],
  ["uuid", ["Uuid", "uuid::Uuid"]],
  ["json", ["Json", "serde_json::Value"]],
  ["jsonb", ["Jsonb", "serde_json::Value"]],
  ["citext", ["Citext", "String"]],
  ["inet", ["Inet", "ipnetwork::IpNetwork"]],
  ["cidr", ["Cidr", "ipnetwork::IpNetwork"]],
  ["macaddr", ["MacAddr", "[u8; 6]"]],
  ["oid", ["Oid", "u32"]],
  ["money", ["Money", "diesel::pg::data_types::PgMoney"]],
  ["int4range", ["Range<Integer>", "(std::ops::Bound<i32>, std::ops::Bound<i32>)"]],
  ["int8range", ["Range<BigInt>", "(std::ops::Bound<i64>, std::ops::Bound<i64>)"]],
]);
const MYSQL = new Map<string, Types>([
  ["tinyint", ["TinyInt", "i8"]],
  ["datetime", ["Datetime", "chrono::NaiveDateTime"]],
  ["json", ["Json", "serde_json::Value"]],
]);

/** Nothing where Diesel has no SQL type for the column's, which the schema must then declare. */
export function builtInTypes(
  { dialect: { id } }: View,
  { column: { type }, type: { name, unsigned } }: Field,
): Types | undefined {
  const plain = BY_KIND[type.kind] ?? ["Text", "String"];
  if (id === "sqlite") return type.kind === "decimal" ? ["Double", "f64"] : plain;
  if (id === "postgresql") {
    if (type.kind === "interval") return ["Interval", "diesel::pg::data_types::PgInterval"];
    return POSTGRES.get(name) ?? (type.kind === "other" || name === "timetz" ? undefined : plain);
  }
  if (type.kind === "other") return name === "set" ? plain : ["Binary", "Vec<u8>"];
  const [sql, rust = ""] = (type.kind === "boolean" ? undefined : MYSQL.get(name)) ?? plain;
  return unsigned && /^i\d/.test(rust) ? [`Unsigned<${sql}>`, rust.replace("i", "u")] : [sql, rust];
}
