import type { Database, SqlValue } from "@sqlite.org/sqlite-wasm";
import { sqlite } from "@/lib/dialects/sqlite";
import type { Rehearsal, RehearsalRequest, RehearsalStage } from "../rehearsal";
import type { Complaint, TrialDatabase, Work } from "../trial/database";
import { rehearseOn } from "../trial/rehearse";
import { stageTimer } from "../trial/stages";
import { readCatalog } from "./catalog";
import { attempt, openDatabase, texts } from "./database";

const ABOUT_ROWS = /constraint failed|datatype mismatch|^cannot store|^Cannot add a|^malformed JSON/;
const WORKS: [RegExp, Work["work"]][] = [
  [/^INSERT (OR \w+ )?INTO "[^]*\bSELECT\b|^ALTER TABLE .* DROP COLUMN/, "rewritten"],
  [/^UPDATE/, "updated"],
  [/^CREATE (UNIQUE )?INDEX|pragma_foreign_key_check/, "scanned"],
];

function complaintOf(database: Database, sql: string): Complaint | undefined {
  const message = attempt(database, sql);
  return message === undefined ? undefined : { message, isAboutRows: ABOUT_ROWS.test(message) };
}

/** SQLite has one lock for writers, and each kind of statement has one way to do its work. */
function workOf(statement: string): Work {
  const [, work = "none"] = WORKS.find(([pattern]) => pattern.test(statement)) ?? [];
  return { lock: "the database's write lock", blocks: "writes", work };
}

function asText(value: SqlValue): string | null {
  if (value === null) return null;
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

async function openTrial(): Promise<TrialDatabase & { close: () => void }> {
  let database = await openDatabase();
  return {
    engine: `SQLite ${texts(database, "SELECT sqlite_version()")[0]} (WebAssembly)`,
    // An application may well register these.
    lacks: /^no such (module|collation sequence|function|tokenizer)/,
    async build(script) {
      database.close();
      database = await openDatabase();
      return complaintOf(database, script);
    },
    run: (statement) => Promise.resolve(complaintOf(database, statement) ?? workOf(statement)),
    runUnchecked(statement) {
      for (const sql of ["PRAGMA foreign_keys = OFF", statement, "PRAGMA foreign_keys = ON"]) attempt(database, sql);
      return Promise.resolve();
    },
    select(query) {
      const rows = attempt(database, query) === undefined ? database.selectArrays(query) : undefined;
      return Promise.resolve(rows?.map((row) => row.map(asText)));
    },
    catalog: () => Promise.resolve(readCatalog(database)),
    rollBack: () => void attempt(database, "ROLLBACK"),
    close: () => database.close(),
  };
}

export async function rehearseOnSqlite(
  request: RehearsalRequest,
  onStage: (stage: RehearsalStage) => void,
): Promise<Rehearsal> {
  const timer = stageTimer(onStage);
  const database = await timer.timed("start", openTrial);
  try {
    return await rehearseOn(database, sqlite, request, timer);
  } finally {
    database.close();
  }
}
