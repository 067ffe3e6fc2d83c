// An edit takes time in proportion to the design, so a fix for each table in turn would be quadratic.
import { setColumnTypes } from "@/lib/schema/edits/columns";
import { combine, mapShared, patched, type Edit } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { groupBy } from "@/lib/schema/lookup";
import type { ColumnType, Design, Id } from "@/lib/schema/model";

interface Step {
  applyAll: (requests: never[]) => Edit;
  request: unknown;
}

const stepsOf = new WeakMap<Edit, Step[]>();

/** Makes edits of one kind, which `inBulk` applies in a single pass. */
export function batched<Request>(applyAll: (requests: Request[]) => Edit): (request: Request) => Edit {
  return (request) => {
    const edit: Edit = (design) => applyAll([request])(design);
    stepsOf.set(edit, [{ applyAll, request }]);
    return edit;
  };
}

const inTurn =
  (edits: Edit[]): Edit =>
  (design) =>
    edits.reduce((current, edit) => edit(current), design);

/** Like `combine`, but edits of one kind are applied together, where the first of them stands. */
export function inBulk(edits: readonly Edit[]): Edit {
  const steps = edits.flatMap((edit) => stepsOf.get(edit) ?? { applyAll: inTurn, request: edit });
  const kinds = [...groupBy(steps, ({ applyAll }) => applyAll)];
  const edit = combine(...kinds.map(([applyAll, ofKind]) => applyAll(ofKind.map(({ request }) => request as never))));
  stepsOf.set(edit, steps);
  return edit;
}

const retyping = batched((types: [Id, ColumnType][]) => setColumnTypes(new Map(types)));

export function retype(columnId: Id, type: ColumnType): Edit {
  return retyping([columnId, type]);
}

export const remove = batched<Id>(removeObjects);

interface LocalEdit {
  tableIds: readonly Id[];
  edit: Edit;
}

function heirsIn({ tables }: Design): (tableId: Id) => Id[] {
  const links = tables.flatMap(({ id, partitionOf, inherits = [] }) =>
    (partitionOf ? [partitionOf.tableId] : inherits).map((parentId) => ({ id, parentId })),
  );
  const byParent = groupBy(links, ({ parentId }) => parentId);
  return (tableId) => byParent.get(tableId)?.map(({ id }) => id) ?? [];
}

const locally = batched((requests: LocalEdit[]): Edit => (design) => {
  const heirsOf = heirsIn(design);
  const tables = new Map(design.tables.map((table) => [table.id, table]));
  const relations = new Map(design.relations.map((relation) => [relation.id, relation]));
  const outgoing = groupBy(design.relations, ({ tableId }) => tableId);
  let rest = design;
  for (const { tableIds, edit } of requests) {
    const ids = new Set(tableIds);
    for (const id of ids) for (const heir of heirsOf(id)) ids.add(heir);
    rest = edit({
      ...rest,
      tables: [...ids].flatMap((id) => tables.get(id) ?? []),
      relations: [...ids].flatMap((id) => outgoing.get(id) ?? []),
    });
    for (const table of rest.tables) tables.set(table.id, table);
    for (const relation of rest.relations) relations.set(relation.id, relation);
    for (const [id, own] of groupBy(rest.relations, ({ tableId }) => tableId)) outgoing.set(id, own);
  }
  const all = [...relations.values()];
  return patched(design, {
    ...rest,
    tables: mapShared(design.tables, (table) => tables.get(table.id) ?? table),
    relations: all.every((relation, at) => relation === design.relations[at]) ? design.relations : all,
  });
});

/**
 * Runs the edit on just these tables, the tables that inherit from them, and their foreign keys. It may change those
 * and add relations, but not remove a table or a relation. An edit that is batched already stays as it is.
 */
export function withinTables(tableIds: readonly Id[], edit: Edit): Edit {
  return stepsOf.has(edit) ? edit : locally({ tableIds, edit });
}
