import { expect, it } from "vitest";
import { workspace } from "./testing/command-line";

const FILES = {
  "schema.sql": "CREATE TABLE t (id int PRIMARY KEY AUTO_INCREMENT, a int, b int, KEY idle (b)) ENGINE=InnoDB;",
  "queries.sql": "SELECT * FROM t WHERE;\n-- By a\nSELECT * FROM t WHERE a = ?;",
};

it("prints advice as JSON, writes the five files, and goes on past a query that does not parse", () => {
  const { run, list } = workspace(FILES);
  const { status, stdout, stderr } = run("advise schema.sql --queries queries.sql --out out --json");
  expect(status).toBe(0);
  expect(stderr).toMatch(/^queries\.sql:1:17: warning: Expected a value/);
  expect(JSON.parse(stdout)).toMatchObject({
    create: [
      {
        table: "t",
        sql: expect.stringContaining("ON `t` (`a`)"),
        queries: ["By a"],
        costBefore: null,
        costAfter: null,
      },
    ],
    drop: [{ table: "t", name: "idle", reason: expect.stringContaining("serves no query") }],
  });
  expect(list().filter((name) => /^out.*\./.test(name))).toEqual([
    "out/analysis/missing_indexes.sql",
    "out/analysis/unused_indexes.sql",
    "out/maintenance/reindex_schedule.sh",
    "out/monitoring/index_health.sql",
    "out/reports/index_impact_report.html",
  ]);
});

it("refuses a workload of which nothing can be read", () => {
  const { status, stdout, stderr } = workspace(FILES).run("advise schema.sql --queries - --json", {
    input: "SELECT * FROM u",
  });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain("stdin:1:15: There is no table u.");
});
