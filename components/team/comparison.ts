import { diagramOf } from "@/components/canvas/diagram/diagram";
import { freePlace, takenSpace } from "@/components/canvas/layout/free-space";
import type { Mark } from "@/components/editor/view-store";
import { changesBetween, type Change } from "@/lib/review/changes";
import type { Item } from "@/lib/review/items";
import { subjectsOf } from "@/lib/review/subjects";
import type { Patch } from "@/lib/schema/edits/edit";
import { place } from "@/lib/schema/edits/layout";
import { STAGES } from "@/lib/schema/kinds";
import { findById } from "@/lib/schema/lookup";
import type { Design, Id, Placement } from "@/lib/schema/model";

export interface Comparison {
  /** The later design with all that the earlier one had besides, so that what was removed can be drawn. */
  design: Design;
  marks: Map<Id, Mark>;
  /** Without the parts of a table or enum that came or went whole. */
  changes: Change[];
}

function itemsOf(design: Design): Item[] {
  return STAGES.flatMap((stage) => subjectsOf(design, stage).flatMap(({ content }) => content));
}

function withRemoved<Each extends { id: Id }>(
  after: Each[],
  before: Each[],
  merge = (item: Each, _earlier: Each) => item,
): Each[] {
  const kept = after.map((item) => merge(item, findById(before, item.id) ?? item));
  return [...kept, ...before.filter(({ id }) => !findById(after, id))];
}

/** Puts each card that has no place any more where it stood, or as near as is free. */
function withRemovedPlaced(design: Design, before: Design): Design {
  const diagram = diagramOf(design, { detail: "all" });
  const taken = takenSpace(diagram);
  const patches = new Map<Id, Patch<Placement>>();
  for (const { id, width, fullHeight: height } of diagram.cards.values()) {
    const earlier = findById(before.layout.placements, id);
    if (diagram.shapes.has(id) || !earlier?.position) continue;
    const position = freePlace(taken, { ...earlier.position, width, height });
    taken.add({ ...position, width, height });
    patches.set(id, { position, color: earlier.color });
  }
  return place(patches)(design);
}

export function compare(before: Design, after: Design): Comparison {
  const all = changesBetween(itemsOf(before), itemsOf(after));
  const marks = new Map<Id, Mark>(all.map(({ type, item }) => [item.id, type]));
  const changes = all.filter(({ type, item }) => type === "changed" || marks.get(item.ownerId ?? "") !== type);
  for (const { item } of all) if (item.ownerId && !marks.has(item.ownerId)) marks.set(item.ownerId, "changed");

  const design = {
    ...after,
    namespaces: withRemoved(after.namespaces, before.namespaces),
    domains: withRemoved(after.domains, before.domains),
    enums: withRemoved(after.enums, before.enums, (item, { values }) => ({
      ...item,
      values: withRemoved(item.values, values),
    })),
    tables: withRemoved(after.tables, before.tables, (table, { columns, indexes }) => ({
      ...table,
      columns: withRemoved(table.columns, columns),
      indexes: withRemoved(table.indexes, indexes),
    })),
    relations: withRemoved(after.relations, before.relations),
    sources: withRemoved(after.sources, before.sources),
  };
  return { design: withRemovedPlaced(design, before), marks, changes };
}
