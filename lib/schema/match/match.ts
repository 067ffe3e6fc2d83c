import { derivedId } from "../ids";
import { lookupOf } from "../lookup";
import type { Check, Column, Design, Id, Index, Key, Relation, SourceObject, Table } from "../model";
import { fail, type Outcome, type Problem, succeed } from "../outcome";
import { idsInIndex, idsInSql } from "../references";
import { Pairing } from "./pairing";
import { findByPath, namedObjectsOf, type Rename, type ResolvedRename, resolveRenames } from "./renames";
import { idsIn, replaceIds } from "./replace-ids";

const keyOf = (...parts: unknown[]): string => JSON.stringify(parts);
const byName = ({ name }: { name?: string }): string | undefined => name;
const byPlace = (item: { storeId: Id; namespaceId?: Id; name: string }): string =>
  keyOf(item.storeId, item.namespaceId, item.name);
const bySignature = (source: SourceObject): string =>
  keyOf(source.kind, source.onId ?? source.namespaceId, source.name, source.signature);

/** For objects named by rule, which have nothing else to be known by once their definition has changed. */
const unnamed = (item: { name?: string }, ...parts: unknown[]): string | undefined =>
  item.name === undefined ? keyOf(...parts) : undefined;

const KEY_LIKENESSES = [byName, (key: Key) => keyOf(key.columnIds)];
const CHECK_LIKENESSES = [
  byName,
  (check: Check) => keyOf(check.sql),
  (check: Check) => unnamed(check, idsInSql(check.sql)),
];
const INDEX_LIKENESSES = [
  byName,
  (index: Index) => keyOf(index.parts, index.unique, index.method, index.include, index.where),
  (index: Index) => unnamed(index, idsInIndex(index)),
];
const RELATION_LIKENESSES = [
  ({ tableId, name }: Relation) => name && keyOf(tableId, name),
  ({ tableId, columnIds, target }: Relation) => keyOf(tableId, columnIds, target),
  (relation: Relation) => unnamed(relation, relation.tableId, relation.columnIds),
];

/** Joins the objects that the user has named. A member's new name is looked for in whatever its owner became. */
function pairRenamed(pairing: Pairing, later: Design, renames: readonly ResolvedRename[]): Problem[] {
  const objects = renames.length > 0 ? namedObjectsOf(later) : [];
  return renames.flatMap(({ from, to, object }) => {
    const ownerId = object.ownerId && pairing.laterIds.get(object.ownerId);
    const peers = objects.filter((peer) => peer.kind === object.kind && peer.ownerId === ownerId);
    const beside = `${object.paths[0]?.slice(0, -object.name.length)}${to}`;
    const [target, other] = [
      peers.filter((peer) => (ownerId ? peer.name === to : peer.paths[0] === beside)),
      findByPath(peers, to),
    ].find((found) => found.length > 0) ?? [undefined];
    if (target && !other && !pairing.earlierIds.has(target.id)) {
      pairing.join(object.id, target.id);
      return [];
    }
    const cause = !target
      ? `the later schema has no such ${object.kind}`
      : other
        ? "more than one schema has that name, so say which"
        : "something else is renamed to it";
    return [{ message: `Cannot rename ${from} to ${to}: ${cause}.` }];
  });
}

function pairColumns(pairing: Pairing, earlier: Design, later: Design): void {
  const couples = [...pairing.couples(earlier.tables, later.tables)];
  const [earlierLookup, laterLookup] = [lookupOf(earlier), lookupOf(later)];
  // A partition's column follows a rename in its parent. Cycles cannot be ruled out after a merge, hence the `seen`.
  const renamedAncestor = (column: Column | undefined, seen = new Set<Id>()): Id | undefined => {
    const parentId = column?.inheritedFrom;
    if (parentId === undefined || seen.has(parentId)) return undefined;
    return pairing.laterIds.get(parentId) ?? renamedAncestor(earlierLookup.column(parentId), seen.add(parentId));
  };
  for (const [before, after] of couples) {
    for (const column of before.columns) {
      const name = laterLookup.column(renamedAncestor(column) ?? "")?.name ?? column.name;
      const heir = name === column.name ? undefined : after.columns.find((other) => other.name === name);
      if (heir && !pairing.laterIds.has(column.id) && !pairing.earlierIds.has(heir.id))
        pairing.join(column.id, heir.id);
    }
  }
  for (const [before, after] of couples) pairing.pair(before.columns, after.columns, byName);
}

function pairConstraints(pairing: Pairing, before: Table, after: Table): void {
  if (before.primaryKey && after.primaryKey) pairing.join(before.primaryKey.id, after.primaryKey.id);
  pairing.pair(before.uniques, after.uniques, ...KEY_LIKENESSES);
  pairing.pair(before.checks, after.checks, ...CHECK_LIKENESSES);
  pairing.pair(before.exclusions, after.exclusions, ...CHECK_LIKENESSES);
  pairing.pair(before.indexes, after.indexes, ...INDEX_LIKENESSES);
}

function pairDesigns(pairing: Pairing, earlier: Design, later: Design, renames: readonly ResolvedRename[]): Problem[] {
  pairing.pair(earlier.stores.slice(0, 1), later.stores.slice(0, 1), () => "primary");
  pairing.pair(earlier.stores, later.stores, byName);
  pairing.pair(earlier.namespaces, later.namespaces, byPlace);
  pairing.pair(earlier.extensions, later.extensions, byName);
  pairing.pair(earlier.domains, later.domains, byPlace);

  const ofOwners = renames.filter(({ object }) => !object.ownerId);
  const problems = pairRenamed(pairing, later, ofOwners);
  pairing.pair(earlier.tables, later.tables, byPlace);
  pairing.pair(earlier.enums, later.enums, byPlace);

  const ofMembers = renames.filter(({ object }) => object.ownerId);
  problems.push(...pairRenamed(pairing, later, ofMembers));
  pairColumns(pairing, earlier, later);
  for (const [before, after] of pairing.couples(earlier.enums, later.enums)) {
    pairing.pair(before.values, after.values, byName);
  }

  const owner = ({ ownedBy }: { ownedBy?: Id }): Id | undefined => ownedBy;
  pairing.pair(earlier.sequences, later.sequences, (item) => keyOf(byPlace(item), item.ownedBy), owner, byPlace);
  for (const [before, after] of pairing.couples(earlier.tables, later.tables)) pairConstraints(pairing, before, after);
  for (const [before, after] of pairing.couples(earlier.domains, later.domains)) {
    pairing.pair(before.checks, after.checks, ...CHECK_LIKENESSES);
  }
  pairing.pair(earlier.relations, later.relations, ...RELATION_LIKENESSES);
  // Twice, since a trigger on a view is known by that view.
  pairing.pair(earlier.sources, later.sources, bySignature);
  pairing.pair(earlier.sources, later.sources, bySignature);
  pairing.pair(earlier.review.queries, later.review.queries, byName);
  pairing.pair(earlier.layout.groups, later.layout.groups, byName);
  return problems;
}

function match(pairing: Pairing, earlier: Design, later: Design, renames: readonly Rename[]): Outcome<Design> {
  const resolved = resolveRenames(earlier, renames);
  if (!resolved.ok) return resolved;
  const problems = pairDesigns(pairing, earlier, later, resolved.value);
  if (problems.length > 0) return fail(...problems);

  // Readers derive ids from names, so a newcomer that takes over a name arrives with the id of its last holder.
  const ids = new Map(pairing.earlierIds);
  const earlierIds = idsIn(earlier);
  const laterIds = idsIn(later);
  for (const id of [...laterIds]) {
    if (ids.has(id) || !earlierIds.has(id)) continue;
    let free = id;
    while (earlierIds.has(free) || laterIds.has(free)) free = derivedId(free, "newcomer");
    laterIds.add(free);
    ids.set(id, free);
  }
  for (const [from, to] of ids) if (from === to) ids.delete(from);
  return succeed(ids.size > 0 ? replaceIds(later, ids) : later);
}

/** Gives a freshly read design the ids of an earlier one. What is new keeps an id that the earlier one never used. */
export function matchByName(earlier: Design, fresh: Design, renames: readonly Rename[] = []): Outcome<Design> {
  return match(new Pairing(false), earlier, fresh, renames);
}

/**
 * For two versions of one design, where the same id is the same object. What is left over is matched by name,
 * so a column that was deleted and drawn again is still the column that the database has.
 */
export function matchById(earlier: Design, later: Design, renames: readonly Rename[] = []): Outcome<Design> {
  return match(new Pairing(true), earlier, later, renames);
}
