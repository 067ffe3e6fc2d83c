import type { IndexElem, IndexStmt } from "libpg-query";
import type { IndexPart, Table } from "@/lib/schema/model";
import { closerOf, itemsIn } from "../lexer";
import { ruleName } from "../names";
import { DEFAULT_NAMESPACE, quoteName } from "../quoting";
import { storageParameters } from "../write/spelling";
import type { EntryOf } from "./entries";
import { readExpression, readWithin } from "./expressions";
import { readRelation } from "./from-clause";
import { addToFamily } from "./inheritance";
import { flag, nodeAs, nodesAs, rangeName, settingsOf, stringsOf, withSettings } from "./nodes";
import { NO_SCOPE, tableScope } from "./scope";
import { addSource } from "./sources";
import type { Statement } from "./statement";
import { readCollation } from "./type-names";

function operatorClassOf({ opclass, opclassopts }: IndexElem): string | undefined {
  const parts = stringsOf(opclass);
  if (parts.length > 1 && (parts[0] === DEFAULT_NAMESPACE || parts[0] === "pg_catalog")) parts.shift();
  const parameters = storageParameters(Object.fromEntries(settingsOf(opclassopts)));
  return opclass && parts.map(quoteName).join(".") + (parameters ? ` (${parameters})` : "");
}

function readPart(statement: Statement, table: Table, element: IndexElem, first: number): IndexPart {
  const descending = flag(element.ordering === "SORTBY_DESC");
  const nulls = { SORTBY_NULLS_FIRST: "first", SORTBY_NULLS_LAST: "last", SORTBY_NULLS_DEFAULT: undefined } as const;
  const given = nulls[element.nulls_ordering ?? "SORTBY_NULLS_DEFAULT"];
  const manner = {
    descending,
    nulls: given === (descending ? "first" : "last") ? undefined : given,
    operatorClass: operatorClassOf(element),
    collation: readCollation(statement, element.collation),
  };
  const name = element.name ?? stringsOf(nodeAs("ColumnRef", element.expr)?.fields).at(-1);
  if (name !== undefined) return { kind: "column", columnId: statement.session.column(table, name).item.id, ...manner };
  readExpression(statement, element.expr, tableScope(table));
  const end = closerOf(statement.tokens, statement.next(first, "(")) + 1;
  return { kind: "expression", sql: statement.expression([first, end]), ...manner };
}

/** A materialized view's columns are not part of the model, so an index on one is kept as source text. */
function createViewIndex(statement: Statement, view: EntryOf<"source">, node: IndexStmt): void {
  const { catalog } = statement;
  const { namespaceId, storeId, id: onId, name: owner } = view.item;
  const columns = nodesAs("IndexElem", node.indexParams).map(({ name }) => name ?? "expr");
  const name =
    node.idxname ??
    ruleName({ owner, columns, label: "idx" }, (taken) => !!catalog.find("relation", namespaceId, taken));
  readWithin(statement, [node.indexParams, node.whereClause], readRelation(statement, node.relation ?? {}, NO_SCOPE));
  const id = catalog.newId("index", onId, name);
  const head = [
    node.unique ? "CREATE UNIQUE INDEX " : "CREATE INDEX ",
    { kind: "table", id, bare: true } as const,
    " ON ",
  ];
  const sql = [...head, ...statement.source(statement.at(node.relation?.location))];
  addSource(statement, { id, storeId, namespaceId, name, kind: "index", onId, sql });
}

export function createIndex(statement: Statement, node: IndexStmt): void {
  const { catalog, session, tokens } = statement;
  const name = rangeName(node.relation);
  const found = session.find("relation", name);
  const on = found?.kind === "source" && found.item.kind === "materializedView" ? found : session.table(name);
  if (node.if_not_exists && catalog.find("relation", on.item.namespaceId, node.idxname)) return;
  if (on.kind === "source") return createViewIndex(statement, on, node);
  if (node.tableSpace) statement.tally("tablespaces");

  const table = on.item;
  const open = statement.next(statement.at(name.location), "(");
  const spans = itemsIn(tokens, open);
  readExpression(statement, node.whereClause, tableScope(table));
  const item = {
    name: node.idxname,
    parts: nodesAs("IndexElem", node.indexParams).map((element, at) =>
      readPart(statement, table, element, spans[at]?.[0] ?? open),
    ),
    unique: flag(node.unique),
    nullsNotDistinct: flag(node.nulls_not_distinct),
    method: node.accessMethod === "btree" ? undefined : node.accessMethod,
    include:
      node.indexIncludingParams &&
      nodesAs("IndexElem", node.indexIncludingParams).map(
        (element) => session.column(table, element.name ?? "").item.id,
      ),
    where: node.whereClause && statement.expression([statement.next(open, "where") + 1, tokens.length]),
    options: withSettings(undefined, settingsOf(node.options)),
  };
  addToFamily(statement, table, { kind: "index", item }, !!node.relation?.inh);
}
