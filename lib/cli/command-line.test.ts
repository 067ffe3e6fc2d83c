import { readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { exportTargets } from "@/lib/review/targets";
import { BIN, workspace } from "./testing/command-line";

const SHOP = `Table users {
  id int [pk]
}
Table orders {
  id int [pk]
  user_id int [ref: > users.id]
}`;

describe("inspect", () => {
  test("prints the counts as JSON, from standard input", () => {
    const { status, stdout, stderr } = workspace().run("inspect - --json", { input: SHOP });
    expect([status, stderr]).toEqual([0, ""]);
    expect(JSON.parse(stdout)).toEqual({
      format: "dbml",
      dialect: "postgresql",
      tables: 2,
      columns: 3,
      foreignKeys: 1,
      indexes: 0,
      enums: 0,
      notices: [],
    });
  });

  test("replays a folder of migrations", () => {
    const { run } = workspace({
      "db/2_create.sql": "-- +goose Up\nCREATE TABLE a (x int);\n-- +goose Down\nDROP TABLE a;",
      "db/10_grow.sql": "-- +goose Up\nALTER TABLE a ADD y int;",
      "db/README.md": "CREATE TABLE not_this (x int);",
    });
    expect(run("inspect db")).toEqual({
      status: 0,
      stdout: expect.stringMatching(/^tables +1\ncolumns +2$/m),
      stderr: "",
    });
  });

  test("exits 1 after reading past an invalid part, and shows control characters as text", () => {
    const entities = [{ name: "A", indexes: [{ fields: ["\x1b[2J"] }] }];
    const { status, stdout, stderr } = workspace({ ".apsorc": JSON.stringify({ entities }) }).run("inspect .apsorc");
    expect(status).toBe(1);
    expect(stdout).toMatch(/^tables +1$/m);
    expect(stderr).toMatch(/^\.apsorc:1:37: error: Table a has no column \\u001b\[2J/);
  });
});

describe("export", () => {
  test("converts a schema to the dialect that is asked for, and says what it leaves out", () => {
    const { run, read } = workspace({
      "in.sql": "CREATE TABLE t (id bigserial PRIMARY KEY, at timestamptz); CREATE POLICY p ON t USING (true);",
    });
    const { status, stderr } = run("export in.sql --to sql --dialect mysql --out out");
    expect([status, stderr]).toEqual([0, expect.stringContaining("policy p")]);
    expect(read("out/db/schema-relational.sql")).toContain("`id` bigint NOT NULL AUTO_INCREMENT");
  });

  test("lists its files on stdout and its notices on stderr", () => {
    const { run, read } = workspace({ "shop.dbml": SHOP });
    const { status, stdout, stderr } = run("export shop.dbml --to design,apsorc --out out");
    expect([status, stdout]).toEqual([0, "out/shop.schemawright.json\nout/.apsorc\n"]);
    expect(stderr).toMatch(/^warning: .*orders.user_id to userId/m);
    expect(JSON.parse(read("out/shop.schemawright.json")).review.source).toBe("Imported from shop.dbml");
  });

  test("passes on the Prisma version", () => {
    const { run, read } = workspace({ "shop.dbml": SHOP });
    for (const version of [6, 7]) run(`export shop.dbml --to prisma --prisma-version ${version} --out v${version}`);
    expect(read("v6/prisma/schema.prisma")).toMatch(/url += env/);
    expect(read("v7/prisma/schema.prisma")).not.toMatch(/url +=/);
  });

  test("writes nothing when one file exists, and all with --force", () => {
    const { run, read, list } = workspace({ "shop.dbml": SHOP, "out/.apsorc": "mine" });
    const before = list();
    const words = "export shop.dbml --to design,apsorc --out out";
    expect(run(words)).toEqual({
      status: 2,
      stdout: "",
      stderr: "out/.apsorc: This file exists. Add --force to overwrite it.\n",
    });
    expect([list(), read("out/.apsorc")]).toEqual([before, "mine"]);
    expect(run(`${words} --force`).status).toBe(0);
    expect(list()).toEqual(["out", "out/.apsorc", "out/shop.schemawright.json", "shop.dbml"]);
    expect(read("out/.apsorc")).toContain('"entities"');
  });

  test("a failure halfway puts back what was overwritten", () => {
    const { folder, run, read, list } = workspace({ "shop.dbml": SHOP, "out/.apsorc": "mine" });
    symlinkSync("nowhere", path.join(folder, "out/prisma"));
    const before = list();
    expect(run("export shop.dbml --to apsorc,design,prisma --out out --force")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("Cannot write"),
    });
    expect([list(), read("out/.apsorc")]).toEqual([before, "mine"]);
  });

  test("--help lists every target", () => {
    const { status, stdout } = workspace().run("export --help");
    expect(status).toBe(0);
    for (const { id } of exportTargets) expect(stdout).toContain(`\n  ${id} `);
  });
});

test.each([
  ["inspect missing.sql", /^missing.sql: Cannot read: no such file or directory\.\n$/],
  ["inspect notes", /^notes: This folder holds no schema file\.\n$/],
  ["export bad.dbml --to design --out out", /^bad.dbml:3:1: /],
  ["export shop.dbml --to apsorc,apsorc-strict --out out", /Two targets write this file/],
  ["export shop.dbml --to yaml --out out", /There is no target "yaml". The targets are design, /],
  ["export shop.dbml --to design", /--out/],
  ["inspect shop.dbml --dialect oracle", /postgresql, mysql/],
  ["inspect shop.dbml --from prisma", /^shop.dbml:1:1: /],
  ["--port none", /A port is a number/],
  ["inspcet shop.dbml", /unknown command 'inspcet'[^]*inspect/],
])("%s exits 2 with the cause, and writes nothing", (words, cause) => {
  const { run, list } = workspace({ "shop.dbml": SHOP, "bad.dbml": "Table a {\n  id int [pk\n}", "notes/a.txt": "" });
  const before = list();
  const { status, stdout, stderr } = run(words);
  expect([status, stdout, list()]).toEqual([2, "", before]);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

test("says so when it has not been built", () => {
  const { run } = workspace({ "bin/front.mjs": readFileSync(BIN, "utf8") });
  expect(run("--help", { bin: "bin/front.mjs" })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("npm run build:node"),
  });
});
