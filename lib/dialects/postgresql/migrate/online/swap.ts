import { derivedId } from "@/lib/schema/ids";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Table } from "@/lib/schema/model";
import type { ObjectOf } from "../../../migration";
import { quoteName, quoteText } from "../../quoting";
import { counterSequence } from "../../write/columns";
import { createIndex } from "../../write/constraints";
import { nameOf } from "../../write/spelling";
import { alterTable } from "../../write/tables";
import { commentsOn } from "../create";
import { indexName } from "../targets";
import { dollarQuoted, indented } from "./blocks";

/** While a statement waits for its lock, the table's queries wait behind it. Failing and trying again is kinder. */
export function withShortWait(begin: readonly string[]): string[] {
  return begin.map((statement) => (statement.includes("lock_timeout") ? "SET LOCAL lock_timeout = '2s';" : statement));
}

/**
 * An automatic vacuum takes a second to give way, and a backfill is sure to start one. Waiting for it under this lock
 * holds up nobody, where waiting for it in an ALTER TABLE would hold up every query.
 */
export function outwaitVacuum(lookup: Lookup, tables: readonly Table[]): string[] {
  const names = tables.map((table) => nameOf(lookup, table));
  return names.length > 0 ? [`LOCK TABLE ${names.join(", ")} IN SHARE UPDATE EXCLUSIVE MODE;`] : [];
}

export function createConcurrently(lookup: Lookup, { owner, value }: ObjectOf<"index">): string {
  return `${createIndex(lookup, owner, value, { concurrently: true })};`;
}

export function dropConcurrently(lookup: Lookup, index: ObjectOf<"index">): string {
  return `DROP INDEX CONCURRENTLY IF EXISTS ${indexName(lookup, index)};`;
}

export function addKeyUsingIndex(lookup: Lookup, key: ObjectOf<"primaryKey" | "unique">, index: string): string[] {
  const kind = key.kind === "primaryKey" ? "PRIMARY KEY" : "UNIQUE";
  const action = `ADD CONSTRAINT ${quoteName(key.value.name ?? "")} ${kind} USING INDEX ${quoteName(index)}`;
  return [alterTable(lookup, key.owner, action), ...commentsOn([key], lookup)].map((statement) => `${statement};`);
}

export function dropConstraint(lookup: Lookup, table: Table, name: string): string {
  return `${alterTable(lookup, table, `DROP CONSTRAINT ${quoteName(name)}`)};`;
}

export function isIndexValid(lookup: Lookup, index: ObjectOf<"index">): string {
  return `(SELECT indisvalid FROM pg_index WHERE indexrelid = to_regclass(${quoteText(indexName(lookup, index))}))`;
}

export function isValidated(lookup: Lookup, { owner, value }: ObjectOf<"check" | "foreignKey">): string {
  const table = `${quoteText(nameOf(lookup, owner))}::regclass`;
  return `(SELECT convalidated FROM pg_constraint WHERE conrelid = ${table} AND conname = ${quoteText(value.name ?? "")})`;
}

/** Stops the transaction at the first condition that does not hold. */
export function insistOn(conditions: readonly { sql: string; otherwise: string }[]): string {
  const tests = conditions.flatMap(({ sql, otherwise }) => [
    `IF (${sql}) IS NOT TRUE THEN`,
    `  RAISE EXCEPTION USING MESSAGE = ${quoteText(otherwise)};`,
    "END IF;",
  ]);
  return `DO ${dollarQuoted(["BEGIN", ...indented(tests), "END"])};`;
}

/** An identity's sequence goes with its column, so its position waits in a setting of the transaction. */
export function handOverCounter(
  [from, to]: readonly [Lookup, Lookup],
  [old, fresh]: readonly [Column, Column],
): { save: string[]; restore: string[] } | undefined {
  const [oldTable, freshTable] = [from.tableOfColumn(old.id), to.tableOfColumn(fresh.id)];
  if (!oldTable || !freshTable || old.default?.kind !== "identity" || fresh.default?.kind !== "identity")
    return undefined;
  const setting = quoteText(`schemawright.counter_${derivedId(old.id)}`);
  const [source, target] = [
    nameOf(from, counterSequence(oldTable, old)),
    nameOf(to, counterSequence(freshTable, fresh)),
  ];
  return {
    save: [
      `LOCK TABLE ${nameOf(from, oldTable)};`,
      `SELECT set_config(${setting}, CASE WHEN is_called THEN last_value::text ELSE '' END, true) FROM ${source};`,
    ],
    restore: [`SELECT setval(${quoteText(target)}, nullif(current_setting(${setting}), '')::bigint);`],
  };
}
