import type { BuiltInType } from "@/lib/schema/model";

export const SCALARS = ["String", "Boolean", "Int", "BigInt", "Float", "Decimal", "DateTime", "Json", "Bytes"] as const;
export type Scalar = (typeof SCALARS)[number];

export interface NativeType {
  scalar: Scalar;
  /** What follows `@db.`. */
  name: string;
  /** The database's spellings, the usual one first. */
  sql: string[];
  /** The portable type that it is, then those that it stands in for. The first entry to list a type is its default. */
  kinds: BuiltInType["kind"][];
  /** The largest value of each argument. */
  limits?: number[];
  /** The argument to give where Prisma demands one and the column has none. */
  implied?: string;
}

function type(
  scalar: Scalar,
  name: string,
  sql: string,
  kinds: NativeType["kinds"],
  limits?: number[],
  implied?: string,
): NativeType {
  return { scalar, name, sql: sql.split(", "), kinds, limits, implied };
}

export const POSTGRESQL_TYPES = [
  type("Boolean", "Boolean", "boolean, bool", ["boolean"]),
  type("Int", "SmallInt", "smallint, int2", ["smallint"]),
  type("Int", "Integer", "integer, int, int4", ["integer"]),
  type("Int", "Oid", "oid", ["other"]),
  type("BigInt", "BigInt", "bigint, int8", ["bigint"]),
  type("Float", "Real", "real, float4", ["real"]),
  type("Float", "DoublePrecision", "double precision, float8", ["double"]),
  type("Decimal", "Decimal", "numeric, decimal", ["decimal"], [1000, 1000]),
  type("Decimal", "Money", "money", ["decimal"]),
  type("String", "Text", "text", ["text"]),
  type("String", "VarChar", "varchar, character varying", ["varchar"], [Infinity]),
  type("String", "Char", "char, character, bpchar", ["char"], [Infinity]),
  type("String", "Citext", "citext, public.citext, extensions.citext", ["text"]),
  type("String", "Uuid", "uuid", ["uuid"]),
  type("String", "Inet", "inet", ["other"]),
  type("String", "Xml", "xml", ["other"]),
  type("String", "Bit", "bit", ["other"], [Infinity]),
  type("String", "VarBit", "varbit, bit varying", ["other"], [Infinity]),
  type("DateTime", "Timestamp", "timestamp, timestamp without time zone", ["timestamp"], [6]),
  type("DateTime", "Timestamptz", "timestamptz, timestamp with time zone", ["timestamptz"], [6]),
  type("DateTime", "Date", "date", ["date"]),
  type("DateTime", "Time", "time, time without time zone", ["time"], [6]),
  type("DateTime", "Timetz", "timetz, time with time zone", ["time"], [6]),
  type("Json", "JsonB", "jsonb", ["json"]),
  type("Json", "Json", "json", ["json"]),
  type("Bytes", "ByteA", "bytea", ["binary"]),
];

const COCKROACH_NAMES = new Map(
  Object.entries({
    Boolean: "Bool",
    SmallInt: "Int2",
    Integer: "Int4",
    BigInt: "Int8",
    Real: "Float4",
    DoublePrecision: "Float8",
    Text: "String",
    VarChar: "String",
    ByteA: "Bytes",
  }),
);

export const COCKROACHDB_TYPES = [
  ...POSTGRESQL_TYPES.filter(({ name }) => !["Money", "Citext", "Xml", "Json"].includes(name)).map((entry) => ({
    ...entry,
    name: COCKROACH_NAMES.get(entry.name) ?? entry.name,
  })),
  type("String", "CatalogSingleChar", '"char"', ["other"]),
];

export const MYSQL_TYPES = [
  type("Boolean", "TinyInt", "boolean, bool, tinyint(1)", ["boolean"]),
  type("Boolean", "UnsignedTinyInt", "tinyint(1) unsigned", ["boolean"]),
  type("Boolean", "Bit", "bit(1)", ["boolean"], [1], "1"),
  type("Int", "SmallInt", "smallint", ["smallint"]),
  type("Int", "UnsignedSmallInt", "smallint unsigned", ["smallint"]),
  type("Int", "TinyInt", "tinyint", ["smallint"]),
  type("Int", "UnsignedTinyInt", "tinyint unsigned", ["smallint"]),
  type("Int", "Year", "year", ["smallint"]),
  type("Int", "Int", "int, integer", ["integer"]),
  type("Int", "UnsignedInt", "int unsigned, integer unsigned", ["integer"]),
  type("Int", "MediumInt", "mediumint", ["integer"]),
  type("Int", "UnsignedMediumInt", "mediumint unsigned", ["integer"]),
  type("BigInt", "BigInt", "bigint", ["bigint"]),
  type("BigInt", "UnsignedBigInt", "bigint unsigned", ["bigint"]),
  type("Float", "Float", "float", ["real"]),
  type("Float", "Double", "double, double precision, real", ["double"]),
  type("Decimal", "Decimal", "decimal, numeric", ["decimal"], [65, 30]),
  type("String", "VarChar", "varchar", ["varchar"], [65_535], "191"),
  type("String", "Char", "char", ["char", "uuid"], [255], "1"),
  type("String", "Text", "text", ["text"]),
  type("String", "TinyText", "tinytext", ["text"]),
  type("String", "MediumText", "mediumtext", ["text"]),
  type("String", "LongText", "longtext", ["text"]),
  type("DateTime", "DateTime", "datetime", ["timestamp"], [6]),
  type("DateTime", "Timestamp", "timestamp", ["timestamptz"], [6]),
  type("DateTime", "Date", "date", ["date"]),
  type("DateTime", "Time", "time", ["time"], [6]),
  type("Json", "Json", "json", ["json"]),
  type("Bytes", "LongBlob", "longblob", ["binary"]),
  type("Bytes", "Blob", "blob", ["binary"]),
  type("Bytes", "TinyBlob", "tinyblob", ["binary"]),
  type("Bytes", "MediumBlob", "mediumblob", ["binary"]),
  type("Bytes", "Binary", "binary", ["binary"], [255], "1"),
  type("Bytes", "VarBinary", "varbinary", ["binary"], [65_535], "255"),
  type("Bytes", "Bit", "bit", ["other"], [64], "1"),
];

/** Prisma has no `@db` attributes for SQLite, so each type goes by its scalar's name. */
export const SQLITE_TYPES = [
  type("Boolean", "Boolean", "boolean", ["boolean"]),
  type("Int", "Int", "integer", ["integer", "smallint"]),
  type("BigInt", "BigInt", "bigint", ["bigint"]),
  type("Float", "Float", "real", ["double", "real"]),
  type("Decimal", "Decimal", "decimal", ["decimal"]),
  type("String", "String", "text", ["text", "varchar", "char", "uuid", "interval"]),
  type("DateTime", "DateTime", "datetime", ["timestamp", "timestamptz", "date", "time"]),
  type("Json", "Json", "jsonb", ["json"]),
  type("Bytes", "Bytes", "blob", ["binary"]),
];

export const SQLSERVER_TYPES = [
  type("Boolean", "Bit", "bit", ["boolean"]),
  type("Int", "Bit", "bit", ["boolean"]),
  type("Int", "SmallInt", "smallint", ["smallint"]),
  type("Int", "TinyInt", "tinyint", ["smallint"]),
  type("Int", "Int", "int, integer", ["integer"]),
  type("BigInt", "BigInt", "bigint", ["bigint"]),
  type("Float", "Real", "real", ["real"]),
  type("Float", "Float", "float, double precision", ["double"], [53]),
  type("Decimal", "Decimal", "decimal, numeric", ["decimal"], [38, 38]),
  type("Float", "Money", "money", ["decimal"]),
  type("Float", "SmallMoney", "smallmoney", ["decimal"]),
  type("String", "VarChar", "varchar", ["varchar"], [8000]),
  type("String", "NVarChar", "nvarchar", ["varchar", "json"], [4000]),
  type("String", "Char", "char", ["char"], [8000]),
  type("String", "NChar", "nchar", ["char"], [4000]),
  type("String", "Text", "text", ["text"]),
  type("String", "NText", "ntext", ["text"]),
  type("String", "UniqueIdentifier", "uniqueidentifier", ["uuid"]),
  type("String", "Xml", "xml", ["other"]),
  type("DateTime", "DateTime2", "datetime2", ["timestamp"]),
  type("DateTime", "DateTime", "datetime", ["timestamp"]),
  type("DateTime", "SmallDateTime", "smalldatetime", ["timestamp"]),
  type("DateTime", "DateTimeOffset", "datetimeoffset", ["timestamptz"]),
  type("DateTime", "Date", "date", ["date"]),
  type("DateTime", "Time", "time", ["time"]),
  type("Bytes", "VarBinary", "varbinary", ["binary"], [8000]),
  type("Bytes", "Binary", "binary", ["binary"], [8000]),
  type("Bytes", "Image", "image", ["binary"]),
];

export const MONGODB_TYPES = [
  type("Boolean", "Bool", "bool", ["boolean"]),
  type("Int", "Int", "int", ["integer", "smallint"]),
  type("BigInt", "Long", "long", ["bigint"]),
  type("Int", "Long", "long", ["bigint"]),
  type("Float", "Double", "double", ["double", "real"]),
  type("String", "String", "string", ["text", "varchar", "char", "uuid", "decimal", "time", "interval"]),
  type("String", "ObjectId", "objectId", ["text"]),
  type("DateTime", "Date", "date", ["timestamptz", "timestamp", "date"]),
  type("DateTime", "Timestamp", "timestamp", ["timestamptz"]),
  type("Json", "Json", "object", ["json"]),
  type("Bytes", "BinData", "binData", ["binary"]),
  type("Bytes", "ObjectId", "objectId", ["binary"]),
];
