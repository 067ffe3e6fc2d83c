import type { Piece } from "../code/layout";
import { python } from "../code/python";
import { lengthOf } from "../orm/fields";
import type { Field } from "../orm/model";
import type { Context } from "./context";

export type FieldType = [callee: string, options?: Record<string, Piece>];

const PLAIN: Partial<Record<Field["column"]["type"]["kind"], string>> = {
  boolean: "BooleanField",
  real: "FloatField",
  double: "FloatField",
  text: "TextField",
  uuid: "UUIDField",
  date: "DateField",
  time: "TimeField",
  timestamp: "DateTimeField",
  timestamptz: "DateTimeField",
  interval: "DurationField",
  json: "JSONField",
  binary: "BinaryField",
};
const SIZES: Partial<Record<string, string>> = { smallint: "Small", integer: "", bigint: "Big" };

const POSTGRES_FIELDS = new Map(
  Object.entries({
    tsvector: "SearchVectorField",
    hstore: "HStoreField",
    int4range: "IntegerRangeField",
    int8range: "BigIntegerRangeField",
    numrange: "DecimalRangeField",
    tstzrange: "DateTimeRangeField",
    daterange: "DateRangeField",
  }),
);

/** The types that Django builds on PostgreSQL. It reads and writes the others, but would build these instead. */
const BUILT = /^(boolean|(small|big)int|integer|double precision|text|uuid|date|timestamptz|interval|jsonb|bytea)$/;
const BUILT_WITH_SIZES = /^(varchar|numeric)\(|^(time|inet|tsvector|hstore|int[48]range|(num|tstz|date)range)$/;

function otherType({ view, imports, guessed }: Context, field: Field): FieldType {
  const { name } = field.type;
  if (/^inet[46]?$/.test(name)) return ["models.GenericIPAddressField"];
  const own = view.dialect.id === "postgresql" ? POSTGRES_FIELDS.get(name) : undefined;
  if (own) return [imports.use(`django.contrib.postgres.${name === "tsvector" ? "search" : "fields"}`, own)];
  guessed.add(field);
  view.report("warning", "Django has no field for the types of these columns, so they are text fields", field);
  return ["models.TextField"];
}

function typeOf(context: Context, field: Field, choices: string | undefined): FieldType {
  const { type } = field.column;
  const isPostgres = context.view.dialect.id === "postgresql";
  if (field.enum) {
    const longest = field.enum.members.reduce((most, { value }) => Math.max(most, value.name.length), 1);
    return ["models.CharField", { max_length: String(longest), choices }];
  }
  // Elsewhere Django stores a UUID without its dashes, and a duration as a number.
  if (type.kind === "uuid" && !isPostgres && field.type.name !== "uuid")
    return ["models.CharField", { max_length: "36" }];
  if (type.kind === "interval" && !isPostgres) return ["models.CharField", { max_length: "64" }];
  if (type.kind === "decimal" && field.type.name !== "money") {
    const [digits, places] = type.precision === undefined ? [65, 30] : [type.precision, Math.max(type.scale ?? 0, 0)];
    return ["models.DecimalField", { max_digits: String(Math.max(digits, places)), decimal_places: String(places) }];
  }
  if (type.kind === "decimal" && !isPostgres) return ["models.DecimalField", { max_digits: "19", decimal_places: "4" }];
  const length = lengthOf(field);
  if (type.kind === "varchar" || type.kind === "char") {
    return length ? ["models.CharField", { max_length: String(length) }] : ["models.TextField"];
  }
  const size = SIZES[type.kind];
  if (size !== undefined) return [`models.${field.type.unsigned ? "Positive" : ""}${size}IntegerField`];
  // psycopg parses `json` itself, and JSONField would try again.
  const plain = isPostgres && field.type.name === "json" ? undefined : PLAIN[type.kind];
  return plain ? [`models.${plain}`] : otherType(context, field);
}

/** The field for one value of the column. `choices` is the text of an enum's choices. */
export function scalarType(context: Context, field: Field, choices?: string): FieldType {
  const [callee, options] = typeOf(context, field, choices);
  const { sql } = field.type;
  const isBuilt = BUILT.test(sql) || BUILT_WITH_SIZES.test(sql) || context.guessed.has(field);
  if (context.view.dialect.id === "postgresql" && !isBuilt) {
    const reason = "Where Django builds the tables, these get its nearest type, and an enum is a varchar with choices";
    context.view.report("info", reason, field);
  }
  const { collation } = field.column;
  const collates = collation !== undefined && /(Char|Text)Field$/.test(callee);
  return [callee, { ...options, db_collation: collates && python.string(collation) }];
}

export function counterType({ column }: Field): FieldType | undefined {
  const size = SIZES[column.type.kind];
  return size === undefined ? undefined : [`models.${size}AutoField`];
}
