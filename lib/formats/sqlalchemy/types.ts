import type { DialectId } from "@/lib/schema/kinds";
import { wordSet } from "../code/language";
import { python } from "../code/python";
import { pythonCall } from "../code/python-layout";
import type { Field } from "../orm/model";
import type { Context } from "./context";

const SQL_TYPE = `class SqlType(sa.types.UserDefinedType):
    """A type that SQLAlchemy has no class for. Its values pass through as the driver gives them."""

    cache_ok = True

    def __init__(self, name):
        self.name = name

    def get_col_spec(self, **options):
        return self.name`;

const MYSQL = "bit double float longblob longtext mediumblob mediumint mediumtext tinyblob tinyint tinytext year";

/** Each dialect's module, and the types that it has under their own names. */
const MODULES: Record<DialectId, [string, ReadonlySet<string>]> = {
  postgresql: [
    "postgresql",
    wordSet(`bit cidr daterange hstore inet int4range int8range json jsonb macaddr money numrange oid regclass tsrange
      tstzrange tsvector`),
  ],
  mysql: ["mysql", wordSet(MYSQL)],
  mariadb: ["mysql", wordSet(MYSQL)],
  sqlite: ["sqlite", wordSet("")],
  sqlserver: [
    "mssql",
    wordSet("image money ntext rowversion smalldatetime smallmoney sql_variant tinyint uniqueidentifier xml"),
  ],
};

/** The generic types that build exactly this, with the same sizes. */
const GENERIC = new Map(
  Object.entries({
    boolean: "Boolean",
    smallint: "SmallInteger",
    integer: "Integer",
    int: "Integer",
    bigint: "BigInteger",
    real: "REAL",
    numeric: "Numeric",
    decimal: "DECIMAL",
    text: "Text",
    varchar: "String",
    nvarchar: "NVARCHAR",
    char: "CHAR",
    nchar: "NCHAR",
    date: "Date",
    bytea: "LargeBinary",
    blob: "LargeBinary",
    binary: "BINARY",
    varbinary: "VARBINARY",
  }),
);

function timeType(context: Context, { name, sizes: [size] }: Field["type"], own: (name: string) => string): string {
  const { id } = context.view.dialect;
  const timezone = name.endsWith("tz") && "True";
  const base = name.replace(/tz$/, "");
  const generic = { time: "Time", interval: "Interval", [id === "postgresql" ? "timestamp" : "datetime"]: "DateTime" }[
    base
  ];
  if (generic && (size === undefined || id === "sqlite"))
    return timezone ? `sa.${generic}(timezone=True)` : `sa.${generic}`;
  return pythonCall(own(base), [], { timezone, [id === "mysql" || id === "mariadb" ? "fsp" : "precision"]: size });
}

function itemType(context: Context, field: Field): string {
  const { view, imports, variables, preamble } = context;
  const { id } = view.dialect;
  const { name, sql, unsigned } = field.type;
  const { kind } = field.column.type;
  const [module, ownTypes] = MODULES[id];
  const own = (type: string): string => `${imports.use("sqlalchemy.dialects", module)}.${type.toUpperCase()}`;
  const sizes = field.type.sizes.filter((size) => size !== "max");
  const collation =
    field.column.collation !== undefined && /text|char/.test(name) && python.string(field.column.collation);
  const sized = (callee: string): string =>
    pythonCall(callee, sizes, { unsigned: unsigned && "True", collation }).replace(/\(\)$/, "");

  if (field.enum) return variables.get(field.enum.source.id) ?? "sa.Text";
  if (kind === "boolean") return "sa.Boolean";
  if (kind === "json" && id !== "postgresql") return "sa.JSON";
  if (id === "postgresql" && name === "uuid") return `${own(name)}(as_uuid=True)`;
  if (name === "double precision" && id === "postgresql") return own("double_precision");
  if (id === "sqlserver" && name === "float") return "sa.Float";
  // Only INTEGER makes a key that SQLite numbers.
  if (id === "sqlite" && field.counted) return "sa.Integer";
  if (sizes.every((size) => /^\d+$/.test(size))) {
    if (
      /^(time(stamp)?(tz)?|datetime(2|offset)?|interval)$/.test(name) &&
      (id !== "sqlite" || /^(date)?time$/.test(name))
    ) {
      return timeType(context, field.type, own);
    }
    if (ownTypes.has(name) || (unsigned && GENERIC.has(name))) return sized(own(name === "int" ? "integer" : name));
    const generic = GENERIC.get(name);
    if (generic) return /Integer|REAL/.test(generic) ? `sa.${generic}` : sized(`sa.${generic}`);
  }
  preamble.add(SQL_TYPE);
  return `SqlType(${python.string(sql)})`;
}

export function typeOf(context: Context, field: Field): string {
  const item = itemType(context, field);
  return field.column.array ? `${context.imports.use("sqlalchemy.dialects", "postgresql")}.ARRAY(${item})` : item;
}
