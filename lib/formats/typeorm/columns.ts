import { isMysql } from "@/lib/dialects/ddl/engine";
import type { DialectId } from "@/lib/schema/kinds";
import { javascript } from "../code/javascript";
import { wordSet } from "../code/language";
import { lines, type Imports, type Piece } from "../code/layout";
import { tsCall, tsOptions } from "../code/typescript-layout";
import { currentTimestamp, isComputed, isMoment, lengthOf, takesRandomUuid } from "../orm/fields";
import type { Field, Model, View } from "../orm/model";
import { constantText, driverType, propertyType } from "../orm/typescript";

const { string } = javascript;

export interface EntityFile {
  view: View;
  model: Model;
  imports: Imports;
}

const MYSQL_TYPES = `bit int tinyint smallint mediumint bigint float double decimal date datetime timestamp time year char
  nchar varchar nvarchar blob text tinyblob tinytext mediumblob mediumtext longblob longtext enum set binary varbinary
  json geometry point linestring polygon multipoint multilinestring multipolygon geometrycollection`;

/** TypeORM refuses to start with a type that its driver does not list. */
const TYPES: Record<DialectId, ReadonlySet<string>> = {
  postgresql:
    wordSet(`smallint integer bigint numeric real money varchar char text citext hstore bytea bit varbit timetz
    timestamptz timestamp date time interval boolean enum point line lseg box path polygon circle cidr inet macaddr macaddr8
    tsvector tsquery uuid xml json jsonb jsonpath int4range int8range numrange tsrange tstzrange daterange int4multirange
    int8multirange nummultirange tsmultirange tstzmultirange datemultirange geometry geography cube ltree vector halfvec`),
  mysql: wordSet(MYSQL_TYPES),
  mariadb: wordSet(`${MYSQL_TYPES} uuid inet4 inet6`),
  sqlite:
    wordSet(`int integer tinyint smallint mediumint bigint character varchar nchar nvarchar text clob blob real double
    float numeric decimal boolean date time datetime json`),
  sqlserver:
    wordSet(`int bigint bit decimal money numeric smallint smallmoney tinyint float real date datetime2 datetime
    datetimeoffset smalldatetime time char varchar text nchar nvarchar ntext binary image varbinary hierarchyid sql_variant
    uniqueidentifier xml geometry geography rowversion`),
};
const NEAREST: Partial<Record<Field["column"]["type"]["kind"], string>> = {
  integer: "integer",
  smallint: "smallint",
  bigint: "bigint",
  char: "varchar",
  varchar: "varchar",
  interval: "interval",
};

export const decorator = ({ imports }: EntityFile, name: string, ...args: Piece[]): string =>
  tsCall(`@${imports.use("typeorm", name)}`, ...args);

function typeName(view: View, field: Field): string {
  const { name, sql } = field.type;
  const { kind } = field.column.type;
  if (sql === "tinyint(1)") return "boolean";
  if (name === "sysname") return "nvarchar";
  if (name === "double precision" || TYPES[view.dialect.id].has(name)) return name;
  view.report(
    "warning",
    "TypeORM does not know the types of these columns, so they get the nearest that it has",
    field,
  );
  return (view.dialect.id === "sqlite" && kind.startsWith("timestamp") ? "datetime" : NEAREST[kind]) ?? "text";
}

function sizeOptions(type: string, field: Field): Record<string, Piece> {
  const { sizes } = field.type;
  const [first, second] = sizes;
  if (type === "set")
    return { enum: `[${sizes.map((item) => string(item.slice(1, -1).replaceAll("''", "'"))).join(", ")}]` };
  if (type === "geometry" || type === "geography") {
    return { spatialFeatureType: first && string(first), srid: /^\d+$/.test(second ?? "") && second };
  }
  if (first === "max") return { length: '"MAX"' };
  if (!sizes.every((size) => /^\d+$/.test(size))) return {};
  if (/char|binary|^(var)?bit$|vec/.test(type)) return { length: first ?? lengthOf(field)?.toString() };
  return /^(numeric|decimal|float|double|time|datetime|interval)/.test(type) ? { precision: first, scale: second } : {};
}

function enumOptions({ view, model, imports }: EntityFile, field: Field): Record<string, Piece> {
  if (!field.enum || field.type.name !== "enum") return {};
  const { name, source, namespace } = field.enum;
  const isPostgres = view.dialect.id === "postgresql";
  if (isPostgres && namespace !== model.namespace) {
    view.report("warning", "TypeORM expects the enums of these columns in the namespace of their table", field);
  }
  return { enum: imports.use("./enums", name), enumName: isPostgres && string(source.name) };
}

function defaultOf({ imports }: EntityFile, field: Field): Piece {
  const { constant, defaultSql } = field;
  if (defaultSql === undefined || field.counted) return false;
  // TypeORM puts text between quotes without escaping it, and rounds a number that has no scale.
  if (!constant || /['\\]/.test(constant.text) || (constant.kind === "number" && constant.text.includes("."))) {
    return `() => ${string(defaultSql)}`;
  }
  if (constant.kind !== "member" || !field.enum) return constantText(constant);
  return `${imports.use("./enums", field.enum.name)}.${constant.member.name}`;
}

function valueType({ view, imports }: EntityFile, field: Field, type: string): string {
  if (field.enum) return imports.use("./enums", field.enum.name);
  const { kind } = field.column.type;
  if (type === "boolean") return "boolean";
  if (/^jsonb?$/.test(type)) return "unknown";
  if (type === "set") return "string[]";
  if (/^(vector|halfvec)$/.test(type)) return "number[]";
  if (kind === "date" || kind === "time" || (kind === "bigint" && view.dialect.id !== "sqlite")) return "string";
  return type === "datetime" ? "Date" : driverType(view, field);
}

/** How TypeORM's `@Generated` makes the value, if it does. */
function strategyOf({ view: { dialect } }: EntityFile, field: Field): string | undefined {
  const { default: value } = field.column;
  const isPostgres = dialect.id === "postgresql";
  if (field.counted) return isPostgres && value?.kind === "identity" ? "identity" : "increment";
  const isUuid = /^(uuid|uniqueidentifier)$/.test(field.type.name) && !field.column.array;
  return isUuid && (value?.kind === "uuid" || takesRandomUuid(field)) ? "uuid" : undefined;
}

/** `@UpdateDateColumn` leaves a new row's value to a default, and in MySQL changes the column's precision. */
export function isTouchedByHook({ dialect }: View, field: Field): boolean {
  const { touchedBy } = field.column;
  if (!touchedBy || !isMoment(field)) return false;
  return isMysql(dialect.id) ? touchedBy === "application" : field.defaultSql === undefined;
}

function decoratorName(view: View, field: Field, isKey: boolean): string {
  if (isKey) return "PrimaryColumn";
  if (!isMoment(field) || isMysql(view.dialect.id) || isTouchedByHook(view, field)) return "Column";
  if (field.column.touchedBy) return "UpdateDateColumn";
  return field.column.default?.kind === "now" && /^created(At|On)?$/.test(field.name) ? "CreateDateColumn" : "Column";
}

export function columnProperty(file: EntityFile, field: Field, keyFields: readonly Field[]): string {
  const { view, model } = file;
  const { column } = field;
  const isKey = keyFields.includes(field);
  const type = typeName(view, field);
  const strategy = strategyOf(file, field);
  const keyName =
    view.dialect.id === "postgresql" || view.dialect.id === "sqlserver" ? model.table.primaryKey?.name : undefined;
  const name = column.name !== field.name && string(column.name);
  const shared = {
    unsigned: field.type.unsigned && "true",
    generatedIdentity: strategy === "identity" && (isComputed(field) ? '"ALWAYS"' : '"BY DEFAULT"'),
    primaryKeyConstraintName: isKey && keyName !== undefined && string(keyName),
    comment: column.comment && string(column.comment),
  };
  const isReadOnly = isComputed(field) && !strategy;
  const options = {
    type: string(type),
    ...sizeOptions(type, field),
    ...enumOptions(file, field),
    array: column.array && "true",
    nullable: column.nullable && !isKey && "true",
    default: !strategy && defaultOf(file, field),
    onUpdate: isMysql(view.dialect.id) && column.touchedBy === "database" && string(currentTimestamp(field)),
    collation: column.collation && string(column.collation),
    asExpression: column.generated && string(view.sql(column.generated.sql)),
    generatedType:
      column.generated && (column.generated.stored || view.dialect.id === "postgresql" ? '"STORED"' : '"VIRTUAL"'),
    insert: isReadOnly && "false",
    update: (isReadOnly || column.immutable) && "false",
  };
  const isGeneratedKey = isKey && (strategy === "uuid" || (!!strategy && /int|decimal|numeric/.test(type)));
  const decorators = isGeneratedKey
    ? [
        decorator(
          file,
          "PrimaryGeneratedColumn",
          string(strategy),
          tsOptions({ name, type: strategy !== "uuid" && options.type, ...shared }),
        ),
      ]
    : [
        decorator(file, decoratorName(view, field, isKey), tsOptions({ name, ...options, ...shared })),
        strategy && decorator(file, "Generated", string(strategy === "identity" ? "increment" : strategy)),
      ];
  if (takesRandomUuid(field) && !strategy)
    view.report("warning", "TypeORM makes UUIDs only for a uuid column, so set these in your code", field);
  return lines(
    ...javascript.doc(column.comment),
    ...decorators,
    `${field.name}!: ${propertyType(field, valueType(file, field, type))};`,
  );
}
