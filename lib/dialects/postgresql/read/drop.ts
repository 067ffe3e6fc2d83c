import type { DropStmt } from "libpg-query";
import { plainIndexColumns, uniqueColumnSets } from "@/lib/schema/keys";
import type { Id } from "@/lib/schema/model";
import { DEFAULT_NAMESPACE } from "../quoting";
import type { Catalog } from "./catalog";
import { defaultNeedsOf, describe, needsOf, type Entry } from "./entries";
import { nameParts } from "./nodes";
import { findObject, isModelled, wordFor } from "./objects";
import { isIndexed } from "./parts";
import { leaveOut, refuse } from "./refusal";
import type { Statement } from "./statement";

/** Whether `user` is a mere part of `used`, and so goes with it even without `CASCADE`. */
function goesWith(user: Entry, used: Entry): boolean {
  const { id } = used.item;
  switch (user.kind) {
    case "sequence":
    case "value":
      return true;
    case "table":
      return user.item.partitionOf?.tableId === id;
    case "source":
      return user.item.onId === id || user.item.options?.object === "STATISTICS";
    case "column":
      return user.owner.id === id || user.item.inheritedFrom === id;
    case "foreignKey":
      return user.owner.id === id || user.item.columnIds.includes(id);
    default:
      return "owner" in user && (user.owner.id === id || used.kind === "column" || isIndexed(used));
  }
}

/** The foreign keys that only this key or unique index makes possible. */
function foreignKeysOn(catalog: Catalog, entry: Entry): Entry[] {
  if (!isIndexed(entry)) return [];
  const ids =
    entry.kind === "index"
      ? entry.item.unique && !entry.item.where && plainIndexColumns(entry.item)
      : entry.item.columnIds;
  if (!ids || !ids[0]) return [];
  const isSame = (others: Id[]): boolean => others.length === ids.length && others.every((id) => ids.includes(id));
  if (uniqueColumnSets(entry.owner).filter(isSame).length > 1) return [];
  return catalog
    .usersOf(ids[0])
    .filter(
      (user) => user.kind === "foreignKey" && user.item.target.kind === "table" && isSame(user.item.target.columnIds),
    );
}

/** Drops the entries and their parts. With `cascade` what needs them goes too; without it, that is an error. */
export function dropAll({ catalog }: Statement, entries: Entry[], cascade: boolean): void {
  const doomed = new Set(entries);
  const blockers: [user: Entry, used: Entry][] = [];
  const defaults: Entry[] = [];
  for (const used of doomed) {
    const { id } = used.item;
    for (const user of [...catalog.usersOf(id), ...foreignKeysOn(catalog, used)]) {
      const isDefault = defaultNeedsOf(user).includes(id) && !needsOf(user).includes(id);
      if (isDefault) defaults.push(user);
      if (!isDefault && (cascade || goesWith(user, used))) doomed.add(user);
      else if (!cascade) blockers.push([user, used]);
    }
  }
  for (const [user, used] of blockers) {
    // A call may have been taken for this routine when it meant another of the same name.
    const isOverloaded =
      used.kind === "source" && catalog.findAll("source", "routine", used.item.namespaceId, used.item.name).length > 1;
    if (!doomed.has(user) && !isOverloaded)
      refuse(`The ${describe(used)} cannot be dropped: the ${describe(user)} needs it.`);
  }
  for (const entry of defaults) catalog.update(entry, { default: undefined });
  for (const entry of doomed) catalog.remove(entry);
}

function contentsOf(catalog: Catalog, namespaceId: Id | undefined): Entry[] {
  return catalog
    .all()
    .filter((entry) => !("owner" in entry) && entry.kind !== "namespace" && entry.item.namespaceId === namespaceId)
    .filter((entry) => entry.kind !== "source" || !(entry.item.onId ?? entry.item.options?.on));
}

export function dropObjects(statement: Statement, { objects = [], removeType, behavior, missing_ok }: DropStmt): void {
  if (!isModelled(removeType)) leaveOut(`DROP ${wordFor(removeType).toUpperCase()} is skipped: a design holds none.`);
  const cascade = behavior === "DROP_CASCADE";
  const entries = objects.flatMap((object) => {
    const entry = findObject(statement, removeType, object);
    const [name] = nameParts(object);
    if (removeType === "OBJECT_SCHEMA" && (entry ?? name === DEFAULT_NAMESPACE)) {
      const contents = contentsOf(statement.catalog, entry?.item.id);
      if (contents[0] && !cascade)
        refuse(`The schema ${name} cannot be dropped: it holds the ${describe(contents[0])}.`);
      return entry ? [entry, ...contents] : contents;
    }
    if (!entry && !missing_ok) statement.tally("absent");
    if (entry && removeType === "OBJECT_INDEX" && entry.kind !== "index" && entry.kind !== "source") {
      refuse(`The ${describe(entry)} is not an index that can be dropped on its own.`);
    }
    return entry ?? [];
  });
  dropAll(statement, entries, cascade);
}
