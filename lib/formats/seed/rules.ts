import { isName, type Token, tokenize } from "@/lib/dialects/postgresql/lexer";
import { baseType, isNumberType } from "@/lib/dialects/postgresql/write/columns";
import { sqlOf } from "@/lib/dialects/postgresql/write/spelling";
import { plainIndexColumns } from "@/lib/schema/keys";
import type { Lookup } from "@/lib/schema/lookup";
import type { Check, Column, Domain, Id, Table } from "@/lib/schema/model";
import { idsInIndex } from "@/lib/schema/references";
import { conditionOf, type Value } from "./condition";

/** By column id, as text. */
export type Row = Map<Id, string | null>;

/** Something that each row has to keep to. */
export interface Rule {
  /** Completes "No row was found that keeps to ...". */
  label: string;
  columnIds: Id[];
  /** A check's. */
  tokens?: Token[];
  holds: (row: Row) => boolean;
  /** Hears of each row that is taken. */
  note?: (row: Row) => void;
}

export function domainsOf(lookup: Lookup, column: Column): Domain[] {
  const domains = new Set<Domain>();
  for (let { type } = column; type.kind === "domain";) {
    const domain = lookup.domain(type.domainId);
    if (!domain || domains.has(domain)) break;
    domains.add(domain);
    type = domain.type;
  }
  return [...domains];
}

function typed(lookup: Lookup, column: Column | undefined, row: Row): Value {
  const text = column && row.get(column.id);
  if (!column || typeof text !== "string") return text;
  const { type, array } = baseType(lookup, column);
  return array ? text : isNumberType(type) ? Number(text) : type.kind === "boolean" ? text === "true" : text;
}

function checkRule(lookup: Lookup, { sql }: Check, columns: ReadonlyMap<string, Column>): Rule {
  const text = sqlOf(lookup, sql);
  const tokens = tokenize(text);
  const condition = conditionOf(tokens);
  return {
    label: `the check ${text}`,
    columnIds: tokens.filter(isName).flatMap(({ value }) => columns.get(value)?.id ?? []),
    tokens,
    holds: (row) =>
      [true, null].some((verdict) => verdict === condition((name) => typed(lookup, columns.get(name), row))),
  };
}

function uniqueRule(columnIds: Id[], nullsCollide: boolean | undefined): Rule {
  const taken = new Set<string>();
  const keyOf = (row: Row): string => JSON.stringify(columnIds.map((id) => row.get(id)?.toLowerCase()));
  return {
    label: "its keys",
    columnIds,
    holds: (row) =>
      (!nullsCollide && columnIds.some((id) => typeof row.get(id) !== "string")) || !taken.has(keyOf(row)),
    note: (row) => void taken.add(keyOf(row)),
  };
}

/** A unique index over expressions, or over some rows, is kept to by keeping its columns unique in all. */
export function rulesOf(lookup: Lookup, table: Table): Rule[] {
  const byName = new Map(table.columns.map((column) => [column.name, column]));
  const ofDomains = table.columns.flatMap((column) =>
    domainsOf(lookup, column).flatMap(({ checks }) =>
      checks.map((check) => checkRule(lookup, check, new Map([["value", column]]))),
    ),
  );
  return [
    ...table.checks.map((check) => checkRule(lookup, check, byName)),
    ...ofDomains,
    ...[table.primaryKey ?? [], table.uniques].flat().map((key) => uniqueRule(key.columnIds, key.nullsNotDistinct)),
    ...table.indexes
      .filter(({ unique }) => unique)
      .map((index) =>
        uniqueRule(
          plainIndexColumns(index) ?? idsInIndex({ ...index, where: undefined, include: [] }),
          index.nullsNotDistinct,
        ),
      ),
  ];
}
