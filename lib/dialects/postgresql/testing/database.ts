import type { PGlite } from "@electric-sql/pglite";
import { afterAll } from "vitest";
import { startPglite } from "@/lib/engines/postgresql/start";
import { readCatalog } from "./catalog";

export interface TestDatabase {
  /** Drops everything, and forgets the session's settings. */
  reset: () => Promise<void>;
  /** Runs a script as one transaction. Send `CREATE INDEX CONCURRENTLY` alone. */
  run: (sql: string) => Promise<void>;
  rows: <Row = Record<string, unknown>>(sql: string) => Promise<Row[]>;
  /** The schema as sorted lines: two databases are alike if these are equal. Column order is not among them. */
  catalog: () => Promise<string[]>;
  /** The catalog that the scripts build in an empty database. */
  catalogOf: (...scripts: string[]) => Promise<string[]>;
}

const EXTENSIONS = ["btree_gin", "btree_gist", "citext", "hstore", "pg_trgm", "pgcrypto", "uuid-ossp"];

const DROP_EVERYTHING = `
  RESET ALL;
  DO $$
  DECLARE name text;
  BEGIN
    FOR name IN SELECT nspname FROM pg_namespace WHERE nspname NOT LIKE 'pg\\_%' AND nspname <> 'information_schema' LOOP
      EXECUTE format('DROP SCHEMA %I CASCADE', name);
    END LOOP;
  END $$;
  CREATE SCHEMA public;
  SET search_path = public;`;

/** One PGlite for a test file. Call it at the top level: it starts on first use and closes after the last test. */
export function testDatabase(): TestDatabase {
  let started: Promise<PGlite> | undefined;
  const engine = (): Promise<PGlite> => (started ??= startPglite(EXTENSIONS));
  afterAll(async () => (await started)?.close());

  const database: TestDatabase = {
    reset: async () => {
      await database.run("ROLLBACK");
      await database.run(DROP_EVERYTHING);
    },
    run: async (sql) => void (await (await engine()).exec(sql)),
    rows: async <Row>(sql: string) => (await (await engine()).query<Row>(sql)).rows,
    catalog: async () => readCatalog(await engine()),
    catalogOf: async (...scripts) => {
      await database.reset();
      for (const script of scripts) await database.run(script);
      return database.catalog();
    },
  };
  return database;
}
