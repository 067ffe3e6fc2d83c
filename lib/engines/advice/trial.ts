import { messages, type PGlite } from "@electric-sql/pglite";
import type { AdviceProgress } from "@/lib/advisor/advice";
import { indexesOf, sqlOfPart, type TableIndex } from "@/lib/advisor/index-fit";
import { conditionsOf } from "@/lib/advisor/shape/shape";
import { tablesOf, type Study } from "@/lib/advisor/study";
import { inDependencyOrder } from "@/lib/dialects/dependency-order";
import { quoteName } from "@/lib/dialects/postgresql/quoting";
import { baseType, typeSql } from "@/lib/dialects/postgresql/write/columns";
import { createIndex } from "@/lib/dialects/postgresql/write/constraints";
import { createDomain, createEnum, createExtension, createSource } from "@/lib/dialects/postgresql/write/objects";
import { partitionTree } from "@/lib/dialects/postgresql/write/partition-indexes";
import { clauses, columnList, nameOf, sqlOf, tableName } from "@/lib/dialects/postgresql/write/spelling";
import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Column, Id, SourceObject, Table } from "@/lib/schema/model";
import { idsInIndex, idsInSource, idsInSql, idsInType } from "@/lib/schema/references";
import { extensionsNeededBy, isBundled } from "../postgresql/extensions";
import { standInsFor } from "../postgresql/stand-ins";
import { withinPartitions } from "./trial-partitions";
import { valueSql } from "./trial-values";

/** The engine's complaint, if it has one. */
export async function complaintOf(engine: PGlite, sql: string): Promise<string | undefined> {
  try {
    await engine.exec(sql);
    return undefined;
  } catch (error) {
    if (error instanceof messages.DatabaseError) return error.message;
    throw error;
  }
}

/** The built-in engine sorts by bytes, which lets any B-tree serve `LIKE 'abc%'`. Most servers do not. */
function collationOf(lookup: Lookup, column: Column): string | false {
  const isText = ["text", "varchar", "char"].includes(baseType(lookup, column).type.kind);
  return isText && (/^(C|POSIX)$/.test(column.collation ?? "") ? 'COLLATE "C"' : 'COLLATE "C.utf8"');
}

/** The views and routines that the queries name, with all that those need in turn. */
function sourcesNeeded({ design, queries }: Study): SourceObject[] {
  const lookup = lookupOf(design);
  const texts = queries.flatMap((query) => [
    query.sql,
    ...tablesOf(query).flatMap(({ indexes }) =>
      indexes.flatMap(({ parts }) => parts.map((part) => sqlOf(lookup, sqlOfPart(part)))),
    ),
  ]);
  const words = new Set(texts.flatMap((text) => text.toLowerCase().match(/[\p{L}\p{N}_]+/gu) ?? []));
  const viewIds = new Set(queries.flatMap(({ shape }) => [...shape.sourceIds]));
  const isCalled = ({ kind, name }: SourceObject): boolean =>
    ["function", "aggregate"].includes(kind) && words.has(name.toLowerCase());
  const needed = new Set(
    design.sources.filter((source) => source.kind === "type" || viewIds.has(source.id) || isCalled(source)),
  );
  for (const source of needed)
    for (const other of idsInSource(source).flatMap((id) => lookup.source(id) ?? [])) needed.add(other);
  return inDependencyOrder([...needed], idsInSource);
}

/**
 * The part of a design that a workload reads, filled with rows. It has no foreign keys, checks or triggers: none of
 * them changes a plan, and all would stand in the way of made-up rows.
 */
export class Trial {
  /** Why a table has no rows. */
  readonly faults = new Map<Id, string>();
  /** The name that each of the design's indexes was built under. */
  readonly built = new Map<Id, string>();
  /** Columns of a type that this engine lacks, which stand as empty text. */
  private readonly untyped = new Set<Id>();
  private readonly lookup: Lookup;
  private readonly searched: Set<Id>;

  constructor(
    private readonly engine: PGlite,
    private readonly study: Study,
  ) {
    this.lookup = lookupOf(study.design);
    const accesses = study.queries.flatMap(({ shape }) => shape.accesses);
    const terms = accesses.flatMap((access) => [
      ...[...conditionsOf(access), ...access.order].map(({ term }) => term),
      ...access.groups,
    ]);
    const read = accesses.flatMap(({ columnIds, table }) =>
      columnIds.size < table.columns.length ? [...columnIds] : [],
    );
    this.searched = new Set([...terms.flatMap(({ columns }) => columns.map(({ id }) => id)), ...read]);
  }

  private run(sql: string): Promise<string | undefined> {
    return complaintOf(this.engine, sql);
  }

  /** What cannot be made here, such as a PostGIS function, only keeps the queries that use it from being measured. */
  async build(report: (progress: AdviceProgress) => void): Promise<void> {
    const { lookup, study } = this;
    const { design } = study;
    const sources = sourcesNeeded(study);
    const read = new Set(study.queries.flatMap(tablesOf));
    const mentioned = sources.flatMap(idsInSource).flatMap((id) => lookup.table(id) ?? lookup.tableOfColumn(id) ?? []);
    const trees = [...new Set([...read, ...mentioned])].map((table) => partitionTree(lookup, table));
    const below = new Set(trees.flatMap((tree) => tree.slice(1)));
    const roots = trees.filter(([root]) => root && !below.has(root));
    const sourceSql = (early: boolean): string[] =>
      sources
        .filter(({ kind }) => (kind === "type") === early)
        .flatMap((source) => createSource(lookup, source).slice(0, 1));
    const path = ["public", ...design.namespaces.map(({ name }) => quoteName(name))];
    const before = [
      ...path.map((name) => `CREATE SCHEMA IF NOT EXISTS ${name}`),
      `SET check_function_bodies = off; SET search_path = ${path.join(", ")}`,
      ...design.extensions
        .filter(({ name }) => isBundled(name))
        .map((item) => createExtension(lookup, { ...item, version: undefined })),
      ...extensionsOf(study).map((name) => `CREATE EXTENSION IF NOT EXISTS ${quoteName(name)}`),
      ...standInsFor([{ ...design, relations: [], sources: [] }], study.queries.map(({ sql }) => sql).join("\n")).map(
        ({ sql }) => sql,
      ),
      ...design.enums.map((item) => createEnum(lookup, item)),
      ...inDependencyOrder(design.domains, ({ type }) => idsInType(type)).map((domain) =>
        createDomain(lookup, { ...domain, checks: [], nullable: true, default: undefined, collation: undefined }),
      ),
      ...sourceSql(true),
    ];
    for (const sql of before) await this.run(sql);
    for (const tree of roots) await this.create(tree);
    for (const sql of sourceSql(false)) await this.run(sql);
    const filled = roots.filter((tree) => tree.some((table) => read.has(table)));
    for (const [done, tree] of filled.entries()) {
      report({ step: "rows", done, of: filled.length });
      const fault = await this.fill(tree);
      if (fault)
        for (const { id } of tree) this.faults.set(id, `no rows could be made for ${tree[0]?.name} (${fault})`);
      for (const item of tree.flatMap(indexesOf))
        if (!item.index.partitionOf || item.table === tree[0]) await this.index(item);
    }
  }

  private async create(tree: Table[]): Promise<void> {
    const { lookup } = this;
    for (const table of tree) {
      const isSplit = tree.some(({ partitionOf }) => partitionOf?.tableId === table.id);
      const columns: string[] = [];
      for (const column of table === tree[0] ? table.columns : []) {
        const type = typeSql(lookup, column);
        const isMissing = baseType(lookup, column).type.kind === "other" && (await this.run(`SELECT NULL::${type}`));
        if (isMissing) this.untyped.add(column.id);
        columns.push(clauses(quoteName(column.name), isMissing ? "text" : type, collationOf(lookup, column)));
      }
      const parent = table === tree[0] ? undefined : table.partitionOf;
      await this.run(
        clauses(
          // The log would only fill the engine's memory.
          `CREATE ${isSplit ? "" : "UNLOGGED "}TABLE ${nameOf(lookup, table)}`,
          parent
            ? `PARTITION OF ${tableName(lookup, parent.tableId)} ${sqlOf(lookup, parent.bound)}`
            : `(${columns.join(", ")})`,
          isSplit && `PARTITION BY ${sqlOf(lookup, table.partitionBy ?? [])}`,
        ),
      );
    }
  }

  private async fill(tree: Table[]): Promise<string | undefined> {
    const { lookup } = this;
    const table = tree[0] as Table;
    const profile = withinPartitions(lookup, this.study.profile, tree);
    const keyed = tree.flatMap((member) => [
      ...idsInSql(member.partitionBy),
      ...indexesOf(member).flatMap(({ index }) => idsInIndex(index)),
    ]);
    const varied = new Set(
      [
        ...keyed,
        ...tree.flatMap(({ columns }) => columns.map(({ id }) => id)).filter((id) => this.searched.has(id)),
      ].map((id) => lookup.column(id)?.name),
    );
    // Rows that no partition takes fall into one that is dropped afterwards.
    const spares = tree
      .filter(({ partitionBy }) => partitionBy && tree.length > 1)
      .map((parent) => ({ parent, name: `spare_${quoteName(parent.id).replace(/\W/g, "")}` }));
    for (const { parent, name } of spares)
      await this.run(`CREATE TABLE ${name} PARTITION OF ${nameOf(lookup, parent)} DEFAULT`);
    const insert = (withConstants: boolean): Promise<string | undefined> => {
      const values = table.columns.map((column) =>
        this.untyped.has(column.id)
          ? "NULL"
          : valueSql({ lookup, profile, withConstants }, table, column, varied.has(column.name)),
      );
      return this.run(
        `INSERT INTO ${nameOf(lookup, table)} SELECT ${values.join(", ")} FROM generate_series(0, ${profile.trialRows(table) - 1}) n`,
      );
    };
    const fault = (await insert(true)) && (await insert(false));
    for (const { name } of spares) await this.run(`DROP TABLE IF EXISTS ${name}`);
    return fault;
  }

  /** A primary key must be real, since `GROUP BY` relies on it. Rows that would break a key are deleted. */
  private async index({ table, index, isKey }: TableIndex): Promise<void> {
    const { lookup } = this;
    const [name, on] = [index.name ?? index.id, nameOf(lookup, table)];
    const columns = columnList(lookup, idsInIndex({ id: "", parts: index.parts }));
    const plain = { ...index, name, only: undefined, nullsNotDistinct: undefined };
    const sql =
      index.id === table.primaryKey?.id
        ? `ALTER TABLE ${on} ADD CONSTRAINT ${quoteName(name)} PRIMARY KEY ${columns}`
        : createIndex(lookup, table, plain);
    let fault = await this.run(sql);
    if (fault && (isKey ?? index.unique)) {
      const numbered = `SELECT tableoid, ctid, row_number() OVER (PARTITION BY ${columns.slice(1, -1)}) AS place FROM ${on} WHERE ROW${columns} IS NOT NULL`;
      await this.run(
        `DELETE FROM ${on} WHERE (tableoid, ctid) IN (SELECT tableoid, ctid FROM (${numbered}) numbered WHERE place > 1)`,
      );
      fault = (await this.run(sql)) && (await this.run(createIndex(lookup, table, { ...plain, unique: undefined })));
    }
    if (!fault) this.built.set(index.id, nameOf(lookup, { name, namespaceId: table.namespaceId }));
  }
}

/** Those that the design needs and the engine has, and the one behind trigram indexes. */
export function extensionsOf({ design }: Study): string[] {
  return [...new Set([...extensionsNeededBy([design]), "pg_trgm"])].filter(isBundled);
}
