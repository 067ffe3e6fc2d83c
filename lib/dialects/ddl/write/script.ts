import { groupBy } from "@/lib/schema/lookup";
import type { Design, Id, SourceObject, SqlText, Table } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import { idsInSource } from "@/lib/schema/references";
import { inDependencyOrder } from "../../dependency-order";
import type { Script } from "../../dialect";
import type { Engine } from "../engine";
import { noticesOf, type Change } from "../fit/change";
import { physicalOf } from "../physical";
import { tokensOf } from "../text/lexer";
import { spellerOf, type Speller } from "./speller";

/** How one engine says each part of a script. Statements have no terminator until `join` gives them one. */
export interface ScriptParts {
  /** What comes before the tables: schemas, types and sequences. */
  opening: (speller: Speller) => string[];
  table: (speller: Speller, table: Table) => string[];
  /** What waits for all tables, such as foreign keys. */
  links: (speller: Speller) => string[];
  source: (speller: Speller, source: SourceObject) => string[];
  join: (statements: readonly string[]) => string;
  notices?: (speller: Speller) => Notice[];
}

export function createSource(speller: Speller, { sql, followUps = [] }: SourceObject): string[] {
  return [sql, ...followUps].map(speller.sql);
}

/** A table may call a function, or use an XML schema or a partition scheme, which it knows only by name. */
function sourcesNamedIn({ engine }: Speller, table: Table, byName: Map<string, SourceObject[]>): Id[] {
  if (!byName.size) return [];
  const expressions: (SqlText | undefined)[] = [
    ...table.checks.map(({ sql }) => sql),
    ...table.columns.flatMap(({ generated, default: value, type }) => [
      generated?.sql,
      value?.kind === "expression" ? value.sql : undefined,
      type.kind === "other" ? [type.native] : undefined,
    ]),
    ...[table, table.primaryKey, ...table.uniques, ...table.indexes].map((item) => [item?.options?.on ?? ""]),
  ];
  const texts = expressions.flatMap((sql) => sql ?? []).filter((part) => typeof part === "string");
  const names = texts.flatMap((text) => tokensOf(text, engine.id)).map(({ value }) => value.toLowerCase());
  return names.flatMap((name) => byName.get(name) ?? []).map(({ id }) => id);
}

function externalNotices({ lookup }: Speller): Notice[] {
  return lookup.design.relations.flatMap(({ id, tableId, target }): Notice[] => {
    if (target.kind !== "external") return [];
    const message = `${lookup.table(tableId)?.name ?? ""} refers to ${target.name}, which the script does not create.`;
    return [{ level: "info", objectId: id, message }];
  });
}

function statementsOf(speller: Speller, parts: ScriptParts): string[] {
  const { tables, sources } = speller.lookup.design;
  const callable = sources.filter(({ kind }) => kind === "function" || kind === "other");
  const byName = groupBy(callable, ({ name }) => name.toLowerCase());
  const links = { id: "links", needs: () => [], write: () => parts.links(speller) };
  const blocks = [
    ...tables.map((table) => ({
      id: table.id,
      needs: () => sourcesNamedIn(speller, table, byName),
      write: () => parts.table(speller, table),
    })),
    links,
    ...sources.map((source) => ({
      id: source.id,
      needs: () => idsInSource(source),
      write: () => parts.source(speller, source),
    })),
  ];
  return [
    ...parts.opening(speller),
    ...inDependencyOrder(blocks, (block) => block.needs()).flatMap((block) => block.write()),
  ];
}

export async function writeScript(engine: Engine, parts: ScriptParts, given: Design): Promise<Script> {
  const [store] = given.stores;
  const isForeign = given.stores.every(({ kind }) => kind !== engine.id) && !!store;
  const conversion = isForeign ? (await import("../../convert")).convertDialect(given, engine.id) : undefined;
  const changes: Change[] = [];
  const speller = spellerOf(
    engine,
    physicalOf(engine, conversion?.design ?? given, (change) => changes.push(change)),
  );
  const notices = [
    conversion?.notices ?? [],
    noticesOf(changes),
    externalNotices(speller),
    parts.notices?.(speller) ?? [],
  ];
  return { sql: parts.join(statementsOf(speller, parts)), notices: notices.flat() };
}
