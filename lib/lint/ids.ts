import type { Design, Id } from "@/lib/schema/model";

/** The id of every object that something can refer to, once for each object that has it. */
export function allIdsOf(design: Design): Id[] {
  const inTables = design.tables.flatMap(({ columns, primaryKey, uniques, checks, exclusions, indexes }) => [
    ...columns,
    ...(primaryKey ? [primaryKey] : []),
    ...uniques,
    ...checks,
    ...exclusions,
    ...indexes,
  ]);
  const { stores, namespaces, extensions, enums, domains, sequences, tables, relations, sources } = design;
  const values = enums.flatMap((item) => item.values);
  const lists: { id: Id }[][] = [
    stores,
    namespaces,
    extensions,
    enums,
    values,
    domains,
    sequences,
    tables,
    inTables,
    relations,
    sources,
  ];
  return lists.flatMap((list) => list.map(({ id }) => id));
}
