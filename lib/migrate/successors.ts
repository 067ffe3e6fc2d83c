// PostgreSQL cannot change how a table is partitioned. Such a table gets a successor: a new table under its name, into
// which its rows are copied before it is dropped.
import type { ObjectOf, Step } from "@/lib/dialects/migration";
import { derivedId } from "@/lib/schema/ids";
import { lookupOf } from "@/lib/schema/lookup";
import { idsIn, replaceIds } from "@/lib/schema/match/replace-ids";
import type { Design, Id, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { attachmentsIdOf, needing, outsideIdsOf } from "./dependencies";
import { labelOf } from "./describe";
import { isSame } from "./diff";
import { objectsOf } from "./objects";
import type { Leg } from "./phases";
import { nodeOf, type Planning, type StepNode } from "./planning";

export function repartitionedTables({ from, to, renderer }: Leg): Table[] {
  const [before, after] = [lookupOf(from), lookupOf(to)];
  const isConverted = (id: Id): boolean => {
    const [old, fresh] = [before.column(id), after.column(id)];
    if (!old || !fresh) return false;
    const [earlier = [], later = []] = [before, after].map((lookup) =>
      old.type.kind === "enum" ? lookup.enum(old.type.enumId)?.values.map((value) => value.id) : [],
    );
    const isEnumRebuilt = !isSame(
      earlier,
      later.filter((valueId) => earlier.includes(valueId)),
    );
    return isEnumRebuilt || !!renderer.conversion(old, fresh, before, after);
  };
  return ("script" in renderer ? [] : to.tables).filter(({ id, partitionBy }) => {
    const old = before.table(id);
    return old && (!isSame(old.partitionBy, partitionBy) || idsInSql(partitionBy).some(isConverted));
  });
}

/** The later design with new ids for those tables and their parts, and the way from each new id to the old one. */
export function withSuccessors(leg: Leg): { to: Design; predecessors: Map<Id, Id> } {
  const tables = repartitionedTables(leg);
  const ids = idsIn([tables, tables.map(({ id }) => lookupOf(leg.to).relationsFrom(id))]);
  // `idsIn` also finds what an expression refers to, which may lie outside the table.
  const isPart = (id: Id): boolean => {
    const object = objectsOf(leg.to).get(id);
    return tables.some((table) => table.id === (object?.owner ?? object)?.id);
  };
  const successors = new Map([...ids].filter(isPart).map((id) => [id, derivedId(id, "successor")]));
  return {
    to: tables.length > 0 ? replaceIds(leg.to, successors) : leg.to,
    predecessors: new Map([...successors].map(([old, fresh]) => [fresh, old])),
  };
}

/** Whether a successor takes over the table's rows: its own, or those of a partition that goes with it. */
export function isSucceeded(planning: Planning, table: Table | undefined): boolean {
  if (!table || !planning.diff.dropped.has(table.id)) return false;
  const hasSuccessor = planning.predecessors.get(derivedId(table.id, "successor")) === table.id;
  return hasSuccessor || isSucceeded(planning, planning.before.table(table.partitionOf?.tableId ?? ""));
}

function descendantsOf(tables: readonly Table[], id: Id): Table[] {
  const children = tables.filter(({ partitionOf }) => partitionOf?.tableId === id);
  return children.flatMap((child) => [child, ...descendantsOf(tables, child.id)]);
}

/** `current` gives a table the name that it has when the rows are copied. */
export function copySteps(planning: Planning, current: (object: ObjectOf<"table">) => ObjectOf<"table">): StepNode[] {
  const { before, after, predecessors, rebuilt, using } = planning;
  return after.design.tables.flatMap((table) => {
    const old = before.table(predecessors.get(table.id) ?? "");
    if (!old) return [];
    const object = { kind: "table", id: table.id, value: table } as const;
    if (outsideIdsOf(old, before).some((id) => before.source(id) && rebuilt.has(id))) {
      const message = `Cannot partition ${labelOf(object, after)} anew while a function or type under it changes. Make the change in two migrations.`;
      planning.problems.push({ message });
    }
    const columns = table.columns.map((column) => {
      const id = predecessors.get(column.id) ?? "";
      return { column, before: before.column(id), using: using.get(id) };
    });
    const step: Step = {
      action: "copy",
      object,
      source: current({ kind: "table", id: old.id, value: old }).value,
      columns,
    };
    const partitions = descendantsOf(after.design.tables, table.id).flatMap(({ id }) => [id, attachmentsIdOf(id)]);
    return nodeOf(step, [], needing(...partitions));
  });
}
