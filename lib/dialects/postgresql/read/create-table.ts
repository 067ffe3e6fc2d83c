import type { CreateStmt, IntoClause, Node, RangeVar, TableLikeClause } from "libpg-query";
import { emptyTable } from "@/lib/schema/create";
import type { Table } from "@/lib/schema/model";
import { completeColumn, declareColumn } from "./columns";
import { addConstraints } from "./constraints";
import type { EntryOf, Output } from "./entries";
import { inheritColumn, inheritGenerated, inheritParts } from "./inheritance";
import { flag, nameFrom, nodeAs, nodesAs, rangeName, settingsOf, spoken, stringsOf, withSettings } from "./nodes";
import { readBound, readPartitionKey } from "./partitioning";
import { addPart, draftFor, partsOf, transplant } from "./parts";
import { readQuery } from "./queries";
import { leaveOut } from "./refusal";
import { NO_SCOPE, outputsOf, withAliases } from "./scope";
import { addCounter, identityOf } from "./sequences";
import type { Statement } from "./statement";

/** The bits of `LIKE ... INCLUDING`. */
const INCLUDING = { comments: 1, constraints: 4, defaults: 8, generated: 16, identity: 32, indexes: 64, storage: 256 };

export function skipTable({ session }: Statement, relation: RangeVar | undefined, reason: string): never {
  const name = rangeName(relation);
  session.unreadTables.add(name.name);
  leaveOut(`Table ${spoken(name)} is left out: ${reason}.`, name.location);
}

function addTable(statement: Statement, relation: RangeVar | undefined, options: Node[] | undefined): EntryOf<"table"> {
  if (relation?.relpersistence === "t" || relation?.schemaname === "pg_temp") {
    skipTable(statement, relation, "it is temporary");
  }
  const home = statement.session.home("table", rangeName(relation));
  const item: Table = {
    ...emptyTable(home.id, home.name),
    ...home,
    unlogged: flag(relation?.relpersistence === "u"),
    options: withSettings(undefined, settingsOf(options)),
  };
  return statement.catalog.add({ kind: "table", item });
}

/** Columns with the names and types of a query's or a view's. */
function addOutputs(statement: Statement, table: Table, outputs: Output[] | undefined, relation?: RangeVar): void {
  const { catalog } = statement;
  const unknown = (): never => skipTable(statement, relation, "the types of its columns are known only to a database");
  for (const { name, typed } of outputs ?? unknown()) {
    const { type, array } = typed ?? unknown();
    const item = { id: catalog.newId("column", table.id, name), name, type, array, nullable: true };
    catalog.add({ kind: "column", owner: table, item, local: true });
  }
}

/** Copies the columns now, and gives what copies the rest once the table's own constraints have their names. */
function copyLike(statement: Statement, table: Table, like: TableLikeClause, relation?: RangeVar): () => void {
  const { catalog, session } = statement;
  const name = rangeName(like.relation);
  const model = session.find("relation", name) ?? session.find("type", name) ?? session.missing("table", name);
  addOutputs(statement, table, outputsOf(model), relation);
  const includes = (what: keyof typeof INCLUDING): true | undefined => flag((like.options ?? 0) & INCLUDING[what]);

  return () => {
    if (model.kind !== "table") return;
    for (const original of model.item.columns) {
      const column = session.column(table, original.name);
      const identity = identityOf(statement, session.column(model.item, original.name));
      catalog.update(column, {
        nullable: original.nullable && column.item.nullable,
        collation: original.collation,
        default: identity ? undefined : includes("defaults") && original.default,
        generated: includes("generated") && transplant(catalog, original.generated, model.item, table),
        comment: includes("comments") && original.comment,
        options: includes("storage") && withSettings(original.options, [["statistics", undefined]]),
      });
      if (identity && includes("identity"))
        addCounter(statement, column, { identity: identity.identity, like: identity.item });
    }
    for (const part of partsOf(catalog, model.item)) {
      if (part.kind === "foreignKey" || !includes(part.kind === "check" ? "constraints" : "indexes")) continue;
      const keep = {
        name: part.kind === "check" ? part.item.name : undefined,
        comment: includes("comments") && part.item.comment,
      };
      addPart(catalog, table, draftFor(catalog, part, table, keep));
    }
  };
}

export function createTable(statement: Statement, node: CreateStmt): void {
  const { catalog, session } = statement;
  const { relation, tableElts = [], partbound, partspec } = node;
  if (node.if_not_exists && session.findAtHome("relation", rangeName(relation))) return;
  if (node.tablespacename ?? (node.accessMethod ?? "heap") !== "heap") statement.tally("tablespaces");
  const parents = nodesAs("RangeVar", node.inhRelations).map((parent) => session.table(rangeName(parent)).item);
  const entry = addTable(statement, relation, node.options);
  const table = entry.item;
  if (node.ofTypename) {
    addOutputs(statement, table, outputsOf(session.find("type", nameFrom(stringsOf(node.ofTypename.names)))), relation);
    statement.warn(`Table ${table.name} takes the columns of its type, but is no longer tied to it.`);
  }
  for (const parent of parents) {
    for (const { name } of parent.columns) inheritColumn(statement, session.column(parent, name), table);
    inheritGenerated(statement, parent, table);
  }

  const copies: (() => void)[] = [];
  const columns = tableElts.map((element) => {
    if ("TableLikeClause" in element) copies.push(copyLike(statement, table, element.TableLikeClause, relation));
    return "ColumnDef" in element ? declareColumn(statement, table, element.ColumnDef) : undefined;
  });
  const declared = tableElts.flatMap((element, at) => {
    const [column, definition] = [columns[at], nodeAs("ColumnDef", element)];
    if (column && definition) return completeColumn(statement, column, definition);
    return "Constraint" in element ? [{ constraint: element.Constraint }] : [];
  });

  const [parent] = parents;
  catalog.update(entry, {
    partitionBy: partspec && readPartitionKey(statement, table, partspec),
    partitionOf: parent && partbound && { tableId: parent.id, bound: readBound(statement, parent, partbound) },
    inherits: parent && !partbound ? parents.map(({ id }) => id) : undefined,
  });
  // A partition gets its parent's keys before its own. An inheriting table's own checks merge into its parent's.
  if (partbound) inheritParts(statement, table);
  addConstraints(statement, table, declared, { isNew: true, recurse: false });
  for (const copy of copies) copy();
  if (!partbound) inheritParts(statement, table);
}

/** `CREATE TABLE ... AS` and `SELECT ... INTO`. */
export function createTableFromQuery(statement: Statement, into: IntoClause, query: Node | undefined): void {
  const outputs = readQuery(statement, query, NO_SCOPE);
  const table = addTable(statement, into.rel, into.options).item;
  addOutputs(statement, table, outputs && withAliases(outputs, stringsOf(into.colNames)), into.rel);
}
