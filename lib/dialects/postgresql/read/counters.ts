import type { Column, ColumnDefault } from "@/lib/schema/model";
import type { Catalog } from "./catalog";
import type { Entry, EntryOf } from "./entries";
import type { Report } from "./report";
import { sequenceType } from "./sequences";

function descendsFrom(catalog: Catalog, entry: Entry | undefined, ancestor: Column): boolean {
  let column = entry?.kind === "column" ? entry : undefined;
  while (column && column.item !== ancestor) column = catalog.getAs("column", column.item.inheritedFrom);
  return !!column;
}

/** Whether `serial` would make exactly this sequence, and nothing but its column, inherited or not, draws on it. */
function isSerial(catalog: Catalog, { item }: EntryOf<"sequence">, owner: EntryOf<"column">): boolean {
  const { type, array, inheritedFrom, nullable } = owner.item;
  const draws = (user: Entry): boolean =>
    user.kind === "column" && user.item.default?.kind === "sequence" && descendsFrom(catalog, user, owner.item);
  const users = catalog.usersOf(item.id);
  return (
    ["smallint", "integer", "bigint"].includes(type.kind) &&
    item.type === sequenceType(type.kind) &&
    !(array ?? inheritedFrom ?? nullable) &&
    !(
      item.start ??
      item.increment ??
      item.min ??
      item.max ??
      item.cache ??
      item.cycle ??
      item.comment ??
      item.options
    ) &&
    users.includes(owner) &&
    users.every(draws)
  );
}

/** Turns the sequences behind identity and serial columns back into those columns' defaults. Gives the ones that went. */
export function foldCounters(catalog: Catalog, report: Report): Set<Entry> {
  const folded = new Set<Entry>();
  for (const entry of catalog.all()) {
    const owner = entry.kind === "sequence" && catalog.getAs("column", entry.item.ownedBy);
    if (!owner || !(entry.identity ?? isSerial(catalog, entry, owner))) continue;
    const { id, name: sequenceName, start, increment, min, max, cache, cycle, comment } = entry.item;
    const always = entry.identity === "always" || undefined;
    const value: ColumnDefault = entry.identity
      ? { kind: "identity", always, sequenceName, start, increment, min, max, cache, cycle }
      : { kind: "autoIncrement", sequenceName };
    for (const user of catalog.usersOf(id)) {
      if (user === owner) user.item.default = value;
      else if (user.kind !== "column" || user.item.default?.kind !== "sequence") continue;
      else if (!entry.identity) user.item.default = { kind: "autoIncrement" };
      else user.item.default = { kind: "expression", sql: ["nextval(", { kind: "sequence", id }, ")"] };
    }
    if (comment)
      report.add("warning", `The comment on ${sequenceName}, the sequence of an identity column, is left out.`);
    folded.add(entry);
  }
  return folded;
}
