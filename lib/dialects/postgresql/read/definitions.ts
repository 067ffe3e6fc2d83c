import type {
  AlterTSConfigurationStmt,
  CompositeTypeStmt,
  CreateExtensionStmt,
  CreateRangeStmt,
  CreateSchemaStmt,
  CreateStatsStmt,
  DefineStmt,
} from "libpg-query";
import { PRIMARY_STORE_ID } from "@/lib/schema/create";
import { nameEnd } from "../lexer";
import { DEFAULT_NAMESPACE } from "../quoting";
import type { Output } from "./entries";
import { readWithin } from "./expressions";
import { readRelation } from "./from-clause";
import { nameFrom, nodesAs, rangeName, settingsOf, spoken, stringsOf, type Name } from "./nodes";
import { wordFor } from "./objects";
import { leaveOut, refuse } from "./refusal";
import { createAggregate, readDefinition } from "./routines";
import { NO_SCOPE } from "./scope";
import { addFollowUp, addSource, createStatement } from "./sources";
import type { Statement } from "./statement";
import { readType } from "./type-names";

const KEYWORDS: Partial<Record<string, string>> = {
  OBJECT_COLLATION: "COLLATION",
  OBJECT_TSCONFIGURATION: "TEXT SEARCH CONFIGURATION",
  OBJECT_TSDICTIONARY: "TEXT SEARCH DICTIONARY",
};
/** What `CREATE EXTENSION ... CASCADE` brings along. */
const REQUIRED_EXTENSIONS: [RegExp, string][] = [
  [/^earthdistance$/, "cube"],
  [/^postgis_/, "postgis"],
  [/^vectorscale$/, "vector"],
];

export function schemaName({ schemaname, authrole }: CreateSchemaStmt): string {
  return schemaname ?? authrole?.rolename ?? leaveOut("A schema named after the current user is left out.");
}

export function createSchema({ session, catalog }: Statement, node: CreateSchemaStmt): void {
  const name = schemaName(node);
  const namespace = catalog.getAs("namespace", session.namespaceId(name))?.item;
  if (namespace?.external) catalog.set(namespace, { external: undefined });
  else if (namespace && !node.if_not_exists) refuse(`The schema ${name} already exists.`);
}

export function createExtension({ session, catalog }: Statement, node: CreateExtensionStmt): void {
  const { extname = "", if_not_exists } = node;
  if (extname === "plpgsql" || (if_not_exists && catalog.find("extension", undefined, extname))) return;
  const settings = new Map(settingsOf(node.options));
  const namespace = session.namespaceFor({ namespace: settings.get("schema"), name: extname });
  const namespaceId = session.namespaceId(namespace === "pg_catalog" ? DEFAULT_NAMESPACE : namespace);
  const add = (name: string, version?: string): unknown =>
    catalog.add({
      kind: "extension",
      item: { id: catalog.newId("extension", name), storeId: PRIMARY_STORE_ID, namespaceId, name, version },
    });
  const required = settings.has("cascade") && REQUIRED_EXTENSIONS.find(([pattern]) => pattern.test(extname))?.[1];
  if (required && !catalog.find("extension", undefined, required)) add(required);
  add(extname, settings.get("new_version"));
}

function addType(statement: Statement, name: Name, outputs?: Output[]): void {
  const home = statement.session.home("type", name);
  addSource(statement, { ...home, kind: "type", sql: createStatement(statement, "TYPE", home.id) }, { outputs });
}

export function createComposite(statement: Statement, { typevar, coldeflist }: CompositeTypeStmt): void {
  const outputs = nodesAs("ColumnDef", coldeflist).map(({ colname = "", typeName }) => ({
    name: colname,
    typed: readType(statement, typeName),
  }));
  addType(statement, rangeName(typevar), outputs);
}

export function createRange(statement: Statement, { typeName, params }: CreateRangeStmt): void {
  readDefinition(statement, params);
  addType(statement, nameFrom(stringsOf(typeName)));
}

function addOther(statement: Statement, object: string, name: Name, ifNotExists?: boolean): void {
  if (ifNotExists && statement.session.findAtHome("other", name)) return;
  const home = statement.session.home(object, name);
  addSource(statement, {
    ...home,
    kind: "other",
    sql: createStatement(statement, object, home.id),
    options: { object },
  });
}

export function define(statement: Statement, node: DefineStmt): void {
  if (node.kind === "OBJECT_AGGREGATE") return createAggregate(statement, node);
  const name = nameFrom(stringsOf(node.defnames));
  const keyword = KEYWORDS[node.kind ?? ""];
  if (!keyword) leaveOut(`The ${wordFor(node.kind)} ${spoken(name)} is left out: a design cannot hold it.`);
  addOther(statement, keyword, name, node.if_not_exists);
}

export function alterTextSearch(statement: Statement, { cfgname }: AlterTSConfigurationStmt): void {
  const { session, tokens } = statement;
  const name = nameFrom(stringsOf(cfgname));
  const entry = session.find("other", name);
  if (entry?.kind !== "source") leaveOut(`A change to the text search configuration ${spoken(name)} is left out.`);
  const first = statement.next(0, "configuration") + 1;
  statement.refer(first, { kind: "table", id: entry.item.id });
  for (let at = statement.next(first, "with") + 1; at < tokens.length; at = nameEnd(tokens, at) + 2) {
    const last = nameEnd(tokens, at);
    const dictionary = session.find("other", {
      namespace: last > at ? tokens[at]?.value : undefined,
      name: tokens[last]?.value ?? "",
    });
    if (dictionary) statement.refer(at, { kind: "table", id: dictionary.item.id });
  }
  addFollowUp(statement, entry, statement.source());
}

export function createStatistics(statement: Statement, node: CreateStatsStmt): void {
  const { session, tokens } = statement;
  if (!node.defnames) leaveOut("Statistics with no name are left out.");
  const [relation = {}] = nodesAs("RangeVar", node.relations);
  const scope = readRelation(statement, relation, NO_SCOPE);
  readWithin(statement, node.exprs, scope);
  const table = session.table(rangeName(relation)).item;
  let at = statement.next(0, "on") + 1;
  for (const { name } of nodesAs("StatsElem", node.exprs)) {
    if (name !== undefined) statement.refer(at, { kind: "column", id: session.column(table, name).item.id });
    at = Math.min(statement.next(at, ",") + 1, tokens.length);
  }
  addOther(statement, "STATISTICS", nameFrom(stringsOf(node.defnames)), node.if_not_exists);
}
