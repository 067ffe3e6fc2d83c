// MySQL changes a table in place while writes go on, so its phases need no shadow columns: only the right order.
import type { SchemaObject } from "@/lib/dialects/migration";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Id, Table } from "@/lib/schema/model";
import { idsInIndex } from "@/lib/schema/references";
import { dependenciesOf, outsideIdsOf } from "../dependencies";
import { hazard } from "../hazard-list";
import type { Migration, MigrationScript, MigrationStep } from "../migration";
import { nameOf, objectsOf, partIdsOf } from "../objects";
import { type Leg, planPhases } from "../phases";
import type { Planning } from "../planning";
import { startPlanning } from "../script";
import { DEPLOY, mapSteps, planned } from "./course";

const isBare = (column: Column): boolean => !column.nullable && !column.default && !column.generated;

/** The engine tells no names apart by case. A column's or an index's need only be free in its table. */
function slotOf(object: SchemaObject): string {
  const { kind, owner } = object;
  const scope = kind === "column" ? kind : ["index", "unique", "primaryKey"].includes(kind) && "index";
  return `${scope && `${scope} ${owner?.id}`} ${nameOf(object)?.toLowerCase()}`;
}

function isEarlyKind({ using, before, diff }: Planning, { kind, id, value, owner }: SchemaObject): boolean {
  if (kind === "foreignKey") return diff.added.has(owner.id);
  if (!owner || !before.table(owner.id)) return false;
  if (kind === "index") return !value.unique && value.method !== "spatial";
  // An expression fills a column that is there already only when that becomes required.
  const isFillable = kind === "column" && (!using.has(id) || !value.nullable);
  return isFillable && !value.generated && !/^(autoIncrement|sequence)$/.test(value.default?.kind ?? "");
}

/** The new tables, columns and plain indexes whose names are free, and that stand on nothing that is yet to change. */
function earlyArrivals(planning: Planning): Set<Id> {
  const { before, after, diff, rebuilt, conversions } = planning;
  const taken = new Set([...objectsOf(before.design).values()].filter(nameOf).map(slotOf));
  const isFree = (object: SchemaObject | undefined): boolean => !!object && !taken.has(slotOf(object));
  const early = new Set<Id>();
  for (const table of after.design.tables.filter(({ id }) => diff.added.has(id))) {
    const ids = [table.id, ...partIdsOf(table)];
    if (ids.every((id) => isFree(diff.added.get(id))) && outsideIdsOf(table, after).length === 0)
      for (const id of ids) early.add(id);
  }
  const isThere = (id: Id): boolean => (diff.added.has(id) ? early.has(id) : !rebuilt.has(id) && !conversions.has(id));
  for (const object of diff.added.values()) {
    if (!isEarlyKind(planning, object) || !isFree(object)) continue;
    const needs = dependenciesOf(object, after).map(({ id }) => id);
    const mayName = object.kind === "column" && object.value.default?.kind === "expression";
    if (!mayName && needs.every(isThere)) early.add(object.id);
  }
  return early;
}

/** Old and new code can both write to it: what only one of them knows is optional. */
function expandedTable({ after, using }: Planning, early: ReadonlySet<Id>, table: Table): Table {
  const later = after.table(table.id);
  if (!later) return table;
  const spatial = table.indexes.filter(({ method }) => method === "spatial");
  const neverNull = new Set([...(table.primaryKey?.columnIds ?? []), ...spatial.flatMap(idsInIndex)]);
  const columns = table.columns.map((column) => {
    const isLoosened = after.column(column.id)?.nullable ?? isBare(column);
    const mayBeNull = !column.generated && column.default?.kind !== "autoIncrement";
    return isLoosened && mayBeNull && !neverNull.has(column.id) ? { ...column, nullable: true } : column;
  });
  later.columns.forEach((column, at) => {
    if (!early.has(column.id)) return;
    const place = columns.findIndex(({ id }) => id === later.columns[at - 1]?.id) + 1;
    const waits = isBare(column) || using.has(column.id);
    const first = waits ? { ...column, nullable: true, default: undefined, touchedBy: undefined } : column;
    columns.splice(place || (at && columns.length), 0, first);
  });
  return { ...table, columns, indexes: [...table.indexes, ...later.indexes.filter(({ id }) => early.has(id))] };
}

function expandedDesign(planning: Planning): Design {
  const [from, to] = [planning.before.design, planning.after.design];
  const early = earlyArrivals(planning);
  const isEarly = ({ id }: { id: Id }): boolean => early.has(id);
  return {
    ...from,
    tables: [...from.tables.map((table) => expandedTable(planning, early, table)), ...to.tables.filter(isEarly)],
    relations: [...from.relations, ...to.relations.filter(isEarly)],
  };
}

function obstacleOf({ statements, hazards }: MigrationStep): string | undefined {
  const sql = statements.join("\n");
  if (/LOCK=SHARED/.test(sql)) return "the engine blocks writes to the table while it makes this change";
  if (/LOCK=DEFAULT/.test(sql)) return "only the server can tell whether it has to block writes to this table";
  if (/^UPDATE/.test(sql)) return "its rows are filled in one statement";
  return hazards.some(({ code }) => code === "rename") ? "no code can use both names" : undefined;
}

function finish(label: string, script: MigrationScript): MigrationScript {
  return mapSteps(script, (step) => {
    const obstacle = obstacleOf(step);
    const hazards = obstacle
      ? [...step.hazards, hazard("not-online", obstacle)]
      : step.hazards.filter(({ code }) => code !== "index-blocks-writes");
    return { ...step, id: `${label}/${step.id}`, hazards };
  });
}

/** The same change as the plain migration, in two phases with a deploy between them. Each statement says how it runs. */
export function planInPlace(leg: Leg, plain: Migration): Migration {
  const { from, to, renderer } = leg;
  const expanded = expandedDesign(startPlanning({ ...leg, direction: "up" }));
  // The down of the contract phase brings a dropped column back with nulls, which that of the expand phase replaces.
  const refills = from.tables
    .flatMap(({ id, columns }) => (lookupOf(to).table(id) ? columns : []))
    .filter(
      (column) => !column.nullable && !lookupOf(to).column(column.id) && lookupOf(expanded).column(column.id)?.nullable,
    )
    .flatMap((column) => {
      const value = renderer.placeholder(column, lookupOf(from));
      return value ? [[column.id, value] as const] : [];
    });
  const legs = [
    ["expand", planPhases({ ...leg, to: expanded, using: new Map(), online: true }, refills)],
    ["contract", planPhases({ ...leg, from: expanded, online: true })],
  ] as const;
  const phases = legs.flatMap(([label, outcome]) =>
    planned(outcome).map(({ up, down }) => ({
      label,
      ...(label === "contract" && { gate: DEPLOY }),
      up: finish(label, up),
      down: finish(label, down),
    })),
  );
  return { ...plain, online: true, phases };
}
