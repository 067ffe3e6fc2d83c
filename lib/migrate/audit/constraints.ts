import type { Constraint, IndexStmt } from "libpg-query";
import { closerOf, findOutsideBrackets, is, itemsIn } from "@/lib/dialects/postgresql/lexer";
import {
  countDuplicates,
  countNulls,
  countOrphans,
  countRows,
  countViolations,
  measureTable,
} from "@/lib/dialects/postgresql/migrate/probes";
import { quoteName } from "@/lib/dialects/postgresql/quoting";
import { nodeAs, nodesAs, rangeName, stringsOf } from "@/lib/dialects/postgresql/read/nodes";
import { type Auditing, lock, report, type Target, targetOf } from "./auditing";
import { columnNamed, keyOf } from "./known-schema";
import { bracketed, findToken, textOf } from "./statements";

const WORDS: Partial<Record<NonNullable<Constraint["contype"]>, string>> = {
  CONSTR_PRIMARY: "primary key",
  CONSTR_UNIQUE: "unique constraint",
  CONSTR_EXCLUSION: "exclusion constraint",
  CONSTR_CHECK: "check",
  CONSTR_FOREIGN: "foreign key",
};

/** With a validated check on it, the engine neither scans nor can fail. */
export function requireColumn(auditing: Auditing, { table, sql, said }: Target, name: string): void {
  const column = columnNamed(table, name);
  const isProven = [...table.constraints.values()].some(({ proves, notValid }) => proves === column && !notValid);
  if (!table.isNew && !isProven && column.nullable !== false) {
    report(
      auditing,
      "make-required",
      `column ${said}.${name}`,
      column.isNew ? countRows(sql) : countNulls(sql, quoteName(name)),
    );
  }
  column.nullable = false;
}

/** A probe runs before the migration, when a column that it adds is not there. */
function readsNewColumn({ statement }: Auditing, { table }: Target): boolean {
  return statement.tokens.some(({ value }) => table.columns.get(value)?.isNew);
}

function probeOf(auditing: Auditing, target: Target, constraint: Constraint): string {
  const { contype, keys, fk_attrs, pk_attrs, pktable, location, nulls_not_distinct } = constraint;
  if (contype === "CONSTR_EXCLUSION" || readsNewColumn(auditing, target)) return countRows(target.sql);
  if (contype === "CONSTR_CHECK") return countViolations(target.sql, bracketed(auditing.statement, location));
  if (contype !== "CONSTR_FOREIGN")
    return countDuplicates(target.sql, stringsOf(keys).map(quoteName), { nullsCollide: nulls_not_distinct });
  const parent = targetOf(auditing, rangeName(pktable));
  const referenced = pk_attrs ? stringsOf(pk_attrs) : parent.table.primaryKey;
  if (!referenced || parent.table.isNew) return countRows(target.sql);
  return countOrphans(target.sql, stringsOf(fk_attrs).map(quoteName), parent.sql, referenced.map(quoteName));
}

export function addConstraint(auditing: Auditing, target: Target, constraint: Constraint): void {
  const { table, said } = target;
  const { contype, conname, skip_validation, indexname, keys, raw_expr } = constraint;
  if (contype === "CONSTR_NOTNULL" && !skip_validation)
    for (const name of stringsOf(keys)) requireColumn(auditing, target, name);
  const word = contype && WORDS[contype];
  if (!word) return;
  const test = nodeAs("NullTest", raw_expr);
  const tested =
    test?.nulltesttype === "IS_NOT_NULL" ? stringsOf(nodeAs("ColumnRef", test.arg)?.fields).at(-1) : undefined;
  const probe = table.isNew ? undefined : probeOf(auditing, target, constraint);
  const proves = tested === undefined ? undefined : columnNamed(table, tested);
  table.constraints.set(conname ?? `${target.name.name}_${tested}_check`, {
    proves,
    probe,
    notValid: skip_validation && !table.isNew,
  });
  if (contype === "CONSTR_PRIMARY") {
    const index = auditing.known.indexes.get(keyOf({ ...target.name, name: indexname ?? "" }));
    table.primaryKey = keys ? stringsOf(keys) : index?.columns;
    for (const name of table.primaryKey ?? [])
      if (table.columns.get(name)?.nullable) requireColumn(auditing, target, name);
  }
  if (table.isNew || skip_validation || indexname) return;
  const label = conname ? `${word} ${conname} on ${said}` : `the ${word} on ${said}`;
  report(
    auditing,
    contype === "CONSTR_CHECK" || contype === "CONSTR_FOREIGN" ? "constraint-over-rows" : "key-over-rows",
    label,
    probe,
  );
}

function duplicatesUnder(auditing: Auditing, target: Target, index: IndexStmt): string {
  const { statement } = auditing;
  const { tokens } = statement;
  if (readsNewColumn(auditing, target)) return countRows(target.sql);
  const open = findToken(statement, index.relation?.location, "(");
  const elements = nodesAs("IndexElem", index.indexParams);
  const parts = itemsIn(tokens, open).map(([from], at) => {
    const name = elements[at]?.name;
    if (name !== undefined) return quoteName(name);
    return textOf(
      statement,
      from,
      closerOf(
        tokens,
        findOutsideBrackets(tokens, from, (token) => is(token, "(")),
      ) + 1,
    );
  });
  const where = findOutsideBrackets(tokens, open, (token) => is(token, "where"));
  return countDuplicates(target.sql, parts, {
    where: index.whereClause && textOf(statement, where + 1, tokens.length),
    nullsCollide: index.nulls_not_distinct,
  });
}

export function createIndex(auditing: Auditing, index: IndexStmt): void {
  const { idxname, unique, concurrent, relation, if_not_exists } = index;
  const target = targetOf(auditing, rangeName(relation));
  const key = keyOf({ ...target.name, name: idxname ?? "" });
  const label = idxname ? `index ${idxname} on ${target.said}` : `an index on ${target.said}`;
  if (if_not_exists && auditing.known.indexes.has(key)) return report(auditing, "no-effect", `${label} exists`);
  const columns = nodesAs("IndexElem", index.indexParams).flatMap(({ name }) => name ?? []);
  auditing.known.indexes.set(key, { table: target.table, unique, columns });
  if (!concurrent) lock(auditing, target);
  // ON ONLY builds nothing: the partitions' own indexes are attached later.
  if (target.table.isNew || !relation?.inh) return;
  if (unique)
    report(auditing, concurrent ? "duplicate-rows" : "key-over-rows", label, duplicatesUnder(auditing, target, index));
  else if (!concurrent) report(auditing, "index-blocks-writes", label, measureTable(target.sql));
}
