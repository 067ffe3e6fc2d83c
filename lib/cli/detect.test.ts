import { expect, it } from "vitest";
import { workspace } from "./testing/command-line";

const JOURNAL = '{"entries": [{"idx": 0, "when": 1, "tag": "0000_start"}]}';
const FILES = {
  "old.sql": "CREATE TABLE a (id int);",
  "new.sql": "CREATE TABLE a (id int, n int);",
  "repo/package.json": '{"dependencies": {"pg": "8", "drizzle-orm": "0.45"}}',
  "repo/db/0000_start.sql": "",
  "repo/db/meta/_journal.json": JOURNAL,
  "repo/node_modules/other/V1__a.sql": "",
};

it("says what a repository uses, and continues it only when asked to", () => {
  const { run, read, list } = workspace(FILES);
  expect(JSON.parse(run("detect repo --json").stdout)).toEqual({
    databases: [{ kind: "postgresql", file: "package.json" }],
    orms: [{ label: "Drizzle", target: "drizzle", file: "package.json" }],
    migrations: [
      { framework: "drizzle", folder: "db", count: 1, latest: "0000_start.sql", next: "0001_name.sql", faults: [] },
    ],
  });
  const { status, stderr } = run("migrate old.sql new.sql --out repo --framework auto --name more");
  expect([status, stderr]).toEqual([0, expect.stringMatching(/Continuing the Drizzle[^]*Added to repo\/db\/meta/)]);
  expect(read("repo/db/meta/_journal.json")).toMatch(/0000_start[^]*0001_more/);
  run("migrate old.sql new.sql --out repo");
  expect(list()).toContain("repo/001_migration.up.sql");
});

it("writes nothing where a file is in the way, or where no tool is found", () => {
  const { run, list } = workspace({ ...FILES, "out/V1__migration.deploy.md": "mine" });
  expect(run("migrate old.sql new.sql --out out --framework flyway")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("out/V1__migration.deploy.md: This file exists"),
  });
  expect(run("migrate old.sql new.sql --out out --framework auto")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("No migration tool was found"),
  });
  expect(list().filter((name) => name.startsWith("out/"))).toHaveLength(1);
});
