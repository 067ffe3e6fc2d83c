import { findDialect } from "@/lib/dialects/registry";
import { fail, succeed, type Outcome, type TextFile } from "@/lib/schema/outcome";
import type { Address } from "../address";
import { withDatabase, type OpenOptions } from "../open";
import type { Session } from "../session";
import { alembic } from "./alembic";
import { flyway } from "./flyway";
import { golangMigrate } from "./golang-migrate";
import type { History, HistoryEntry, MigrationFile, MigrationRecord, Rows, Tracker } from "./history";
import { knex } from "./knex";
import { plainSql } from "./plain-sql";
import { prisma } from "./prisma";

const trackers: readonly Tracker[] = [prisma, flyway, knex, alembic, golangMigrate, plainSql];

/** On PostgreSQL, the table that the search path finds comes before one of the same name elsewhere. */
const FIND_TABLE: Record<Address["engine"], string> = {
  postgresql: `SELECT oid::regclass::text AS name FROM pg_class WHERE relname = $1 AND relkind = 'r'
    AND (relnamespace::regnamespace::text = quote_ident($2) OR $2 IS NULL AND (pg_table_is_visible(oid) OR $1 <> 'schema_migrations'))
    ORDER BY pg_table_is_visible(oid) DESC, 1`,
  mysql: "SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE() AND table_name = ?",
  sqlite: "SELECT name FROM sqlite_master WHERE type = 'table' AND name = ?",
};

/** Nothing where the framework has never run. */
async function rowsOf(table: string, session: Session, address: Address): Promise<Rows | undefined> {
  const values = address.engine === "postgresql" ? [table, address.schema ?? null] : [table];
  const [found] = await session.rows<{ name: string }>(FIND_TABLE[address.engine], values);
  if (!found) return undefined;
  const name = address.engine === "postgresql" ? found.name : findDialect(session.dialect)?.quoteName(found.name);
  return (columns, rest = "") => session.rows(`SELECT ${columns} FROM ${name} ${rest}`);
}

/** SQLite holds a time as milliseconds, or as text in UTC. */
function timeOf({ at }: MigrationRecord): string | undefined {
  const date = new Date(typeof at === "string" && /:[\d.]+$/.test(at) && !at.includes("+") ? `${at}Z` : (at ?? NaN));
  return Number.isNaN(date.getTime()) ? undefined : date.toISOString();
}

function entryOf(record: MigrationRecord, file?: MigrationFile): HistoryEntry {
  const state = record.hasFailed
    ? "failed"
    : !file
      ? "missing"
      : record.matches?.(file) === false
        ? "edited"
        : "applied";
  return { id: record.id, state, file: file?.path, at: timeOf(record), note: record.note };
}

function reconcile(
  tracker: Tracker,
  files: readonly MigrationFile[],
  records: readonly MigrationRecord[],
): HistoryEntry[] {
  const byId = new Map(records.map((record) => [record.id, record]));
  const keepsOrder = (file: MigrationFile): boolean => !tracker.mayRunLate?.(file);
  const latest = files.findLastIndex((file) => byId.has(file.id) && keepsOrder(file));
  const entries = files.map((file, at): HistoryEntry => {
    const record = byId.get(file.id);
    if (record) return entryOf(record, file);
    return { id: file.id, state: at < latest && keepsOrder(file) ? "gap" : "pending", file: file.path };
  });
  const known = new Set(files.map(({ id }) => id));
  return [...entries, ...[...byId.values()].filter(({ id }) => !known.has(id)).map((record) => entryOf(record))];
}

/** A folder's migrations and, given a database, what has become of each. The framework is told by the files. */
export async function readHistory(
  folder: readonly TextFile[],
  url: string | undefined,
  options: OpenOptions,
): Promise<Outcome<History>> {
  const scans = trackers.map((tracker) => ({ tracker, ...tracker.scan(folder) }));
  const [best] = scans.sort((a, b) => b.files.length - a.files.length);
  if (!best?.files.length) {
    return fail({ message: `This folder holds no migrations of ${trackers.map(({ label }) => label).join(", ")}.` });
  }
  const history = ({ tracker, faults }: typeof best, migrations: HistoryEntry[]): History => ({
    framework: tracker.label,
    migrations,
    faults,
  });
  if (url === undefined)
    return succeed(
      history(
        best,
        best.files.map(({ id, path }) => ({ id, state: "found", file: path })),
      ),
    );
  return withDatabase(url, options, async (session, address) => {
    // Where two frameworks name their files alike, the table tells.
    for (const scan of scans.filter(({ files }) => files.length === best.files.length)) {
      const { tracker, files } = scan;
      const rows = await rowsOf(tracker.table, session, address);
      if (rows) return history(scan, reconcile(tracker, files, await tracker.records(rows, files)));
    }
    return history(best, reconcile(best.tracker, best.files, []));
  });
}
