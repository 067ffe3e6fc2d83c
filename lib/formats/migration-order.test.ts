import { expect, test } from "vitest";
import { inMigrationOrder } from "./migration-order";

const filesAt = (paths: string[]) => paths.map((path) => ({ path, text: "SELECT 1;" }));

test.each<[string, string[], string[]]>([
  [
    "Prisma",
    ["m/0_init/migration.sql", "m/20240102_a/migration.sql", "m/20240110_b/migration.sql"],
    ["m/20240110_b/down.sql"],
  ],
  ["golang-migrate and sqlx", ["2_a.up.sql", "10_countdown.up.sql", "11_markdown.sql"], ["2_a.down.sql"]],
  [
    "Diesel",
    ["00000000000000_setup/up.sql", "2024-01-09-101500_a/up.sql", "2024-10-01-000000_b/up.sql"],
    ["2024-10-01-000000_b/down.sql"],
  ],
  [
    "Flyway",
    ["z/V1__a.sql", "V1_1__b.sql", "V1.2__c.sql", "V1.10__d.sql", "a/V2__e.sql", "V10__f.sql", "R__a.sql", "R__b.sql"],
    ["U2__e.sql", "afterMigrate.sql"],
  ],
  ["Flyway with a baseline", ["B2__all.sql", "V3__c.sql"], ["V1__a.sql", "V2__b.sql"]],
  ["dbmate, beside its dump", ["db/migrations/20240101_a.sql", "db/migrations/20240102_b.sql"], ["db/schema.sql"]],
  ["pairs named by hand", ["1_a_up.sql"], ["1_a_down.sql"]],
  ["goose, with a migration that ends in down", ["001_a.sql", "002_add_vote_down.sql"], []],
])("%s", (_, applied, leftOut) => {
  const { files } = inMigrationOrder(filesAt([...applied, ...leftOut].reverse()), undefined);
  expect(files.map(({ path }) => path)).toEqual(applied);
});

test("Drizzle's journal decides, and what disagrees with it is reported", () => {
  const journal = {
    path: "meta/_journal.json",
    text: JSON.stringify({ entries: [{ tag: "0001_b" }, { tag: "0001_a" }, { tag: "0002_gone" }] }),
  };
  const { files, notices } = inMigrationOrder(filesAt(["0001_a.sql", "0001_b.sql", "0003_stray.sql"]), journal);
  expect(files.map(({ path }) => path)).toEqual(["0001_b.sql", "0001_a.sql"]);
  expect(notices.map(({ message }) => message.split(": ")[1])).toEqual(["0002_gone.", "0003_stray.sql."]);
});

test.each([
  ["-- +goose Up", "-- +goose Down"],
  ["-- migrate:up transaction:false", "-- migrate:down"],
  ["-- +migrate Up", "-- +migrate Down"],
  ["-- Up Migration", "-- Down Migration"],
])("the section after %s stays on its lines, and the one after %s goes", (up, down) => {
  const { files } = inMigrationOrder(
    [{ path: "1.sql", text: `${down}\nDROP TABLE a;\n${up}\nCREATE TABLE a ();` }],
    undefined,
  );
  expect(files[0]?.text).toBe(`\n\n${up}\nCREATE TABLE a ();`);
});
