import { uniqueColumnSets } from "@/lib/schema/keys";
import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Column, Design, Id, Index, Relation, Table } from "@/lib/schema/model";
import { isMysql } from "../ddl/engine";
import { mapColumns } from "../ddl/fit/columns";
import { labelOf } from "../ddl/fit/objects";
import { beginsWith, treesOf } from "../ddl/key-cover";
import { isIntegerType, isTextType, tidy } from "../ddl/values";
import { typeLabel } from "../sql-text";
import type { Conversion } from "./conversion";

function whyNoForeignKey({ to }: Conversion, lookup: Lookup, { target, columnIds }: Relation): string | undefined {
  if (target.kind === "external") return `${target.name} is outside the design, so it is not in the new database`;
  if (to.id === "sqlite") return undefined;
  const parent = lookup.table(target.tableId);
  const isKey = (ids: Id[]): boolean =>
    ids.length === target.columnIds.length && ids.every((id) => target.columnIds.includes(id));
  if (!parent || !uniqueColumnSets(parent).some(isKey)) return `${to.label} needs a unique key to point at`;
  if (isMysql(to.id) && !treesOf(parent).some((tree) => beginsWith(tree, target.columnIds))) {
    return `${to.label} needs the columns in the order of the key`;
  }
  const isComputed = [...columnIds, ...target.columnIds].some((id) => lookup.column(id)?.generated);
  return isComputed ? `${to.label} limits foreign keys on generated columns` : undefined;
}

/** A relation that the target cannot enforce stays in the design, without a foreign key. */
export function withEnforceableRelations(design: Design, conversion: Conversion): Design {
  const lookup = lookupOf(design);
  const relations = design.relations.map((relation): Relation => {
    const loss = relation.unenforced ? undefined : whyNoForeignKey(conversion, lookup, relation);
    if (!loss) return relation;
    const object = labelOf("relation", relation, lookup.table(relation.tableId)?.name ?? "");
    conversion.report({ kind: "constraint", objectId: relation.id, object, from: "its foreign key", loss });
    return { ...relation, unenforced: true };
  });
  return { ...design, relations };
}

/** Engines differ in how far a foreign key's types may differ from its target's. SQL Server allows nothing. */
export function withMatchingTypes(design: Design, { to, report }: Conversion): Design {
  if (to.id === "sqlite") return design;
  const lookup = lookupOf(design);
  const parents = new Map<Id, Id>();
  for (const { columnIds, target, unenforced } of design.relations) {
    if (target.kind === "table" && !unenforced)
      columnIds.forEach((id, at) => parents.set(id, target.columnIds[at] ?? id));
  }
  const roots = new Map<Id, Id>();
  const rootOf = (start: Id): Id => {
    const path = new Set<Id>();
    let id = start;
    while (parents.has(id) && !roots.has(id) && !path.has(id)) {
      path.add(id);
      id = parents.get(id) ?? id;
    }
    const root = roots.get(id) ?? id;
    for (const step of path) roots.set(step, root);
    return root;
  };
  const goTogether = ({ type: a }: Column, { type: b }: Column): boolean =>
    (to.id === "postgresql" && ((isIntegerType(a) && isIntegerType(b)) || (isTextType(a) && isTextType(b)))) ||
    (isMysql(to.id) && a.kind === "varchar" && b.kind === "varchar");
  return mapColumns(design, report, (column, _table, note) => {
    const root = lookup.column(rootOf(column.id)) ?? column;
    const [from, after] = [typeLabel(to, lookup, column), typeLabel(to, lookup, root)];
    if (from === after || goTogether(column, root)) return column;
    note({ kind: "type", from, to: after, loss: `in ${to.label} it needs the type of the column that it points at` });
    return tidy({ ...column, type: root.type, array: root.array });
  });
}

/** To SQL Server two NULLs are a duplicate, so a unique on an optional column becomes an index that skips them. */
export function withRepeatableNulls(design: Design, { from, to, report }: Conversion): Design {
  if (to.id !== "sqlserver" && from.id !== "sqlserver") return design;
  const lookup = lookupOf(design);
  const tables = design.tables.map((table): Table => {
    const targets = new Set(
      lookup
        .relationsTo(table.id)
        .map(({ target }) => (target.kind === "table" ? target.columnIds.toSorted().join() : "")),
    );
    const skipNulls = (index: Index): Index | undefined => {
      const ids = index.parts.flatMap((part) => (part.kind === "column" ? [part.columnId] : []));
      const optional = ids.filter((id) => lookup.column(id)?.nullable);
      if (!index.unique || index.where || index.nullsNotDistinct || !optional.length) return undefined;
      const change = { kind: "index", objectId: index.id, object: labelOf("unique", index, table.name) } as const;
      if (to.id !== "sqlserver")
        return void report({
          ...change,
          to: "open to many NULLs",
          loss: `${to.label} does not count NULL as a duplicate`,
        });
      const mustStay = targets.has(ids.toSorted().join()) || ids.some((id) => lookup.column(id)?.generated);
      if (mustStay)
        return void report({ ...change, to: "closed to a second NULL", loss: "SQL Server counts NULL as a duplicate" });
      report({ ...change, to: "an index that skips NULL" });
      return {
        ...index,
        where: optional.flatMap((id, at) => [
          ...(at ? [" AND "] : []),
          { kind: "column" as const, id },
          " IS NOT NULL",
        ]),
      };
    };
    const made = table.uniques.map(({ columnIds, deferral: _deferral, ...key }) =>
      skipNulls({ ...key, unique: true, parts: columnIds.map((columnId) => ({ kind: "column", columnId })) }),
    );
    const indexes = [
      ...made.filter((index) => index !== undefined),
      ...table.indexes.map((index) => skipNulls(index) ?? index),
    ];
    return { ...table, uniques: table.uniques.filter((_key, at) => !made[at]), indexes };
  });
  return { ...design, tables };
}
