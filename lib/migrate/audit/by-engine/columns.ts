import { isMysql } from "@/lib/dialects/ddl/engine";
import { enumValuesOf, withEnumValues } from "@/lib/dialects/ddl/migrate/enum-values";
import { countNulls, countRows, measureValues } from "@/lib/dialects/ddl/migrate/probes";
import type { ColumnSyntax } from "@/lib/dialects/ddl/parse/syntax";
import type { Catalog } from "@/lib/dialects/ddl/replay/catalog";
import { readColumn } from "@/lib/dialects/ddl/replay/columns";
import type { Column } from "@/lib/schema/model";
import { type Inspection, NO_DESIGN, report, type Target } from "./inspection";

/** With its enum or its domain spelled out, as a renderer compares it. Only the type and a stated encoding count. */
function comparable({ enums, domainsById, engine }: Catalog, column: Column, withEncoding: boolean): Column {
  const { type } = column;
  const plain = withEncoding ? column : { ...column, collation: undefined, options: {} };
  if (type.kind === "domain") return { ...plain, type: domainsById.get(type.domainId)?.type ?? type };
  const item = type.kind === "enum" && enums.get(type.enumId);
  if (!item) return plain;
  const native = `enum(${item.values.map(({ name }) => engine.quoteText(name)).join(",")})`;
  return withEnumValues({ ...plain, type: { kind: "other", native } }, item);
}

function typeLabel({ engine }: Catalog, { type }: Column): string {
  return type.kind === "enum" || type.kind === "domain" ? type.kind : engine.formatType(type);
}

export function addColumn(inspection: Inspection, { said, sql }: Target, syntax: ColumnSyntax): void {
  const column = readColumn(inspection.catalog, syntax, "audited");
  const label = `column ${said}.${column.name}`;
  const { kind = "" } = column.default ?? {};
  const isComputed = syntax.generated ? syntax.generated.stored : /^(autoIncrement|identity|uuid|sequence)$/.test(kind);
  if (isComputed) report(inspection, "volatile-default", label, countRows(sql));
  else if (!column.nullable && !column.default && !syntax.generated)
    report(inspection, "required-column", label, countRows(sql));
}

/** What the old definition has, and a MySQL statement that states the column anew leaves out. */
function forgotten(old: Column, fresh: Column, syntax: ColumnSyntax): string[] {
  const counts = old.default?.kind === "autoIncrement";
  return [
    !old.nullable && fresh.nullable && syntax.nullable === undefined ? "NOT NULL" : [],
    old.default && !fresh.default && !syntax.default ? (counts ? "AUTO_INCREMENT" : "default") : [],
    old.touchedBy && !fresh.touchedBy ? "ON UPDATE" : [],
    old.comment && syntax.comment === undefined ? "comment" : [],
  ].flat();
}

function changeNullability(
  inspection: Inspection,
  target: Target,
  old: Column,
  fresh: Column,
  syntax: ColumnSyntax,
): void {
  const { catalog } = inspection;
  const label = `column ${target.said}.${old.name}`;
  const isKey = !!target.draft?.table.primaryKey?.columnIds.includes(old.id);
  const lost = isMysql(catalog.engine.id) ? forgotten({ ...old, nullable: old.nullable || isKey }, fresh, syntax) : [];
  if (lost.length > 0) report(inspection, "restatement-forgets", `the ${lost.join(" and ")} of ${label}`);
  if (old.nullable && !fresh.nullable)
    report(inspection, "make-required", label, countNulls(target.sql, catalog.engine.quoteName(old.name)));
  else if (!old.nullable && fresh.nullable && !isKey && !lost.includes("NOT NULL"))
    report(inspection, "drop-not-null", label);
}

/** For MySQL's `MODIFY` and `CHANGE`, and SQL Server's `ALTER COLUMN`. Tells whether the table is copied for it. */
export function changeColumn(inspection: Inspection, target: Target, name: string, syntax: ColumnSyntax): boolean {
  const { catalog, renderer } = inspection;
  const label = `column ${target.said}.${name}`;
  const known = target.draft?.column(name);
  const statesEncoding = !!(syntax.collation ?? syntax.options.charset);
  const fresh = comparable(catalog, readColumn(catalog, syntax, "audited"), statesEncoding);
  const probe = measureValues(catalog.engine, target.sql, catalog.engine.quoteName(name), fresh);
  if (name.toLowerCase() !== syntax.name.toLowerCase()) report(inspection, "rename", label);
  if (!known) {
    const subject = `${label} from a type that only --schema can tell to ${typeLabel(catalog, fresh)}`;
    report(inspection, "cast-type", subject, probe);
    return true;
  }
  const old = comparable(catalog, known, statesEncoding);
  const change = renderer.conversion(old, fresh, NO_DESIGN, NO_DESIGN);
  const [earlier = [], later] = [old, fresh].map(enumValuesOf);
  const lost = earlier.filter((value) => later?.includes(value) === false);
  for (const value of lost) report(inspection, "remove-enum-value", `value ${value} from ${label}`, probe);
  if (change && lost.length === 0) {
    const subject = `${label} from ${typeLabel(catalog, old)} to ${typeLabel(catalog, fresh)}`;
    report(inspection, `${change.effect}-type`, subject, change.effect === "widen" ? undefined : probe);
  }
  changeNullability(inspection, target, old, fresh, syntax);
  return !!change?.rewritesTable;
}
