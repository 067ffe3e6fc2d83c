import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from "vitest";
import { sqlFramework } from "@/lib/migrate/frameworks/sql";
import { sqlFile } from "@/lib/migrate/frameworks/sql-file";
import { migrationFiles } from "@/lib/migrate/operate/guide";
import { edit } from "@/lib/migrate/testing/edits";
import { planEdit } from "@/lib/migrate/testing/plans";
import { HITS, runFile, startWriting } from "../testing/live-writes";
import { type PostgresqlServer, startPostgresql } from "../testing/postgresql-server";

let server: PostgresqlServer;
beforeAll(async () => void (server = await startPostgresql()), 120_000);
afterAll(() => server.stop());

const ROWS = 10_000;
const TYPE = "SELECT data_type FROM information_schema.columns WHERE (table_name, column_name) = ('hits', 'bytes')";

it.each([
  ["a key", (sql: string) => sql],
  ["no key", (sql: string) => `${sql.replace(" PRIMARY KEY", "")} CREATE INDEX by_id ON hits (id);`],
])("loses no write made during or between the phases, up or down, in a table with %s", async (_name, shaped) => {
  const { migration } = await planEdit({ before: shaped(HITS.before), after: shaped(HITS.after) }, true);
  const url = server.create(shaped(HITS.before) + HITS.rows(ROWS));
  for (const [direction, type] of [
    ["up", "bigint"],
    ["down", "integer"],
  ] as const) {
    server.run(url, `TRUNCATE hits; ${HITS.rows(ROWS)}`);
    const writer = await startWriting(url, ROWS);
    for (const phase of direction === "up" ? migration.phases : migration.phases.toReversed()) {
      await runFile(url, sqlFile(migration, phase, direction, "test"));
      const seen = writer.writes();
      await vi.waitUntil(() => writer.writes() > seen + 20, { timeout: 60_000 });
    }
    expect(await writer.stop()).toMatchObject({ wrongRows: 0 });
    expect(server.run(url, TYPE)).toEqual([type]);
  }
});

it("applies and reverts with the script, which waits for the deploy and retries a failed index", async () => {
  const tried = edit("CREATE TABLE t (id int PRIMARY KEY, a int «|UNIQUE»);");
  const { migration } = await planEdit(tried, true);
  const url = server.create(`${tried.before} INSERT INTO t VALUES (1, 1), (2, 1);`);
  const folder = mkdtempSync(path.join(tmpdir(), "run migration "));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(path.join(folder, "scripts"));
  for (const file of migrationFiles(migration, sqlFramework, {
    name: "é",
    time: new Date(),
    existing: ["007_earlier.up.sql"],
  })) {
    writeFileSync(path.join(folder, file.path), file.text);
  }
  const run = (...words: string[]) =>
    spawnSync("sh", [path.join(folder, "scripts/run-migration.sh"), ...words], {
      env: { ...process.env, DATABASE_URL: url },
      encoding: "utf8",
    });
  const states = () => run("status").stdout.match(/^\w+/gm);
  const keys = () => server.run(url, "SELECT count(*) FROM pg_index WHERE indrelid = 't'::regclass");

  expect(run("up", "--deployed")).toMatchObject({ status: 1, stderr: expect.stringContaining("is duplicated") });
  expect([states(), keys()]).toEqual([["pending", "pending"], ["2"]]);
  server.run(url, "DELETE FROM t WHERE id = 2");
  expect(run("up")).toMatchObject({ status: 0, stdout: expect.stringContaining("Stopped at 009_é_contract.up.sql") });
  expect(states()).toEqual(["applied", "pending"]);
  expect(run("up", "009", "--deployed").status).toBe(0);
  expect(states()).toEqual(["applied", "applied"]);

  expect(run("down", "008").stdout).toContain("deploy the old code again");
  expect(run("down", "008").status).toBe(0);
  expect([states(), keys()]).toEqual([["pending", "pending"], ["1"]]);

  server.run(url, "INSERT INTO schemawright_migrations VALUES ('008_cut')");
  expect(run("up")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("008_cut is running, or was cut short"),
  });
  expect(run("sideways").status).toBe(2);
}, 400_000);
