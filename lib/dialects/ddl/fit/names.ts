import { displayName, groupBy, lookupOf } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { clipToBytes } from "../../name-length";
import { isMysql, numbered } from "../engine";
import { namedObjectsOf, renamed, scopedName, takenNames } from "../names";
import { tidy } from "../values";
import type { Report, Target } from "./change";

/** `wanted` if the engine takes it, or else the nearest name that is short enough and free. */
function claim({ id, maxNameLength }: Target, taken: Set<string>, scope: string, wanted: string): string {
  const stem = id === "postgresql" ? clipToBytes(wanted, maxNameLength) : wanted;
  for (let attempt = 1; ; attempt++) {
    const name = numbered(
      attempt > 1 && id === "postgresql" ? clipToBytes(stem, maxNameLength - 6) : stem,
      attempt,
      maxNameLength,
    );
    if (taken.has(scopedName(scope, name))) continue;
    taken.add(scopedName(scope, name));
    return name;
  }
}

/** Moves everything into the one namespace that the engine has. A name that two would share takes its old namespace's. */
export function withoutNamespaces(design: Design, { label }: Target, report: Report): Design {
  if (!design.namespaces.length) return design;
  const lookup = lookupOf(design);
  const sharers = groupBy([...design.tables, ...design.sequences], ({ name }) => name.toLowerCase());
  const move = <Item extends { id: Id; name: string; namespaceId?: Id }>(item: Item): Item => {
    const isShared = !!item.namespaceId && (sharers.get(item.name.toLowerCase())?.length ?? 0) > 1;
    const name = isShared ? `${lookup.namespace(item.namespaceId)?.name ?? ""}_${item.name}` : item.name;
    if (isShared)
      report({
        kind: "name",
        objectId: item.id,
        object: displayName(lookup, item),
        to: name,
        loss: "another has its name",
      });
    return tidy({ ...item, name, namespaceId: undefined });
  };
  for (const { id, name } of design.namespaces) {
    report({
      kind: "object",
      objectId: id,
      object: `The namespace ${name}`,
      loss: `in ${label} its tables stand with all the others`,
    });
  }
  const unplace = <Item extends { namespaceId?: Id }>(item: Item): Item => tidy({ ...item, namespaceId: undefined });
  return {
    ...design,
    namespaces: [],
    tables: design.tables.map(move),
    sequences: design.sequences.map(move),
    enums: design.enums.map(unplace),
    domains: design.domains.map(unplace),
    sources: design.sources.map(unplace),
  };
}

export function fitNames(design: Design, target: Target, report: Report): Design {
  const loss = `${target.label} needs a name that is shorter, or that nothing else has`;
  const rename = <Item extends { id: Id; name: string }>(
    item: Item,
    taken: Set<string>,
    scope: string,
    owner = "",
  ): Item => {
    const name = claim(target, taken, scope, item.name);
    if (name !== item.name) report({ kind: "name", objectId: item.id, object: owner + item.name, to: name, loss });
    return name === item.name ? item : { ...item, name };
  };
  const tableNames = new Set<string>();
  const tables = design.tables.map((table) => {
    const columnNames = new Set<string>();
    const columns = table.columns.map((column) => rename(column, columnNames, "", `${table.name}.`));
    // Case tells MySQL's tables apart.
    const scope = isMysql(target.id) ? table.name.replace(/\p{Lu}/gu, "^") : (table.namespaceId ?? "");
    return rename({ ...table, columns }, tableNames, table.name.length > target.maxNameLength ? "" : scope);
  });

  const taken = takenNames(tables, []);
  const names = new Map<Id, string>();
  for (const { id, kind, name, scope, table } of namedObjectsOf(target.naming, { ...design, tables })) {
    // SQLite does not mind constraints that share a name.
    if (name === undefined || (target.id === "sqlite" && kind !== "index")) continue;
    const wanted = taken.has(scopedName(scope, name)) ? `${table}_${name}` : name;
    const given = claim(target, taken, scope, wanted);
    if (given === name) continue;
    names.set(id, given);
    report({ kind: "name", objectId: id, object: `The name ${name} in ${table}`, to: given, loss });
  }
  return renamed({ ...design, tables }, names);
}
