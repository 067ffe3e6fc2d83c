import { displayName, findById, groupBy, lookupOf, targetTableId, type Lookup } from "@/lib/schema/lookup";
import type { Design, Id, Table } from "@/lib/schema/model";

export interface Cluster {
  title: string;
  tables: Table[];
}

const MOST_IN_ONE_DIAGRAM = 20;
const MOST_IN_A_CLUSTER = 12;
const FEWEST_IN_A_CLUSTER = 3;

/** Joins tables along relations, those to the least popular targets first, so that `users` does not pull in everything. */
function relatedSets(lookup: Lookup, tables: Table[]): Table[][] {
  const sets = new Map<Id | undefined, Table[]>(tables.map((table) => [table.id, [table]]));
  const links = tables
    .flatMap((table) => lookup.relationsFrom(table.id))
    .map((relation) => ({ from: relation.tableId, to: targetTableId(relation) ?? "" }))
    .sort((a, b) => lookup.relationsTo(a.to).length - lookup.relationsTo(b.to).length);
  for (const { from, to } of links) {
    const [first, second] = [sets.get(from), sets.get(to)];
    if (!first || !second || first === second || first.length + second.length > MOST_IN_A_CLUSTER) continue;
    second.push(...first);
    for (const table of first) sets.set(table.id, second);
  }
  return [...groupBy(tables, (table) => sets.get(table.id)).values()];
}

function split(lookup: Lookup, tables: Table[]): Cluster[] {
  const sets = relatedSets(lookup, tables);
  const popularity = (table: Table): number => lookup.relationsTo(table.id).length;
  const clusters = sets
    .filter((set) => set.length >= FEWEST_IN_A_CLUSTER)
    .map((set) => {
      const hub = set.reduce((best, table) => (popularity(table) > popularity(best) ? table : best));
      return { title: `Around ${displayName(lookup, hub)}`, tables: set };
    });
  const rest: Table[][] = [];
  for (const set of sets.filter(({ length }) => length < FEWEST_IN_A_CLUSTER)) {
    const last = rest.at(-1);
    if (last && last.length + set.length <= MOST_IN_A_CLUSTER) last.push(...set);
    else rest.push(set);
  }
  const titleOf = (at: number): string => (rest.length > 1 ? `Other tables ${at + 1}` : "Other tables");
  return [...clusters, ...rest.map((set, at) => ({ title: titleOf(at), tables: set }))];
}

/** Cuts a design into diagrams that can be read: by its groups, then by its relations. Partitions are left out. */
export function clustersOf(design: Design): Cluster[] {
  const lookup = lookupOf(design);
  const tables = design.tables.filter((table) => !table.partitionOf);
  if (tables.length <= MOST_IN_ONE_DIAGRAM) return [{ title: design.name, tables }];
  const { groups, placements } = design.layout;
  const byGroup = groupBy(tables, (table) => findById(groups, findById(placements, table.id)?.groupId));
  const grouped = groups.flatMap((group) => {
    const members = byGroup.get(group) ?? [];
    if (members.length <= MOST_IN_ONE_DIAGRAM) return members.length ? [{ title: group.name, tables: members }] : [];
    return split(lookup, members).map((cluster) => ({ ...cluster, title: `${group.name}: ${cluster.title}` }));
  });
  return [...grouped, ...split(lookup, byGroup.get(undefined) ?? [])];
}
