import { uniqueColumnSets } from "@/lib/schema/keys";
import type { Lookup } from "@/lib/schema/lookup";
import type { Table } from "@/lib/schema/model";
import { quoteName, quoteText } from "../../quoting";
import { nameOf } from "../../write/spelling";
import { dollarQuoted, indented } from "./blocks";
import { isPending, markBackfill, type SyncedTable } from "./sync";

const BATCH_ROWS = 1000;
const BATCH_PAGES = 20;

/** How a loop goes through a table: `range` picks the batch between `open` and `advance`. */
interface Walk {
  variables: string[];
  start: string;
  condition: string;
  open: string[];
  range: string;
  advance: string;
}

function byKey(table: string, key: readonly string[]): Walk {
  const list = (row: string, suffix = ""): string => key.map((name) => `${row}.${name}${suffix}`).join(", ");
  const compared = (operator: string, bound: string): string => `(${list("t")}) ${operator} (${list(bound)})`;
  const first = (filter: string): string =>
    `SELECT ${list("t")} INTO batch_first FROM ${table} AS t${filter} ORDER BY ${list("t")} LIMIT 1;`;
  return {
    variables: ["batch_first record;", "batch_last record;"],
    start: first(""),
    condition: `num_nonnulls(${list("batch_first")}) > 0`,
    open: [
      "SELECT * INTO batch_last FROM (",
      `  SELECT ${list("t")} FROM ${table} AS t WHERE ${compared(">=", "batch_first")} ORDER BY ${list("t")} LIMIT ${BATCH_ROWS}`,
      `) AS batch ORDER BY ${list("batch", " DESC")} LIMIT 1;`,
    ],
    range: `${compared(">=", "batch_first")} AND ${compared("<=", "batch_last")}`,
    advance: first(` WHERE ${compared(">", "batch_last")}`),
  };
}

/** A row that moves to a later page has passed the trigger. A rewrite moves rows without it, so the walk starts again. */
function byPage(table: string): Walk {
  const relation = `${quoteText(table)}::regclass`;
  const place = (page: string): string => `format('(%s,0)', ${page})::tid`;
  const pages = `pg_relation_size(${relation}) / current_setting('block_size')::int`;
  const survey = `SELECT 0, ${pages}, pg_relation_filenode(${relation}) INTO walk.page, walk.pages, walk.file;`;
  return {
    variables: ["page bigint;", "pages bigint;", "file oid;"],
    start: survey,
    condition: "walk.page < walk.pages",
    open: [],
    range: `t.ctid >= ${place("walk.page")} AND t.ctid < ${place(`walk.page + ${BATCH_PAGES}`)}`,
    advance: `IF pg_relation_filenode(${relation}) = walk.file THEN walk.page := walk.page + ${BATCH_PAGES}; ELSE ${survey} END IF;`,
  };
}

/** The names of columns that order every row of the table, if it has any such. */
export function batchKeyOf(lookup: Lookup, table: Table): string[] | undefined {
  const key = uniqueColumnSets(table).find((ids) => ids.every((id) => lookup.column(id)?.nullable === false));
  return key?.map((id) => lookup.column(id)?.name ?? "");
}

/** Other sessions never see the triggers off, since they are on again before the commit. */
export function withoutTriggers(table: string, triggerNames: readonly string[], statements: string[]): string[] {
  if (triggerNames.length === 0) return statements;
  const turn = (action: string): string =>
    `ALTER TABLE ${table} ${triggerNames.map((name) => `${action} TRIGGER ${quoteName(name)}`).join(", ")};`;
  return [turn("DISABLE"), ...statements, "SET CONSTRAINTS ALL IMMEDIATE;", turn("ENABLE")];
}

/**
 * One statement that touches each waiting row, so that the trigger fills it. Each batch is committed, and a second run
 * passes over the rows that are done.
 */
export function backfill(lookup: Lookup, synced: SyncedTable): string {
  const { table, columns, triggerNames } = synced;
  const name = nameOf(lookup, table);
  const key = batchKeyOf(lookup, table);
  const walk = key ? byKey(name, key.map(quoteName)) : byPage(name);
  const touched = quoteName(columns[0]?.column.name ?? "");
  const update = [
    `UPDATE ${name} AS t SET ${touched} = t.${touched}`,
    `WHERE ${walk.range}`,
    `  AND (${columns.map(isPending).join(" OR ")});`,
  ];
  const batch = [
    // Shorter than the engine's wait for a deadlock, so that the batch gives way and the application does not.
    "SET LOCAL lock_timeout = '500ms';",
    "SET LOCAL row_security = off;",
    "BEGIN",
    ...indented([...walk.open, ...withoutTriggers(name, triggerNames, update), walk.advance]),
    "EXCEPTION WHEN lock_not_available OR deadlock_detected THEN",
    "  RAISE NOTICE 'A batch met a lock, and is tried again.';",
    "  PERFORM pg_sleep(0.5);",
    "END;",
    "COMMIT;",
  ];
  const steps = [
    "SET LOCAL row_security = off;",
    walk.start,
    `WHILE ${walk.condition} LOOP`,
    ...indented(batch),
    "END LOOP;",
    markBackfill(lookup, synced, true),
  ];
  return `DO ${dollarQuoted(["<<walk>>", "DECLARE", ...indented(walk.variables), "BEGIN", ...indented(steps), "END"])};`;
}
