import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { addQueries, namedQueriesIn } from "@/lib/advisor/edits";
import { targetOf } from "@/lib/advisor/target";
import { designOf, valueOf, workloadOf } from "@/lib/advisor/testing/advising";
import { findExportTarget } from "@/lib/review/targets";

const SCHEMA =
  "CREATE TABLE a (id INTEGER PRIMARY KEY); CREATE TABLE b (a_id INT REFERENCES a, x TEXT, y TEXT); CREATE INDEX idle ON b (y);";
const QUERY = "SELECT * FROM b WHERE x = 'x';";

it("exports files for a design's named queries that run through sqlite3", async () => {
  const folder = mkdtempSync(path.join(tmpdir(), "advice-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = path.join(folder, "a b.db");
  const sqlite = (input: string) => execFileSync("sqlite3", ["-bail", file], { input, encoding: "utf8" });
  const bare = await designOf(SCHEMA, "sqlite");
  const design = addQueries(namedQueriesIn(valueOf(targetOf(bare)), workloadOf(QUERY, "sqlite")).queries)(bare);
  const { files } = await findExportTarget("index-advice")!.write(design, {});
  const [missing, unused, , health, reindex] = files.map(({ text }) => text);

  expect(missing).toContain("Not measured");
  expect(sqlite(`${SCHEMA}\n${missing}${unused}EXPLAIN QUERY PLAN ${QUERY}`)).toContain("SEARCH b USING INDEX");
  expect(sqlite(health!)).toContain("foreign key without index|b|a_id");
  expect(sqlite(health!)).not.toContain("idle");
  execFileSync("sh", ["-c", reindex!, "reindex", file]);
  expect(sqlite("SELECT name FROM sqlite_master;")).toContain("sqlite_stat1");
});
