import { derivedId } from "@/lib/schema/ids";
import { isForeignKey } from "@/lib/schema/keys";
import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Check, Column, Design, Index, SqlText, Table } from "@/lib/schema/model";
import { withPrismaConventions } from "../prisma-conventions";
import { isMysql, numbered, type Engine } from "./engine";
import { fit } from "./fit";
import type { Report } from "./fit/change";
import { isCounter } from "./fit/columns";
import { beginsWith, treesOf } from "./key-cover";
import { renamed, withAllNames } from "./names";
import { tidy, withOption } from "./values";

/** MySQL indexes each foreign key, under the foreign key's name if it has one, and insists on an index for a counter. */
function withNeededIndexes(engine: Engine, lookup: Lookup, table: Table): Table {
  const trees = treesOf(table, engine.id);
  const added: Index[] = [];
  const need = (columnIds: string[], index: Omit<Index, "parts">): void => {
    if (trees.some((tree) => beginsWith(tree, columnIds))) return;
    const isTaken = [...table.uniques, ...table.indexes].some(({ name }) => name === index.name);
    const made = tidy({
      ...index,
      name: isTaken ? undefined : index.name,
      parts: columnIds.map((columnId) => ({ kind: "column" as const, columnId })),
    });
    trees.push(made);
    added.push(made);
  };
  const longestFirst = lookup.relationsFrom(table.id).toSorted((a, b) => b.columnIds.length - a.columnIds.length);
  for (const { id, name, columnIds } of longestFirst)
    need(columnIds, { id: derivedId(id, "index"), name, relationId: id });
  const counter = table.options?.ENGINE ? undefined : table.columns.find(isCounter);
  if (counter) need([counter.id], { id: derivedId(counter.id, "index") });
  return added.length ? { ...table, indexes: [...table.indexes, ...added] } : table;
}

/** Where an engine has no enums, a check keeps a text column to the values. Prisma leaves that to its client. */
function withEnumsAsText(engine: Engine, lookup: Lookup, table: Table): Table {
  const checks: Check[] = [];
  const columns = table.columns.map((column): Column => {
    const values = column.type.kind === "enum" ? lookup.enum(column.type.enumId)?.values : undefined;
    if (!values) return column;
    const list = values.flatMap(({ id }, at): SqlText => [at ? ", " : " IN (", { kind: "enumValue", id }]);
    checks.push({ id: derivedId(column.id, "enum"), sql: [{ kind: "column", id: column.id }, ...list, ")"] });
    const length = values.reduce((most, { name }) => Math.max(most, name.length), 255);
    return { ...column, type: engine.id === "sqlite" ? { kind: "text" } : { kind: "varchar", length } };
  });
  if (!checks.length) return table;
  const isPrisma = lookup.store(table.storeId)?.conventions === "prisma";
  return { ...table, columns, checks: isPrisma ? table.checks : [...table.checks, ...checks] };
}

function withDefaultNames(engine: Engine, lookup: Lookup, table: Table, taken: Set<string>): Table {
  const isPrisma = lookup.store(table.storeId)?.conventions === "prisma";
  const columns = table.columns.map((column) => {
    const hasConstraint = column.default && column.default.kind !== "application" && !isCounter(column);
    if (!hasConstraint || column.options?.defaultName) return column;
    const stem = isPrisma ? `${table.name}_${column.name}_df` : (engine.defaultName?.(table.name, column.name) ?? "");
    let name = numbered(stem, 1, engine.maxNameLength);
    const keyOf = (text: string): string => `${table.namespaceId ?? ""} ${text.toLowerCase()}`;
    for (let attempt = 2; taken.has(keyOf(name)); attempt++) name = numbered(stem, attempt, engine.maxNameLength);
    taken.add(keyOf(name));
    return withOption(column, "defaultName", name);
  });
  return { ...table, columns };
}

/** In SQL Server, Prisma's uniques are constraints. */
function withConventions(engine: Engine, design: Design): Design {
  const result = withPrismaConventions(design, Math.min(engine.maxNameLength, 10_000));
  if (engine.id !== "sqlserver" || result === design) return result;
  const names = new Map(result.tables.flatMap(({ indexes }) => indexes.map(({ id, name }) => [id, name] as const)));
  const tables = design.tables.map((table, at) => tidy({ ...table, primaryKey: result.tables[at]?.primaryKey }));
  return renamed({ ...result, tables }, names);
}

function mapTables(design: Design, change: (lookup: Lookup, table: Table) => Table): Design {
  const lookup = lookupOf(design);
  return { ...design, tables: design.tables.map((table) => change(lookup, table)) };
}

/** The design as the database holds it. `report` hears of all that the engine cannot hold. */
export function physicalOf(engine: Engine, design: Design, report: Report = () => undefined): Design {
  const lookup = lookupOf(design);
  let result: Design = { ...design, relations: design.relations.filter((relation) => isForeignKey(lookup, relation)) };
  result = fit(withConventions(engine, result), engine, report);
  if (isMysql(engine.id)) {
    // Whatever a primary key is called, MySQL calls it PRIMARY.
    result = renamed(
      result,
      new Map(result.tables.flatMap(({ primaryKey }) => (primaryKey ? [[primaryKey.id, undefined]] : []))),
    );
    result = mapTables(result, (found, table) => withNeededIndexes(engine, found, table));
  } else result = mapTables(result, (found, table) => withEnumsAsText(engine, found, table));
  const taken = new Set<string>();
  if (engine.defaultName) result = mapTables(result, (found, table) => withDefaultNames(engine, found, table, taken));
  return withAllNames(engine.naming, result);
}
