import { expect, it } from "vitest";
import { workspace } from "./testing/command-line";

it("exits by the worst hazard in a folder's ups, and by a warning only when strict", () => {
  const { run } = workspace({
    "schema.sql": "CREATE TABLE t (a varchar(5));",
    "m/9_widen.up.sql": "ALTER TABLE t ALTER a TYPE varchar(9);",
    "m/9_widen.down.sql": "DROP TABLE t;",
    "bad.sql": "DROP TABEL t;",
  });
  expect(run("audit m --schema schema.sql")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("m/9_widen.up.sql:1:1: WARN no-lock-timeout"),
  });
  const strict = run("audit m --schema schema.sql --strict --json");
  expect([strict.status, JSON.parse(strict.stdout)]).toMatchObject([1, { failures: 0, warnings: 1, infos: 1 }]);
  expect(run("audit -", { input: "DROP TABLE t" })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("--table=t"),
  });
  expect(run("audit -", { input: "ALTER TABLE `t` DROP a, ENGINE=InnoDB" })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("mysqldump"),
  });
  expect(run("audit bad.sql")).toMatchObject({ status: 2, stderr: expect.stringContaining("bad.sql:1:6:") });
});
