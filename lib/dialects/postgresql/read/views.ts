import type { CreateTableAsStmt, Node, RangeVar, ViewStmt } from "libpg-query";
import { is } from "../lexer";
import { createTableFromQuery, skipTable } from "./create-table";
import { rangeName, stringsOf } from "./nodes";
import { readQuery } from "./queries";
import { NO_SCOPE, withAliases } from "./scope";
import { addSource, createStatement } from "./sources";
import type { Statement } from "./statement";

interface View {
  kind: "view" | "materializedView";
  keyword: string;
  relation?: RangeVar;
  aliases?: Node[];
  query?: Node;
  replace?: boolean;
}

function addView(statement: Statement, { kind, keyword, relation, aliases, query, replace }: View): void {
  const { session } = statement;
  if (relation?.relpersistence === "t") skipTable(statement, relation, "it is a temporary view");
  const name = rangeName(relation);
  const replaced = replace ? session.findAtHome("relation", name) : undefined;
  const found = readQuery(statement, query, NO_SCOPE);
  const home = session.home(kind, name);
  const id = replaced?.item.id ?? home.id;
  const outputs = found && withAliases(found, stringsOf(aliases));
  addSource(statement, { ...home, id, kind, sql: createStatement(statement, keyword, id) }, { outputs }, replaced);
}

export function createView(statement: Statement, { view, ...node }: ViewStmt): void {
  const isRecursive = is(statement.tokens[statement.next(0, "view") - 1], "recursive");
  addView(statement, { ...node, kind: "view", keyword: isRecursive ? "RECURSIVE VIEW" : "VIEW", relation: view });
}

/** `CREATE TABLE ... AS` and `CREATE MATERIALIZED VIEW`. */
export function createFromQuery(
  statement: Statement,
  { into = {}, query, objtype, if_not_exists }: CreateTableAsStmt,
): void {
  if (if_not_exists && statement.session.findAtHome("relation", rangeName(into.rel))) return;
  if (objtype !== "OBJECT_MATVIEW") return createTableFromQuery(statement, into, query);
  addView(statement, {
    kind: "materializedView",
    keyword: "MATERIALIZED VIEW",
    relation: into.rel,
    aliases: into.colNames,
    query,
  });
}
