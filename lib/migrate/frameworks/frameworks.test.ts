import { expect, it } from "vitest";
import { planEdit } from "../testing/plans";
import { findFramework } from "./registry";

const time = new Date("2030-01-02T03:04:05Z");
const { migration } = await planEdit({
  before: `CREATE TYPE e AS ENUM ('a'); CREATE TABLE "it's" (c e, gone int)`,
  after: `CREATE TYPE e AS ENUM ('a', 'b'); CREATE TABLE "it's" (c e DEFAULT 'b')`,
});

const write = (id: string, name: string, existing: string[]) =>
  findFramework(id)!.write(migration, { name, time, existing });
const paths = (id: string, name: string, existing: string[] = []) => write(id, name, existing).map(({ path }) => path);

it("numbers plain SQL files after those that are there, a pair for each phase", () => {
  expect(paths("sql", "../Größe B", ["0009_a.up.sql", "0041_b.down.sql", "99_notes.txt"])).toEqual([
    "0042_größe_b_enum_values.up.sql",
    "0042_größe_b_enum_values.down.sql",
    "0043_größe_b.up.sql",
    "0043_größe_b.down.sql",
  ]);
  expect(paths("sql", "???").at(-1)).toBe("002_migration.down.sql");
});

it("gives each phase a Prisma folder, and adds the lock file once", () => {
  expect(paths("prisma", "b")).toEqual([
    "prisma/migrations/20300102030405_b_enum_values/migration.sql",
    "prisma/migrations/20300102030405_b_enum_values/down.sql",
    "prisma/migrations/20300102030406_b/migration.sql",
    "prisma/migrations/20300102030406_b/down.sql",
    "prisma/migrations/migration_lock.toml",
  ]);
  const existing = ["prisma/migrations/20310101000059_ahead", "prisma/migrations/migration_lock.toml"];
  expect(paths("prisma", "b", existing).at(-1)).toBe("prisma/migrations/20310101000101_b/down.sql");
});

it("says in the header what to back up, quoted for the shell", () => {
  const [header] = write("sql", "b", [])[2]!.text.split("\n\n");
  expect(header).toContain("Drop column it's.gone.");
  expect(header).toContain(`--table='"it'\\''s"'`);
});
