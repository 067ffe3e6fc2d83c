import type { ReferentialAction } from "@/lib/schema/kinds";
import type { Column, IndexPart, Relation, Sequence } from "@/lib/schema/model";
import { isMysql } from "../engine";
import { baseTypeOf, literalSql } from "../values";
import { words, type Speller } from "./speller";

const ACTIONS: Record<ReferentialAction, string> = {
  noAction: "NO ACTION",
  restrict: "RESTRICT",
  cascade: "CASCADE",
  setNull: "SET NULL",
  setDefault: "SET DEFAULT",
};
/** What every engine takes as a default without brackets. */
const PLAIN_VALUE = /^([+-]?[\d.]+|0x[\da-f]+|[xb]'[\da-f]*'|'[^'\\]*'|true|false|null)$/i;

function bracketed(sql: string): string {
  return PLAIN_VALUE.test(sql) ? sql : `(${sql})`;
}

/** What follows `DEFAULT`, or nothing where the database gives the column no default. A counter is none. */
export function defaultValue(speller: Speller, column: Column): string | undefined {
  const { engine, lookup } = speller;
  const value = column.generated ? undefined : column.default;
  const type = baseTypeOf(lookup, column.type);
  switch (value?.kind) {
    case "literal": {
      const bytes = type.kind === "binary" ? /^\\x((?:[\da-f]{2})*)$/i.exec(value.value)?.[1] : undefined;
      if (bytes === undefined) return literalSql(engine, value.value, type);
      return engine.id === "sqlserver" ? `0x${bytes}` : `X'${bytes}'`;
    }
    case "enumValue":
      return speller.sql([{ kind: "enumValue", id: value.valueId }]);
    case "now":
      return value.native ?? engine.now(type);
    case "uuid":
      return `(${value.native ?? engine.uuid})`;
    case "sequence":
      return `(NEXT VALUE FOR ${speller.name(lookup.sequence(value.sequenceId) ?? { name: "(deleted)" })})`;
    case "expression": {
      const sql = speller.sql(value.sql);
      return !isMysql(engine.id) && /^CURRENT_(DATE|TIME)$/i.test(sql) ? sql : bracketed(sql);
    }
    default:
      return undefined;
  }
}

export function partList(speller: Speller, parts: readonly IndexPart[]): string {
  const spell = (part: IndexPart): string => {
    const prefix = part.prefixLength === undefined ? "" : `(${part.prefixLength})`;
    const what = part.kind === "column" ? speller.columns([part.columnId]) + prefix : `(${speller.sql(part.sql)})`;
    return words(what, part.collation && `COLLATE ${bareOrQuoted(speller, part.collation)}`, part.descending && "DESC");
  };
  return `(${parts.map(spell).join(", ")})`;
}

/** The name of a collation, character set or storage engine. */
export function bareOrQuoted({ engine }: Speller, name: string): string {
  return /^\w+$/.test(name) ? name : engine.quoteName(name);
}

export function constraintName(speller: Speller, { name }: { name?: string }): string | undefined {
  return name === undefined ? undefined : `CONSTRAINT ${speller.quote(name)}`;
}

/** From `REFERENCES` to the last action. */
export function referencesClause(speller: Speller, relation: Relation): string {
  const { target, onDelete, onUpdate } = relation;
  let table: string;
  let columns: string;
  if (target.kind === "table") {
    const parent = speller.lookup.table(target.tableId);
    const isImplied =
      relation.options?.targetColumns === "implied" && parent?.primaryKey?.columnIds.join() === target.columnIds.join();
    table = speller.name(parent ?? { name: "(deleted)" });
    columns = isImplied ? "" : speller.columns(target.columnIds);
  } else {
    const namespace = speller.engine.id === "sqlite" ? undefined : target.namespace;
    table = [...(namespace === undefined ? [] : [namespace]), target.name].map(speller.quote).join(".");
    columns = target.columns.map(speller.quote).join(", ");
  }
  return words(
    `REFERENCES ${table}`,
    columns && `(${columns})`,
    onDelete !== "noAction" && `ON DELETE ${ACTIONS[onDelete]}`,
    onUpdate !== "noAction" && `ON UPDATE ${ACTIONS[onUpdate]}`,
  );
}

export function foreignKeyDefinition(speller: Speller, relation: Relation): string {
  return words(
    constraintName(speller, relation),
    `FOREIGN KEY (${speller.columns(relation.columnIds)})`,
    referencesClause(speller, relation),
    relation.deferral && `DEFERRABLE INITIALLY ${relation.deferral.toUpperCase()}`,
    relation.options?.notForReplication && "NOT FOR REPLICATION",
  );
}

/** For MariaDB and SQL Server. The start is always given, since SQL Server's own is the lowest number of the type. */
export function createSequence(speller: Speller, sequence: Sequence): string {
  const { type, increment, min, max, cache, cycle } = sequence;
  const isSqlServer = speller.engine.id === "sqlserver";
  return words(
    `CREATE SEQUENCE ${speller.name(sequence)}`,
    isSqlServer && type && `AS ${speller.engine.formatType({ kind: type })}`,
    `START WITH ${sequence.start ?? (increment?.startsWith("-") ? (max ?? "-1") : (min ?? "1"))}`,
    increment && `INCREMENT BY ${increment}`,
    min && `MINVALUE ${min}`,
    max && `MAXVALUE ${max}`,
    cache && (cache === "1" && isSqlServer ? "NO CACHE" : `CACHE ${cache}`),
    cycle && "CYCLE",
  );
}

/** Restates all but the start, so the sequence goes on from where it is. */
export function alterSequence(speller: Speller, sequence: Sequence): string {
  const { increment = "1", min, max, cache, cycle } = sequence;
  const isSqlServer = speller.engine.id === "sqlserver";
  return words(
    `ALTER SEQUENCE ${speller.name(sequence)} INCREMENT BY ${increment}`,
    min ? `MINVALUE ${min}` : "NO MINVALUE",
    max ? `MAXVALUE ${max}` : "NO MAXVALUE",
    isSqlServer ? (cache === "1" ? "NO CACHE" : words("CACHE", cache)) : `CACHE ${cache ?? 1000}`,
    cycle ? "CYCLE" : isSqlServer ? "NO CYCLE" : "NOCYCLE",
  );
}
