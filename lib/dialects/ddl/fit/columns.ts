import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { BuiltInType, Column, ColumnDefault, Design, Id, Table } from "@/lib/schema/model";
import { isMysql } from "../engine";
import { baseTypeOf, isIntegerType, isNumberType, tidy } from "../values";
import type { Change, Report, Target } from "./change";
import { standInFor } from "./foreign-types";

const MYSQL_OTHER_TYPES = /^(set|bit|vector|inet[46]|uuid|geom\w+|(multi)?(point|linestring|polygon))\b/i;
const MYSQL_SIZES = { precision: 65, scale: 38, varchar: 65_535, char: 255, fraction: 6 };
const SQLSERVER_SIZES = { precision: 38, scale: 38, varchar: 4000, char: 4000, fraction: 7 };
const POSTGRESQL_SIZES = { precision: 1000, scale: 1000, varchar: 10_485_760, char: 10_485_760, fraction: 6 };

type Note = (change: Omit<Change, "objectId" | "object">) => void;

/** The nearest type that the engine has, with the reason, when it lacks this one. */
function nearestType(type: BuiltInType, { id, label }: Target): [BuiltInType, string] | undefined {
  if (id === "sqlite") return undefined;
  if (type.kind === "other") {
    if (id === "postgresql" || (isMysql(id) && MYSQL_OTHER_TYPES.test(type.native))) return undefined;
    // In SQL Server an unknown name may be a type that the database has and the script does not.
    const standIn = standInFor(type.native) ?? (isMysql(id) ? { kind: "text" } : undefined);
    return standIn && [standIn, `${label} has no such type`];
  }
  if (type.kind === "interval" && id !== "postgresql")
    return [{ kind: "varchar", length: 64 }, `${label} has no intervals`];
  if (type.native !== undefined) return undefined;
  const most = id === "postgresql" ? POSTGRESQL_SIZES : id === "sqlserver" ? SQLSERVER_SIZES : MYSQL_SIZES;
  if ((type.kind === "varchar" || type.kind === "char") && (type.length ?? 0) > most[type.kind]) {
    const fitsVarchar = (type.length ?? 0) <= most.varchar;
    return [
      fitsVarchar ? { kind: "varchar", length: type.length } : { kind: "text" },
      `it is too long for ${label}'s ${type.kind}`,
    ];
  }
  if (type.kind === "decimal" && type.precision !== undefined) {
    const precision = Math.min(Math.max(type.precision, type.scale ?? 0, 1), most.precision);
    const scale = Math.min(Math.max(type.scale ?? 0, 0), precision, id === "mysql" ? 30 : most.scale);
    const isSame = precision === type.precision && scale === (type.scale ?? 0);
    return isSame ? undefined : [{ kind: "decimal", precision, scale }, `${label} has no decimal of that size`];
  }
  const isTooFine = "precision" in type && (type.precision ?? 0) > most.fraction;
  return isTooFine
    ? [{ ...type, precision: most.fraction }, `${label} keeps ${most.fraction} digits of a second`]
    : undefined;
}

function listAsJson(lookup: Lookup, column: Column): ColumnDefault | undefined {
  if (column.default?.kind !== "list") return undefined;
  const isBare = isNumberType(column.type) || column.type.kind === "boolean";
  const items = column.default.items.map((item) => {
    const text = item.kind === "literal" ? item.value : (lookup.enumValue(item.valueId)?.name ?? "");
    return isBare ? text : JSON.stringify(text);
  });
  return { kind: "literal", value: `[${items.join(",")}]` };
}

function fitType(lookup: Lookup, column: Column, target: Target, note: Note): Column {
  const { type } = column;
  if (column.array && target.id !== "postgresql") {
    const value = listAsJson(lookup, column);
    note({ kind: "type", from: "an array", to: "JSON", loss: `${target.label} has no arrays` });
    if (column.default && !value) note({ kind: "default", loss: "it is an array" });
    return tidy({ ...column, type: { kind: "json" }, array: undefined, collation: undefined, default: value });
  }
  if (type.kind === "enum" && !lookup.enum(type.enumId)?.values.length && target.id !== "postgresql") {
    note({ kind: "type", to: "text", loss: "its enum has no values" });
    return { ...column, type: { kind: "text" } };
  }
  if (type.kind === "enum" || type.kind === "domain") return column;
  const [nearest, loss] = nearestType(type, target) ?? [];
  if (!nearest) return column;
  const from = type.kind === "interval" ? type.kind : target.formatType(type);
  note({ kind: "type", from, to: target.formatType(nearest), loss });
  return { ...column, type: nearest };
}

/** MySQL's usual collations take `class` and `Class`, or `e` and `é`, for one value, and refuse an enum with both. */
function fitEnumCollation(lookup: Lookup, table: Table, column: Column, { id, label }: Target, note: Note): Column {
  if (!isMysql(id) || column.type.kind !== "enum" || (column.collation ?? table.options?.COLLATE)) return column;
  const values = lookup.enum(column.type.enumId)?.values ?? [];
  const folded = values.map(({ name }) => name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase());
  if (new Set(folded).size === values.length) return column;
  note({ kind: "column", from: `${label}'s usual collation`, to: "utf8mb4_bin, which tells its values apart" });
  return { ...column, collation: "utf8mb4_bin" };
}

/** Why this column cannot count, if it cannot. */
function counterProblem(lookup: Lookup, table: Table, column: Column, { id, label }: Target): string | undefined {
  const type = baseTypeOf(lookup, column.type);
  if (!(id === "postgresql" || id === "sqlite" ? isIntegerType(type) : isNumberType(type) || type.kind === "boolean")) {
    return `${label} counts only in whole numbers`;
  }
  const isKey = table.primaryKey?.columnIds.length === 1 && table.primaryKey.columnIds[0] === column.id;
  if (id === "sqlite") return isKey ? undefined : "SQLite counts only in a primary key of one column";
  if (id === "postgresql") return undefined;
  const counters = table.columns.filter(isCounter);
  const chosen = counters.find((each) => table.primaryKey?.columnIds.includes(each.id)) ?? counters[0];
  return chosen?.id === column.id ? undefined : `${label} allows one counter in a table`;
}

export function isCounter({ default: value }: Column): boolean {
  return value?.kind === "autoIncrement" || value?.kind === "identity";
}

function fitCounter(lookup: Lookup, table: Table, column: Column, target: Target, note: Note): Column {
  if (!isCounter(column)) return column;
  const loss = counterProblem(lookup, table, column, target);
  if (loss) {
    note({ kind: "default", loss });
    return tidy({ ...column, default: undefined });
  }
  if (target.id === "postgresql" || target.id === "sqlserver") return column;
  const { default: value } = column;
  if (value?.kind === "identity") {
    const isPlain = (value.start ?? "1") === "1" && (value.increment ?? "1") === "1";
    note({
      kind: "default",
      from: "identity",
      to: "auto-increment",
      loss: isPlain ? undefined : "it counts from 1 in steps of 1",
    });
  }
  // SQLite's INTEGER has 64 bits, and no other spelling may count.
  return {
    ...column,
    default: { kind: "autoIncrement" },
    type: target.id === "sqlite" ? { kind: "integer" } : column.type,
  };
}

function fitBehaviour(column: Column, { id, label }: Target, note: Note): Column {
  let result = column;
  const canBeTouched = isMysql(id) && (column.type.kind === "timestamp" || column.type.kind === "timestamptz");
  if (column.touchedBy === "database" && !canBeTouched) {
    note({ kind: "column", from: "ON UPDATE", loss: `in ${label} that takes a trigger, or the application` });
    result = { ...result, touchedBy: "application" };
  }
  if (id === "postgresql" && column.generated && !column.generated.stored) {
    note({ kind: "column", from: "virtual", to: "stored" });
    result = { ...result, generated: { ...column.generated, stored: true } };
  }
  if (isMysql(id) && [...(column.comment ?? "")].length > 1024) {
    note({ kind: "column", from: "the end of its comment", loss: `${label} keeps 1,024 characters` });
    result = { ...result, comment: [...(column.comment ?? "")].slice(0, 1024).join("") };
  }
  return result;
}

export function mapColumns(
  design: Design,
  report: Report,
  change: (column: Column, table: Table, note: Note) => Column,
): Design {
  const tables = design.tables.map((table) => {
    const columns = table.columns.map((column) =>
      change(column, table, (details) =>
        report({ ...details, objectId: column.id, object: `${table.name}.${column.name}` }),
      ),
    );
    return columns.every((column, at) => column === table.columns[at]) ? table : { ...table, columns };
  });
  return { ...design, tables };
}

export function fitColumns(design: Design, target: Target, report: Report): Design {
  const lookup = lookupOf(design);
  return mapColumns(design, report, (column, table, note) => {
    const typed = fitEnumCollation(lookup, table, fitType(lookup, column, target, note), target, note);
    return fitBehaviour(fitCounter(lookup, table, typed, target, note), target, note);
  });
}

export function retype(
  design: Design,
  types: ReadonlyMap<Id, [BuiltInType, string]>,
  target: Target,
  report: Report,
): Design {
  if (!types.size) return design;
  return mapColumns(design, report, (column, _table, note) => {
    const [type, loss] = types.get(column.id) ?? [];
    if (!type || column.type.kind === "enum" || column.type.kind === "domain") return column;
    note({ kind: "type", from: target.formatType(column.type), to: target.formatType(type), loss });
    return { ...column, type };
  });
}
