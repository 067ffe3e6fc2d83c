import type { ReferentialAction } from "@/lib/schema/kinds";
import type { Lookup } from "@/lib/schema/lookup";
import type { Check, Exclusion, Index, IndexPart, Key, Relation, Table } from "@/lib/schema/model";
import { closerOf, is, tokenize } from "../lexer";
import { isReserved, quoteName } from "../quoting";
import { clauses, collateClause, columnList, nameOf, sqlOf, tableName, withClause } from "./spelling";

const ACTIONS: Record<ReferentialAction, string> = {
  noAction: "NO ACTION",
  restrict: "RESTRICT",
  cascade: "CASCADE",
  setNull: "SET NULL",
  setDefault: "SET DEFAULT",
};

function constraintName({ name }: { name?: string }): string | undefined {
  return name === undefined ? undefined : `CONSTRAINT ${quoteName(name)}`;
}

function deferralClause({ deferral }: Pick<Key, "deferral">): string | undefined {
  return deferral && (deferral === "deferred" ? "DEFERRABLE INITIALLY DEFERRED" : "DEFERRABLE");
}

function includeClause(lookup: Lookup, { include }: Key | Index): string | undefined {
  return include?.length ? `INCLUDE ${columnList(lookup, include)}` : undefined;
}

/** The table's primary key, or one of its uniques. */
export function keyDefinition(lookup: Lookup, table: Table, key: Key): string {
  return clauses(
    constraintName(key),
    table.primaryKey?.id === key.id ? "PRIMARY KEY" : clauses("UNIQUE", key.nullsNotDistinct && "NULLS NOT DISTINCT"),
    columnList(lookup, key.columnIds),
    includeClause(lookup, key),
    withClause(key.options),
    deferralClause(key),
  );
}

export function checkDefinition(lookup: Lookup, check: Check): string {
  return clauses(
    constraintName(check),
    `CHECK (${sqlOf(lookup, check.sql)})`,
    check.noInherit && "NO INHERIT",
    check.notValid && "NOT VALID",
  );
}

export function exclusionDefinition(lookup: Lookup, exclusion: Exclusion): string {
  return clauses(constraintName(exclusion), "EXCLUDE", sqlOf(lookup, exclusion.sql), deferralClause(exclusion));
}

function targetSql(lookup: Lookup, { target }: Relation): string {
  if (target.kind === "table") return `${tableName(lookup, target.tableId)} ${columnList(lookup, target.columnIds)}`;
  const name = [...(target.namespace === undefined ? [] : [target.namespace]), target.name].map(quoteName).join(".");
  return clauses(name, target.columns.length > 0 && `(${target.columns.map(quoteName).join(", ")})`);
}

export function foreignKeyDefinition(lookup: Lookup, relation: Relation): string {
  const { onDelete, onUpdate, onDeleteColumnIds } = relation;
  const setsColumns = onDelete === "setNull" || onDelete === "setDefault";
  return clauses(
    constraintName(relation),
    `FOREIGN KEY ${columnList(lookup, relation.columnIds)} REFERENCES ${targetSql(lookup, relation)}`,
    relation.matchFull && "MATCH FULL",
    onDelete !== "noAction" && `ON DELETE ${ACTIONS[onDelete]}`,
    setsColumns && !!onDeleteColumnIds?.length && columnList(lookup, onDeleteColumnIds),
    onUpdate !== "noAction" && `ON UPDATE ${ACTIONS[onUpdate]}`,
    deferralClause(relation),
    relation.notValid && "NOT VALID",
  );
}

/** Only a function call can stand in an index without brackets of its own. */
function indexExpression(sql: string): string {
  const tokens = tokenize(sql);
  const isCall = tokens[0]?.kind === "word" && !isReserved(tokens[0].value) && !is(tokens[0], "row");
  return isCall && is(tokens[1], "(") && closerOf(tokens, 1) === tokens.length - 1 ? sql : `(${sql})`;
}

function indexPartSql(lookup: Lookup, part: IndexPart): string {
  return clauses(
    part.kind === "column"
      ? sqlOf(lookup, [{ kind: "column", id: part.columnId }])
      : indexExpression(sqlOf(lookup, part.sql)),
    collateClause(part.collation),
    part.operatorClass,
    part.descending && "DESC",
    part.nulls && `NULLS ${part.nulls.toUpperCase()}`,
  );
}

export interface IndexManner {
  concurrently?: boolean;
  /** On a partitioned table alone, and not on its partitions. */
  only?: boolean;
}

export function createIndex(lookup: Lookup, table: Table, index: Index, manner: IndexManner = {}): string {
  return clauses(
    index.unique ? "CREATE UNIQUE INDEX" : "CREATE INDEX",
    manner.concurrently && "CONCURRENTLY",
    index.name !== undefined && quoteName(index.name),
    manner.only ? "ON ONLY" : "ON",
    nameOf(lookup, table),
    index.method && `USING ${quoteName(index.method)}`,
    `(${index.parts.map((part) => indexPartSql(lookup, part)).join(", ")})`,
    includeClause(lookup, index),
    index.nullsNotDistinct && "NULLS NOT DISTINCT",
    withClause(index.options),
    index.where && `WHERE ${sqlOf(lookup, index.where)}`,
  );
}
