import type { Conversion, MigrationRenderer, SchemaObject, Step } from "@/lib/dialects/migration";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Id, Table } from "@/lib/schema/model";
import type { Problem } from "@/lib/schema/outcome";
import type { Dependency } from "./dependencies";
import { type Diff, isSame } from "./diff";
import { attachmentOf, objectsOf, parentIdsOf } from "./objects";
import type { GraphNode } from "./order";

/** What the parts of the planner share while they plan one transaction. */
export interface Planning {
  direction: "up" | "down";
  online?: boolean;
  before: Lookup;
  after: Lookup;
  diff: Diff;
  renderer: MigrationRenderer;
  /** The SQL that gives a column's existing rows their value. */
  using: ReadonlyMap<Id, string>;
  /** What both designs have, but is dropped and created again: it changed, or it stands on something that did. */
  rebuilt: Set<Id>;
  /** What takes its new definition in place. */
  redefined: Set<Id>;
  conversions: Map<Id, Conversion>;
  /** What is dropped last instead of first, because rows still have to move out of it. */
  lingering: Set<Id>;
  /** From the id of a table that is partitioned anew, or of one of its parts, to the id that it had. */
  predecessors: ReadonlyMap<Id, Id>;
  problems: Problem[];
}

export interface StepNode extends GraphNode {
  step: Step;
}

export function nodeOf(step: Step, provides: readonly Id[] = [], needs: readonly Dependency[] = []): StepNode {
  return { step, objectId: step.object.id, provides, needs };
}

export function isGoing({ diff, rebuilt }: Planning, id: Id): boolean {
  return diff.dropped.has(id) || rebuilt.has(id);
}

export function isComing({ diff, rebuilt }: Planning, id: Id): boolean {
  return diff.added.has(id) || rebuilt.has(id);
}

/** Whether the engine can change anything about a column or a table, by stating it anew. */
export function restates({ renderer }: Planning): boolean {
  return "script" in renderer && !!renderer.restatesColumns;
}

/** Columns are of it, so it stays until they have been converted. */
export function isType({ kind, value }: SchemaObject): boolean {
  if (kind !== "source") return kind === "enum" || kind === "domain";
  return value.kind === "type" || value.options?.object === "COLLATION";
}

/** A partition's key that is attached to a plain index cannot be dropped, nor can that index, until the table leaves. */
function losesPinnedKey({ before, diff }: Planning, table: Table): boolean {
  const isTouched = (id: Id): boolean => diff.kept.get(id)?.differences.size !== 0;
  return [table.primaryKey ?? [], table.uniques].flat().some(({ id, partitionOf = "", columnIds }) => {
    const isPinned = objectsOf(before.design).get(partitionOf)?.kind === "index";
    return isPinned && [id, partitionOf, ...columnIds].some(isTouched);
  });
}

/** The parents that a table has from start to end. It leaves the others first, and joins its new ones last. */
export function steadyParentIds(planning: Planning, tableId: Id): Id[] {
  const { before, after, renderer } = planning;
  const [old, fresh] = [before.table(tableId), after.table(tableId)];
  if (!old || !fresh || losesPinnedKey(planning, old)) return [];
  const shell = (table: Table): SchemaObject => ({
    kind: "table",
    id: tableId,
    value: { ...fresh, partitionOf: table.partitionOf },
  });
  const keepsBound =
    isSame(old.partitionOf, fresh.partitionOf) || renderer.sameDefinition(shell(old), shell(fresh), [after, after]);
  return keepsBound ? parentIdsOf(old).filter((id) => parentIdsOf(fresh).includes(id)) : [];
}

/** The parent's column, if statements on it reach this one throughout the migration. */
export function leaderOf(planning: Planning, column: Column, lookup: Lookup): Column | undefined {
  if (!column.inheritedFrom) return undefined;
  const [table, parent] = [lookup.tableOfColumn(column.id), lookup.tableOfColumn(column.inheritedFrom)];
  const follows = table && parent && steadyParentIds(planning, table.id).includes(parent.id);
  return follows ? lookup.column(column.inheritedFrom) : undefined;
}

/** The parent's key or index that this one is attached to, if its table stays a partition of that parent. */
export function steadyAttachmentOf(planning: Planning, object: SchemaObject): Id | undefined {
  const parentId = attachmentOf(object);
  return parentId && object.owner && steadyParentIds(planning, object.owner.id).length > 0 ? parentId : undefined;
}
