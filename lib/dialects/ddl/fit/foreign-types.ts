import type { BuiltInType } from "@/lib/schema/model";

const varchar = (length: number): BuiltInType => ({ kind: "varchar", length });

/** Types that only some engines have, and the portable type that holds their values. */
const STAND_INS: [RegExp, BuiltInType][] = [
  [/^bool(ean)?$|^bit(\(1\))?$/, { kind: "boolean" }],
  [/^(tinyint|year|smallserial|int2)\b/, { kind: "smallint" }],
  [/^(mediumint|serial|int4)\b/, { kind: "integer" }],
  [/^(bigserial|int8|long|oid|bit)\b/, { kind: "bigint" }],
  [/^(double|float8)\b/, { kind: "double" }],
  [/^(number|money)\b/, { kind: "decimal" }],
  [/^(timestamptz|datetimeoffset)\b|^timestamp\b.* with time zone/, { kind: "timestamptz" }],
  [/^(datetime2?|smalldatetime)\b|^timestamp\b.* without time zone/, { kind: "timestamp" }],
  [/^(uuid|uniqueidentifier)$/, { kind: "uuid" }],
  [/^jsonb?$/, { kind: "json" }],
  [/^(bytea|\w*blob|image|rowversion|timestamp$)/, { kind: "binary" }],
  [/^(inet[46]?|cidr|macaddr8?)$/, varchar(45)],
  [/^(string|varchar2|name)\b/, varchar(255)],
  [/^(citext|clob|(tiny|medium|long)text)$/, { kind: "text" }],
];

export function standInFor(native: string): BuiltInType | undefined {
  const text = native.toLowerCase();
  return STAND_INS.find(([pattern]) => pattern.test(text))?.[1];
}
