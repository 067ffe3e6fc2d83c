// A partitioned index takes over the first index of a partition that looks like it, whichever one the design means.
import { plainIndexColumns } from "@/lib/schema/keys";
import { columnNames, groupBy, type Lookup } from "@/lib/schema/lookup";
import { labelOf } from "./describe";
import { attachmentOf, type IndexLike, isIndexLike, objectsOf } from "./objects";
import { isComing, type Planning, steadyParentIds } from "./planning";

function looksOf({ kind, value }: IndexLike, lookup: Lookup): string {
  const index = kind === "index" ? value : undefined;
  const ids = kind === "index" ? plainIndexColumns(value) : value.columnIds;
  return JSON.stringify([ids && columnNames(lookup, ids), !index || !!index.unique, index?.method, !index?.where]);
}

/** The keys and indexes of partitions that stay unattached, each with the one on the parent that it looks like. */
function* lookalikesIn(lookup: Lookup): Generator<[own: IndexLike, onParent: IndexLike]> {
  if (!lookup.design.tables.some(({ partitionOf }) => partitionOf)) return;
  const byTable = groupBy([...objectsOf(lookup.design).values()].filter(isIndexLike), ({ owner }) => owner.id);
  for (const { id, partitionOf } of lookup.design.tables) {
    for (const onParent of byTable.get(partitionOf?.tableId ?? "") ?? []) {
      for (const own of byTable.get(id) ?? []) {
        if (!own.value.partitionOf && looksOf(own, lookup) === looksOf(onParent, lookup)) yield [own, onParent];
      }
    }
  }
}

/** They must be out of sight while their table joins its parent. */
export function rebuildLookalikes(planning: Planning): void {
  for (const [{ id, owner }] of lookalikesIn(planning.after)) {
    if (planning.diff.kept.has(id) && steadyParentIds(planning, owner.id).length === 0) planning.rebuilt.add(id);
  }
}

/** With nothing listed as attached, the design does not say whether the lookalike is to be taken over. */
export function refuseLookalikes(planning: Planning): void {
  const { after, diff, problems } = planning;
  const listed = new Set([...objectsOf(after.design).values()].map(attachmentOf));
  for (const [own, onParent] of lookalikesIn(after)) {
    if (
      onParent.value.only ||
      listed.has(onParent.id) ||
      !isComing(planning, onParent.id) ||
      diff.added.has(own.owner.id)
    )
      continue;
    problems.push({
      message: `Cannot create ${labelOf(onParent, after)}: it would take over ${labelOf(own, after)}, which is not attached to it. Remove one of the two.`,
    });
  }
}
