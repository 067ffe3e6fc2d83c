import { expect, it } from "vitest";
import { workspace } from "./testing/command-line";

const SCHEMAS = {
  "empty.sql": "",
  "old.sql": "CREATE TABLE people (id int PRIMARY KEY, mail text);",
  "new.sql": "CREATE TABLE people (id int PRIMARY KEY, email text);",
  "required.sql": "CREATE TABLE people (id int PRIMARY KEY, mail text, known boolean NOT NULL);",
};

it("previews a change that loses data, asks about the rename, and writes nothing", () => {
  const { run, list } = workspace(SCHEMAS);
  const { status, stdout, stderr } = run("migrate old.sql new.sql --out out");
  expect(status).toBe(1);
  expect(stdout).toContain("FAIL: Every value in column people.mail is lost.");
  expect(stderr).toContain("--rename people.mail=email");
  expect(list()).not.toContain("out");
});

it("writes one migration after another into the same folder", () => {
  const { run, read } = workspace(SCHEMAS);
  expect(run("migrate empty.sql old.sql --out out --name start").status).toBe(0);
  const { status, stderr } = run("migrate old.sql new.sql --out out --rename people.mail=email --rehearse");
  expect([status, stderr]).toEqual([0, expect.stringContaining("Rehearsed on PostgreSQL")]);
  expect(read("out/001_start.up.sql")).toContain("CREATE TABLE people");
  expect(read("out/002_migration.down.sql")).toContain("RENAME COLUMN email TO mail;");
});

it("takes an expression with an equals sign in it", () => {
  const { run, read } = workspace(SCHEMAS);
  expect(run("migrate old.sql required.sql --out out --using people.known=id=1 --yes").status).toBe(0);
  expect(read("out/001_migration.up.sql")).toContain("UPDATE people SET known = id=1;");
});

it("writes nothing when the schemas are the same, or when the rehearsal fails", () => {
  const { run, list } = workspace(SCHEMAS);
  expect(run("migrate old.sql old.sql --out out").status).toBe(0);
  const { status, stderr } = run("migrate old.sql required.sql --out out --using people.known=nope --yes --rehearse");
  expect([status, stderr]).toEqual([1, expect.stringContaining('column "nope" does not exist')]);
  expect(list()).not.toContain("out");
});

it.each([
  ["--rename people", "OLD=NEW"],
  ["--rename people.nope=email", "Cannot rename people.nope"],
  ["--using people.mail=1", "no such column"],
  ["--framework nope", "sql, prisma"],
])("refuses %s", (flags, cause) => {
  const { status, stderr } = workspace(SCHEMAS).run(`migrate old.sql new.sql --out out ${flags}`);
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)]);
});
