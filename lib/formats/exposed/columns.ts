import { kotlin } from "../code/kotlin";
import { present, type Imports, type Piece } from "../code/layout";
import { declaredType, isComputed, isMoment, lengthOf, takesRandomUuid } from "../orm/fields";
import { kotlinConstant, kotlinLayout as layout } from "../orm/kotlin";
import type { Field, ModelEnum, View } from "../orm/model";

const { string } = kotlin;
const PACKAGE = "org.jetbrains.exposed.v1";

export interface Context {
  view: View;
  imports: Imports;
  /** Declarations that the tables rely on, each once. */
  preamble: Set<string>;
}

export const exposed = ({ imports }: Context, name: string, module = "core"): string =>
  imports.use(`${PACKAGE}.${module}`, name);

/** SQL as it stands, where Exposed wants an expression. */
export function rawSql(context: Context, sql: string): string {
  const method = layout.block(
    `override fun toQueryBuilder(queryBuilder: ${exposed(context, "QueryBuilder")})`,
    "queryBuilder.append(text)",
  );
  context.preamble.add(
    layout.block(`private class Sql<T>(private val text: String) : ${exposed(context, "Op")}<T>()`, method),
  );
  return `Sql(${string(sql)})`;
}

/** PostgreSQL takes no plain string for an enum or another type of its own. */
function typedText(context: Context, field: Field, text: string): string {
  if (context.view.dialect.id !== "postgresql") return text;
  const object = context.imports.use("org.postgresql.util", "PGobject");
  context.preamble.add(
    `private fun typed(name: String, text: String): ${object} = ${object}().apply {\n    type = name\n    value = text\n}`,
  );
  return `typed(${string(field.enum ? field.type.sql : field.type.name)}, ${text})`;
}

function enumColumn(context: Context, field: Field, { name }: ModelEnum): string {
  const read = `{ value -> ${name}.values().first { it.stored == value.toString() } }`;
  return layout.call(
    "customEnumeration",
    string(field.column.name),
    string(field.type.sql),
    read,
    `{ ${typedText(context, field, "it.stored")} }`,
  );
}

function otherColumn(context: Context, field: Field): string {
  const members = [
    "override fun sqlType(): String = sql",
    "override fun valueFromDB(value: Any): String = value.toString()",
    "override fun notNullValueToDB(value: String): Any = toDatabase(value)",
  ];
  const head = `private class AsText(private val sql: String, private val toDatabase: (String) -> Any) : ${exposed(context, "ColumnType")}<String>()`;
  context.preamble.add(layout.block(head, members.join("\n")));
  context.view.report("info", "Exposed has no column type for these, so their values are text", field);
  const typed = {
    ...field,
    enum: undefined,
    type: { ...field.type, name: field.column.array ? declaredType(field) : field.type.name },
  };
  return layout.call(
    "registerColumn<String>",
    string(field.column.name),
    `AsText(${string(declaredType(field))}) { ${typedText(context, typed, "it")} }`,
  );
}

type Kind = Field["column"]["type"]["kind"];
const PLAIN: Partial<Record<Kind, [builder: string, type: string]>> = {
  boolean: ["bool", "Boolean"],
  smallint: ["short", "Short"],
  integer: ["integer", "Int"],
  bigint: ["long", "Long"],
  real: ["float", "Float"],
  double: ["double", "Double"],
};
const TIMES: Partial<Record<Kind, string>> = {
  date: "date",
  time: "time",
  timestamp: "datetime",
  timestamptz: "timestamp",
};

/** The call that starts the column, and its Kotlin type where a default may need that. */
function typeCall(context: Context, field: Field): [call: string, type?: string] {
  const { id } = context.view.dialect;
  const { type, array, collation } = field.column;
  const name = string(field.column.name);
  const call = (builder: string, ...rest: Piece[]): string => `${builder}(${present([name, ...rest]).join(", ")})`;
  const plain = PLAIN[type.kind];
  const isText = !field.enum && /^(text|varchar|char)$/.test(type.kind) && field.type.name !== "citext";
  if (array) return [plain || isText ? call(`array<${plain?.[1] ?? "String"}>`) : otherColumn(context, field)];
  if (field.enum) return [enumColumn(context, field, field.enum)];
  if (plain)
    return field.type.unsigned && /int/.test(type.kind)
      ? [call(`u${plain[0]}`), `U${plain[1]}`]
      : [call(plain[0]), plain[1]];
  const collate = collation !== undefined && `collate = ${string(collation)}`;
  const length = lengthOf(field);
  if (isText && length) return [call(type.kind, String(length), collate)];
  if (isText) return [call({ mediumtext: "mediumText", longtext: "largeText" }[field.type.name] ?? "text", collate)];
  if (type.kind === "decimal" && !field.type.name.includes("money")) {
    return [
      call("decimal", String(type.precision ?? 38), String(type.precision === undefined ? 16 : (type.scale ?? 0))),
      "BigDecimal",
    ];
  }
  if (type.kind === "binary")
    return [
      id === "postgresql" || /^\d+$/.test(field.type.sizes[0] ?? "")
        ? call("binary", field.type.sizes[0])
        : call("blob"),
    ];
  if (type.kind === "uuid" && (id === "postgresql" || id === "sqlserver"))
    return [call(exposed(context, "javaUUID", "core.java")), "UUID"];
  if (type.kind === "json")
    return [
      call(exposed(context, field.type.name === "jsonb" ? "jsonb" : "json", "json") + "<String>", "{ it }", "{ it }"),
    ];
  const hasOffset = /^(timestamptz|datetimeoffset)$/.test(field.type.name);
  const time = field.type.name === "timetz" ? undefined : TIMES[type.kind];
  return [
    time ? call(exposed(context, hasOffset ? "timestampWithTimeZone" : time, "javatime")) : otherColumn(context, field),
  ];
}

const NOW = new Map(
  Object.entries({
    datetime: "CurrentDateTime",
    timestamp: "CurrentTimestamp",
    timestampWithTimeZone: "CurrentTimestampWithTimeZone",
  }),
);

function defaultStep(context: Context, field: Field, call: string, type = ""): Piece {
  const { constant, defaultSql, column } = field;
  if (takesRandomUuid(field)) {
    return `clientDefault { ${context.imports.use("java.util", "UUID")}.randomUUID()${type === "UUID" ? "" : ".toString()"} }`;
  }
  if (defaultSql === undefined || field.counted) return false;
  if (constant && !call.startsWith("registerColumn") && !field.enum)
    return `default(${kotlinConstant(field, constant, type)})`;
  const now = column.default?.kind === "now" && isMoment(field) && NOW.get(call.slice(0, call.indexOf("(")));
  return `defaultExpression(${now ? exposed(context, now, "javatime") : rawSql(context, defaultSql)})`;
}

/** `reference` is the step for a foreign key that stands on the column. */
export function columnProperty(context: Context, field: Field, reference: Piece): string {
  const { view } = context;
  const { column } = field;
  const [call, type] = typeCall(context, field);
  const sequence = column.default?.kind === "sequence" ? view.lookup.sequence(column.default.sequenceId) : undefined;
  const { generated } = column;
  const storage = view.dialect.id === "postgresql" || generated?.stored ? "STORED" : "VIRTUAL";
  return layout.chain(
    `val ${field.name} = ${call}`,
    field.counted && `autoIncrement(${sequence ? string(sequence.name) : ""})`,
    reference,
    defaultStep(context, field, call, type),
    column.nullable && !field.counted && "nullable()",
    generated &&
      view.dialect.id !== "sqlserver" &&
      `withDefinition(${string(`GENERATED ALWAYS AS (${view.sql(generated.sql)}) ${storage}`)})`,
    isComputed(field) && !field.counted && "databaseGenerated()",
  );
}
