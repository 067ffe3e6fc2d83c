import { actionWords } from "../actions";
import { javascript } from "../code/javascript";
import type { Imports, Piece } from "../code/layout";
import { tsArray, tsOptions } from "../code/typescript-layout";
import { declaredType, takesRandomUuid } from "../orm/fields";
import { rulesOf } from "../orm/input";
import type { Field, Link, Model, View } from "../orm/model";
import { constantText, driverType } from "../orm/typescript";

const { string } = javascript;

export interface Context {
  view: View;
  imports: Imports;
  /** The links that are written with their foreign key. */
  constrained: ReadonlySet<Link>;
}

/** The `DataTypes` that build a column of exactly this type. Any other type is written as its SQL. */
const COMMON = {
  smallint: "SMALLINT",
  integer: "INTEGER",
  int: "INTEGER",
  bigint: "BIGINT",
  date: "DATEONLY",
  time: "TIME",
};
const MYSQL = {
  ...COMMON,
  ...{
    "tinyint(1)": "BOOLEAN",
    tinyint: "TINYINT",
    mediumint: "MEDIUMINT",
    float: "FLOAT",
    double: "DOUBLE",
    json: "JSON",
  },
  ...{
    text: "TEXT",
    tinytext: 'TEXT("tiny")',
    mediumtext: 'TEXT("medium")',
    longtext: 'TEXT("long")',
    datetime: "DATE",
  },
  ...{ blob: "BLOB", tinyblob: 'BLOB("tiny")', mediumblob: 'BLOB("medium")', longblob: 'BLOB("long")' },
};
const DATA_TYPES: Record<View["dialect"]["id"], Record<string, string>> = {
  postgresql: {
    ...COMMON,
    ...{
      boolean: "BOOLEAN",
      real: "REAL",
      "double precision": "DOUBLE",
      numeric: "DECIMAL",
      text: "TEXT",
      uuid: "UUID",
    },
    ...{ timestamptz: "DATE", json: "JSON", jsonb: "JSONB", bytea: "BLOB", citext: "CITEXT", tsvector: "TSVECTOR" },
    ...{ inet: "INET", cidr: "CIDR", macaddr: "MACADDR" },
  },
  mysql: MYSQL,
  mariadb: MYSQL,
  sqlite: { ...COMMON, boolean: "BOOLEAN", real: "REAL", text: "TEXT", blob: "BLOB", datetime: "DATE", json: "JSON" },
  sqlserver: {
    ...COMMON,
    bit: "BOOLEAN",
    tinyint: "TINYINT",
    "nvarchar(max)": "TEXT",
    datetimeoffset: "DATE",
    "varbinary(max)": "BLOB",
  },
};

function dataType({ dialect }: View, field: Field): string | undefined {
  const { sql, name, sizes, unsigned } = field.type;
  if (field.enum && name === "enum") return `ENUM(...Object.values(${field.enum.name}))`;
  const exact = new Map(Object.entries(DATA_TYPES[dialect.id]));
  const plain = exact.get(sql.toLowerCase()) ?? (name.endsWith("int") ? exact.get(name) : undefined);
  if (plain) return unsigned ? `${plain}.UNSIGNED` : plain;
  if (sizes.length === 0 || unsigned || !sizes.every((size) => /^\d+$/.test(size))) return undefined;
  if (name === (dialect.id === "sqlserver" ? "nvarchar" : "varchar")) return `STRING(${sizes[0]})`;
  if (name === "char") return `CHAR(${sizes[0]})`;
  if (name === "datetime" && dialect.id !== "sqlite") return `DATE(${sizes[0]})`;
  return name === "numeric" || name === "decimal" ? `DECIMAL(${sizes.join(", ")})` : undefined;
}

function typeOf({ view, imports }: Context, field: Field): string {
  const { array, generated } = field.column;
  if (generated) {
    const sql = view.sql(generated.sql);
    const isStored = generated.stored || view.dialect.id === "postgresql";
    if (view.dialect.id === "sqlserver") return string(`AS (${sql})${isStored ? " PERSISTED" : ""}`);
    return string(`${declaredType(field)} GENERATED ALWAYS AS (${sql}) ${isStored ? "STORED" : "VIRTUAL"}`);
  }
  if (field.type.name === "enum" && view.dialect.id === "postgresql") {
    const reason = array
      ? "Sequelize casts these arrays to an enum named enum_<table>_<column>, which the SQL does not have"
      : "Where Sequelize builds the tables, it names the enums of these columns enum_<table>_<column>";
    view.report(array ? "warning" : "info", reason, field);
  }
  const known = dataType(view, field);
  if (!known) return string(declaredType(field));
  const types = imports.use("sequelize", "DataTypes");
  return array ? `${types}.ARRAY(${types}.${known})` : `${types}.${known}`;
}

export function valueType(view: View, field: Field): string {
  const known = dataType(view, field);
  if (field.enum) return field.enum.name;
  if (known === "BOOLEAN") return "boolean";
  if (known === "DATEONLY") return "string";
  if (known?.startsWith("JSON")) return "unknown";
  return known?.startsWith("DATE") ? "Date" : driverType(view, field);
}

export const literal = ({ imports }: Context, sql: string): string =>
  `${imports.use("sequelize", "literal")}(${string(sql)})`;

function defaultOf(context: Context, field: Field): Piece {
  const { constant, defaultSql } = field;
  if (takesRandomUuid(field)) return `${context.imports.use("sequelize", "DataTypes")}.UUIDV4`;
  const value = field.column.default;
  // The SQL would name the design's enum, and not the one that Sequelize builds.
  if (field.enum && field.column.array && value?.kind === "list") {
    const names = value.items.map((item) =>
      field.enum?.members.find(({ value: { id, name } }) =>
        item.kind === "literal" ? name === item.value : id === item.valueId,
      ),
    );
    return tsArray(names.map((member) => member && `${field.enum?.name}.${member.name}`));
  }
  if (constant?.kind === "member" && constant.text.includes(")")) {
    context.view.report(
      "warning",
      "Sequelize misreads an enum's default that has a bracket, so set these in your code",
      field,
    );
    return false;
  }
  if (constant?.kind === "member") return `${field.enum?.name}.${constant.member.name}`;
  return constant ? constantText(constant) : defaultSql !== undefined && literal(context, defaultSql);
}

/** Sequelize has no checks, but it can refuse the same values before they are sent. */
function validations(view: View, model: Model, field: Field): Piece {
  const options: Record<string, Piece> = {};
  for (const rule of rulesOf(view, model).get(field) ?? []) {
    if (rule.kind === "oneOf") options.isIn = `[[${rule.values.map(constantText).join(", ")}]]`;
    else if (rule.kind === "bound" && rule.operator === ">=") options.min = rule.text;
    else if (rule.kind === "bound" && rule.operator === "<=") options.max = rule.text;
  }
  return tsOptions(options);
}

/** Once a design has namespaces, Sequelize finds a table in the default one only if that is named too. */
export function schemaOf({ dialect, lookup }: View, { namespace }: Model): string | undefined {
  return dialect.defaultNamespace && lookup.design.namespaces.length > 0
    ? (namespace ?? dialect.defaultNamespace)
    : undefined;
}

function referenceOf(view: View, { to, references: [key], relation }: Link): Record<string, Piece> {
  const [table, schema] = [string(to.table.name), schemaOf(view, to)];
  const model = schema ? `{ tableName: ${table}, schema: ${string(schema)} }` : table;
  // Both are spelled out, since an association would fill in CASCADE and SET NULL.
  return {
    references: tsOptions({ model, key: string(key?.column.name ?? "") }),
    onDelete: string(actionWords(relation.onDelete).toUpperCase()),
    onUpdate: string(actionWords(relation.onUpdate).toUpperCase()),
  };
}

/** Sequelize lets a model have one counter. */
export const counterOf = ({ identity, fields }: Model): Field | undefined =>
  [...identity, ...fields].find((it) => it.counted);

/** Given no key, Sequelize adds a counter of its own, and then refuses the table's. */
export function keyOf(model: Model): Field[] {
  const counter = counterOf(model);
  return model.table.primaryKey ? model.identity : counter ? [counter] : [];
}

export function attribute(context: Context, model: Model, field: Field, unique: string | undefined): string {
  const { view } = context;
  const { column } = field;
  const isCounter = counterOf(model) === field;
  const isKey = keyOf(model).includes(field);
  const link = model.outgoing.find((it) => context.constrained.has(it) && it.fields[0] === field);
  if (field.counted && !isCounter)
    view.report("warning", "Sequelize builds one counter in a table, and these as plain columns", field);
  const options = tsOptions({
    type: typeOf(context, field),
    field: column.name !== field.name && string(column.name),
    primaryKey: isKey && "true",
    autoIncrement: isCounter && "true",
    autoIncrementIdentity:
      isCounter && view.dialect.id === "postgresql" && column.default?.kind === "identity" && "true",
    // It would refuse a row that leaves a generated column, or a second counter, to the database.
    allowNull: !column.nullable && !isKey && !column.generated && (isCounter || !field.counted) && "false",
    unique: unique !== undefined && string(unique),
    defaultValue: !field.counted && defaultOf(context, field),
    ...(link && referenceOf(view, link)),
    validate: validations(view, model, field),
    comment: column.comment && string(column.comment),
  });
  return `${field.name}: ${options}`;
}
