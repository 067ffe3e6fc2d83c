import { lookupOf } from "@/lib/schema/lookup";
import type { BuiltInType, Column, Design, Table } from "@/lib/schema/model";
import { isMysql } from "../ddl/engine";
import { mapColumns } from "../ddl/fit/columns";
import { standInFor } from "../ddl/fit/foreign-types";
import { tidy } from "../ddl/values";
import { typeLabel } from "../sql-text";
import type { Conversion } from "./conversion";

type Retyping = [type: BuiltInType, loss?: string];

const SPATIAL = /^(geom|geography|(multi)?(point|linestring|polygon))/i;
/** Types that do more than hold a value. */
const BEHAVIOURS: [RegExp, string][] = [
  [/^citext|\.citext$/i, "it no longer ignores case by its type"],
  [/^timetz/i, "the time zone is not kept"],
  [/^rowversion/i, "it no longer changes with each update"],
  [/zerofill/i, "it is no longer padded with zeros"],
];

/** The portable type that holds every value of the source's. */
function portable({ from, to }: Conversion, type: BuiltInType, isPrisma: boolean): Retyping {
  const { native = "", ...plain } = type;
  if (type.kind === "other") {
    const standIn = /^bit\b/i.test(native) && from.id === "postgresql" ? undefined : standInFor(native);
    return [
      standIn ?? { kind: SPATIAL.test(native) ? "binary" : "text" },
      native ? `${to.label} has no such type` : "it had no type",
    ];
  }
  const loss = BEHAVIOURS.find(([pattern]) => pattern.test(native))?.[1];
  if (/\bunsigned\b/i.test(native) && isMysql(from.id)) {
    if (/^smallint/.test(native)) return [{ kind: "integer" }, loss];
    if (/^int/.test(native)) return [{ kind: "bigint" }, loss];
    if (/^bigint/.test(native)) return [{ kind: "bigint" }, `${to.label} has no unsigned numbers, so it ends at 2^63`];
  }
  // Every whole number in SQLite has 64 bits. Prisma keeps an Int to 32.
  if (from.id === "sqlite" && type.kind === "integer" && !isPrisma) return [{ kind: "bigint" }];
  if (native === "money" && from.id === "postgresql") return [{ kind: "decimal", precision: 19, scale: 2 }];
  const bytes = /^(var)?binary\((\d{1,4})\)$/.exec(native);
  if (bytes && Number(bytes[2]) <= 8000 && (isMysql(to.id) || to.id === "sqlserver")) {
    return [{ kind: "binary", native: Number(bytes[2]) > 255 ? `varbinary(${bytes[2]})` : native }];
  }
  const isUnsized =
    (type.kind === "varchar" || (type.kind === "char" && from.id === "sqlite")) && type.length === undefined;
  return [isUnsized && !isMysql(from.id) && from.id !== "sqlserver" ? { kind: "text" } : (plain as BuiltInType), loss];
}

/** Where the target's plain spelling of a portable type would hold less than the source's did. */
function widened({ from, to }: Conversion, type: BuiltInType): Retyping {
  if (to.id === "sqlite") {
    if (type.kind === "decimal" && (type.precision ?? Infinity) > 15) return [type, "SQLite keeps 15 digits"];
    return [type, type.kind === "interval" ? "SQLite has no intervals" : undefined];
  }
  if (type.kind === "decimal" && type.precision === undefined && to.id !== "postgresql")
    return [type, `${to.label} needs a size`];
  if (!isMysql(to.id)) return [type];
  if (type.kind === "text") return [{ kind: "text", native: "longtext" }];
  if (type.kind !== "timestamp" && type.kind !== "timestamptz" && type.kind !== "time") return [type];
  const precision = type.precision ?? (from.id === "sqlite" ? 3 : 6);
  if (type.kind !== "timestamptz") return [tidy({ kind: type.kind, precision: precision || undefined })];
  return [
    tidy({ kind: "timestamp", precision: precision || undefined }),
    `${to.label}'s own timestamp ends in 2038, so store UTC`,
  ];
}

/** SQLite fills in a primary key of type INTEGER even without AUTOINCREMENT. */
function isRowid(table: Table, { id, type, default: value }: Column): boolean {
  const isKey = table.primaryKey?.columnIds.length === 1 && table.primaryKey.columnIds[0] === id;
  return isKey && !value && type.kind === "integer" && type.native === undefined && !table.options?.withoutRowid;
}

export function convertTypes(design: Design, conversion: Conversion): Design {
  const { from, to } = conversion;
  const lookup = lookupOf(design);
  const borrowed = new Set(design.relations.flatMap(({ columnIds }) => columnIds));
  return mapColumns(design, conversion.report, (column, table, note) => {
    const { type: old } = column;
    if (old.kind === "enum" && (to.id === "sqlite" || to.id === "sqlserver") && !column.array) {
      note({ kind: "type", from: lookup.enum(old.enumId)?.name, to: "text with a check" });
    }
    if (old.kind === "enum" || old.kind === "domain") return column;
    const isPrisma = lookup.store(table.storeId)?.conventions === "prisma";
    const [middle, firstLoss] = portable(conversion, old, isPrisma);
    const [type, secondLoss] = widened(conversion, middle);
    const [before, after] = [typeLabel(from, lookup, column), typeLabel(to, lookup, { ...column, type })];
    const loss = firstLoss ?? secondLoss;
    if (loss || before.toLowerCase() !== after.toLowerCase())
      note(tidy({ kind: "type", from: before || undefined, to: after, loss }));
    if (from.id !== "sqlite" || isPrisma || borrowed.has(column.id) || !isRowid(table, column))
      return { ...column, type };
    note({ kind: "default", from: "the rowid", to: "auto-increment" });
    return { ...column, type, default: { kind: "autoIncrement" } };
  });
}
