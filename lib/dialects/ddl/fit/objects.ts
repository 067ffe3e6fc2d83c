import { emptyDesign } from "@/lib/schema/create";
import { removeObjects } from "@/lib/schema/edits/removal";
import { derivedId } from "@/lib/schema/ids";
import { displayName, lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Check, Column, Design, Domain, Id, SqlText, Table } from "@/lib/schema/model";
import { needsOf } from "@/lib/schema/references";
import { isMysql } from "../engine";
import { isIntegerType, tidy } from "../values";
import type { Report, Target } from "./change";

const SOURCE_KINDS_ELSEWHERE = new Set(["materializedView", "aggregate", "policy", "rule"]);

/** Removes objects with all that depends on them, and reports each. */
export function leaveOut(design: Design, losses: ReadonlyMap<Id, string>, report: Report): Design {
  if (!losses.size) return design;
  const lookup = lookupOf(design);
  const result = removeObjects([...losses.keys()])(design);
  const after = lookupOf(result);
  const note = (kind: "table" | "object" | "column" | "index" | "constraint", objectId: Id, object: string): void =>
    report({ kind, objectId, object, loss: losses.get(objectId) ?? "it depends on something that is left out" });
  for (const table of design.tables) {
    const name = displayName(lookup, table);
    const kept = after.table(table.id);
    if (!kept) note("table", table.id, `Table ${name}`);
    if (!kept || kept === table) continue;
    const partsOf = (item: Table): { id: Id; name?: string }[][] => [
      item.columns,
      item.indexes,
      [...(item.primaryKey ? [item.primaryKey] : []), ...item.uniques, ...item.checks, ...item.exclusions],
    ];
    // What has no name goes by its columns.
    const needs = new Map([...needsOf({ ...emptyDesign(""), tables: [table] })].map((need) => [need.id, need.needs]));
    const placeOf = (item: { id: Id; name?: string }): string => {
      const names = [...new Set(needs.get(item.id))].flatMap((id) => lookup.column(id)?.name ?? []);
      return item.name === undefined && names.length ? `${name} (${names.join(", ")})` : name;
    };
    const left = new Set(partsOf(kept).flatMap((items) => items.map(({ id }) => id)));
    const [columns = [], indexes = [], constraints = []] = partsOf(table).map((items) =>
      items.filter(({ id }) => !left.has(id)),
    );
    for (const column of columns) note("column", column.id, `${name}.${column.name}`);
    for (const index of indexes) note("index", index.id, labelOf("index", index, placeOf(index)));
    for (const constraint of constraints)
      note("constraint", constraint.id, labelOf("constraint", constraint, placeOf(constraint)));
  }
  for (const relation of design.relations.filter(({ id, tableId }) => !after.relation(id) && after.table(tableId))) {
    note("constraint", relation.id, labelOf("foreign key", relation, lookup.table(relation.tableId)?.name ?? ""));
  }
  for (const source of design.sources.filter(({ id }) => !after.source(id))) {
    const kind = source.kind.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`).replace("other", "object");
    note("object", source.id, `The ${kind} ${displayName(lookup, source)}`);
  }
  for (const { id, name } of design.extensions.filter(({ id }) => losses.has(id)))
    note("object", id, `The extension ${name}`);
  return result;
}

export function labelOf(kind: string, { name }: { name?: string }, table: string): string {
  if (name !== undefined) return `The ${kind} ${name} of ${table}`;
  return `${/^i/.test(kind) ? "An" : "A"} ${kind} of ${table}`;
}

function absentObjects(design: Design, { label }: Target): Map<Id, string> {
  const losses = new Map<Id, string>();
  for (const { id } of design.extensions) losses.set(id, `${label} has no extensions`);
  for (const { id, kind } of design.sources)
    if (SOURCE_KINDS_ELSEWHERE.has(kind)) losses.set(id, `${label} has no such objects`);
  for (const table of design.tables) {
    if (table.partitionOf)
      losses.set(table.id, `in ${label} a partition is no table, so its rows belong in its parent`);
    else if (!table.columns.length) losses.set(table.id, `in ${label} a table needs a column`);
    for (const { id } of table.exclusions) losses.set(id, `${label} has no exclusion constraints`);
  }
  return losses;
}

function withoutTableFeatures(table: Table, target: Target, report: Report): Table {
  const { inherits, unlogged, rowSecurity, forceRowSecurity: _forced, partitionBy, ...rest } = table;
  const keepsPartitions = isMysql(target.id);
  const features = {
    inheritance: inherits,
    UNLOGGED: unlogged,
    "row security": rowSecurity,
    partitioning: !keepsPartitions && partitionBy,
  };
  const lost = Object.entries(features).filter(([, value]) => value);
  for (const [from] of lost) {
    report({
      kind: "table",
      objectId: table.id,
      object: `Table ${table.name}`,
      from,
      loss: `it cannot be written for ${target.label}`,
    });
  }
  if (!lost.length) return table;
  const columns = table.columns.map((column) => tidy({ ...column, inheritedFrom: undefined }));
  return tidy({ ...rest, columns, partitionBy: keepsPartitions ? partitionBy : undefined });
}

/** A domain's check speaks of `VALUE`, which becomes the column. */
function checkOn(column: Column, check: Check): Check {
  const sql = check.sql.flatMap((part): SqlText => {
    if (typeof part !== "string") return [part];
    const pieces = part.split(/('[^']*'|"[^"]*"|\bVALUE\b)/i).filter(Boolean);
    return pieces.map((piece) => (/^value$/i.test(piece) ? { kind: "column", id: column.id } : piece));
  });
  return { id: derivedId(column.id, check.id), sql };
}

/** Puts what a domain says into the columns that use it. */
export function withoutDomains(design: Design, stays: (domain: Domain) => boolean, report: Report): Design {
  if (design.domains.every(stays)) return design;
  const lookup = lookupOf(design);
  const tables = design.tables.map((table) => {
    const checks = [...table.checks];
    const columns = table.columns.map((original) => {
      let column = original;
      const seen = new Set<Id>();
      for (
        let domain = domainOf(lookup, column);
        domain && !stays(domain) && !seen.has(domain.id);
        domain = domainOf(lookup, column)
      ) {
        const { id, name, type, array, nullable, default: value, collation } = domain;
        seen.add(id);
        if (!column.array) checks.push(...domain.checks.map((check) => checkOn(original, check)));
        report({
          kind: "type",
          objectId: column.id,
          object: `${table.name}.${column.name}`,
          from: name,
          to: "its base type",
        });
        column = tidy({ array, default: value, collation, ...column, type, nullable: column.nullable && nullable });
      }
      return column;
    });
    return { ...table, columns, checks };
  });
  return { ...design, tables, domains: design.domains.filter(stays) };
}

function domainOf(lookup: Lookup, { type }: Column): Domain | undefined {
  return type.kind === "domain" ? lookup.domain(type.domainId) : undefined;
}

/** A column that drew from a sequence counts for itself. */
export function withoutSequences(design: Design, { label }: Target, report: Report): Design {
  if (!design.sequences.length) return design;
  const users = new Map<Id, number>();
  const tables = design.tables.map((table) => ({
    ...table,
    columns: table.columns.map((column): Column => {
      if (column.default?.kind !== "sequence") return column;
      users.set(column.default.sequenceId, (users.get(column.default.sequenceId) ?? 0) + 1);
      const change = { kind: "default", objectId: column.id, object: `${table.name}.${column.name}` } as const;
      const counts = isIntegerType(column.type);
      report(
        counts
          ? { ...change, from: "a sequence", to: "auto-increment" }
          : { ...change, loss: `${label} has no sequences` },
      );
      return tidy({ ...column, default: counts ? { kind: "autoIncrement" } : undefined });
    }),
  }));
  for (const { id, name, start = "1", increment = "1" } of design.sequences) {
    const isReplaced = users.get(id) === 1 && start === "1" && increment === "1";
    if (!isReplaced)
      report({ kind: "object", objectId: id, object: `The sequence ${name}`, loss: `${label} has no sequences` });
  }
  return { ...design, tables, sequences: [] };
}

/** Leaves out, or spells out, the kinds of object that only PostgreSQL has. */
export function fitObjects(design: Design, target: Target, report: Report): Design {
  const isAlias = ({ type, array, checks, default: value }: Domain): boolean =>
    target.id === "sqlserver" && type.kind !== "enum" && type.kind !== "domain" && !array && !value && !checks.length;
  const kept = leaveOut(design, absentObjects(design, target), report);
  const plain = { ...kept, tables: kept.tables.map((table) => withoutTableFeatures(table, target, report)) };
  const lowered = withoutDomains(plain, isAlias, report);
  return target.id === "mysql" || target.id === "sqlite" ? withoutSequences(lowered, target, report) : lowered;
}
