import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { attempt, openDatabase } from "@/lib/engines/sqlite/database";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import { read } from "../testing/reading";
import { chanceFrom } from "./chance";
import { insertStatement } from "./insert";
import { matches, regexPattern, sampleOf } from "./pattern";
import { generateRows } from "./rows";
import { writeSeedSql } from "./write-sql";

const SCHEMA = readFileSync(new URL("./fixtures/postgresql.sql", import.meta.url), "utf8");
const database = testDatabase();
const one = async (sql: string) => Object.values((await database.rows(sql))[0]!)[0];
const script = (design: Design, seed = 1, rows = 10) => writeSeedSql(design, { seed, rows }).files[0]!.text;

describe("on PostgreSQL", () => {
  let design: Design;
  beforeAll(async () => {
    ({ design } = await read("schema.sql", SCHEMA));
    await database.run(SCHEMA + script(design, 7, 20));
  });

  test("every table gets all its rows, each partition some, and nothing is reported", async () => {
    const tables = ["organizations", "users", "projects", '"sales ""x"""."invoice */ lines"', "shops", "keepers"];
    for (const table of [...tables, "events", "replies", "shards", "ONLY notes", "old_notes", "bookings", "audits"]) {
      expect([table, await one(`SELECT count(*)::int FROM ${table}`)]).toEqual([table, 20]);
    }
    expect(await one("SELECT count(DISTINCT tableoid)::int FROM events")).toBe(3);
    expect(writeSeedSql(design, { seed: 7, rows: 20 }).notices).toEqual([]);
  });

  test("rows make sense together", async () => {
    const breaches = [
      "users WHERE updated_at < created_at",
      "users WHERE email NOT LIKE lower(first_name) || '.%@example.com'",
      "projects JOIN users ON users.id = lead_id WHERE users.organization_id <> projects.organization_id",
    ];
    for (const rows of breaches) expect([rows, await one(`SELECT count(*)::int FROM ${rows}`)]).toEqual([rows, 0]);
    expect(await one("SELECT count(owner_id) > 10 FROM organizations")).toBe(true);
    expect(await one("SELECT count(manager_id) > 10 FROM users")).toBe(true);
  });

  test("counters go on after the rows, and triggers are on again", async () => {
    const next = ["users_id_seq", "projects_id_seq", "invoice_numbers", "notes_id_seq"].map(
      (name) => `nextval('${name}')`,
    );
    expect(await one(`SELECT concat_ws(' ', ${next.join()})`)).toBe("21 120 5200 41");
    expect(await one("SELECT tgenabled::text FROM pg_trigger WHERE tgname = 'audit'")).toBe("O");
  });

  test("the seed alone decides the rows, and any seed loads", async () => {
    expect(script((await read("schema.sql", SCHEMA)).design, 7)).toBe(script(design, 7));
    expect(script(design, 8)).not.toBe(script(design, 7).replace("seed 7", "seed 8"));
    for (const [seed, rows] of [
      [0, 1],
      [3, 45],
    ]) {
      const { files, notices } = writeSeedSql(design, { seed, rows });
      expect(notices).toEqual([]);
      await database.reset();
      await database.run(SCHEMA + files[0]!.text);
    }
  });
});

const PLAIN_SCHEMA = `
  CREATE TYPE size AS ENUM ('s', 'it''s "l"');
  CREATE DOMAIN percent AS int NOT NULL CHECK (VALUE BETWEEN 50 AND 100);
  CREATE TABLE types (a boolean, b numeric(2, 2), c char(2), d uuid, e date, f timestamptz, g time, h interval, i jsonb,
    j bytea, k size[], l inet, m tstzrange, n bit(3), o percent, p int GENERATED ALWAYS AS (o + 1) STORED, q circle);
  CREATE TABLE teams (id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, lead int, root int NOT NULL REFERENCES teams);
  CREATE TABLE people (id int PRIMARY KEY, team int NOT NULL REFERENCES teams, UNIQUE (team, id),
    mail varchar(30) NOT NULL CHECK (mail LIKE '%@%' AND length(mail) > 3), born date NOT NULL, died date NOT NULL CHECK (died > born),
    kind text NOT NULL CHECK ((kind)::text = ANY (ARRAY['x'::character varying, 'y'])), debt int NOT NULL CHECK (debt < -5),
    code text NOT NULL CHECK (char_length(code) = 7), a int, b int, CHECK ((a IS NULL) <> (b IS NULL)), slug text CHECK (md5(slug) < 'a'));
  CREATE UNIQUE INDEX ON people (lower(mail));
  ALTER TABLE teams ADD FOREIGN KEY (lead) REFERENCES people;
  CREATE TABLE seats (team int REFERENCES teams, person int, size size, PRIMARY KEY (team, person, size),
    FOREIGN KEY (team, person) REFERENCES people (team, id));
  CREATE TABLE switches (is_on boolean PRIMARY KEY);
  CREATE TABLE odd (code text PRIMARY KEY CHECK (md5(code) < 'a'));
  CREATE TABLE odd_notes (code text NOT NULL REFERENCES odd);`;

test("a rehearsal's plain rows are the same each time, the engine takes them, and tables that get none are named", async () => {
  const design = (await read("schema.sql", PLAIN_SCHEMA)).design;
  const { tables, empty } = generateRows(design, 12);
  await database.reset();
  await database.run(PLAIN_SCHEMA + tables.map((seeded) => insertStatement(lookupOf(design), seeded)).join(""));
  expect(Object.fromEntries(tables.map(({ table, rows }) => [table.name, rows.length]))).toEqual({
    types: 12,
    teams: 12,
    people: 12,
    seats: 12,
    switches: 2,
  });
  expect(empty.map(({ table, reason }) => `${table.name}: ${reason}`)).toEqual([
    "odd: no row was found that keeps to the check md5(code) < 'a'",
    "odd_notes: it needs a row in odd",
  ]);
  expect(generateRows((await read("schema.sql", PLAIN_SCHEMA)).design, 12).tables).toEqual(tables);
});

test("SQLite takes circles, wildcards and text that is read as JSON", async () => {
  const schema = `
    CREATE TABLE hens (id INTEGER PRIMARY KEY AUTOINCREMENT, egg_id INT NOT NULL REFERENCES eggs (id), fed BOOLEAN NOT NULL);
    CREATE TABLE eggs (id INTEGER PRIMARY KEY, hen_id INT NOT NULL REFERENCES hens (id), shell BLOB NOT NULL,
      stamp TEXT NOT NULL CHECK (stamp GLOB '[0-3]-??-*'), facts TEXT NOT NULL, size AS (json_extract(facts, '$.size')));`;
  const { design } = await read("schema.sql", schema, { dialect: "sqlite" });
  const sqlite = await openDatabase();
  expect(attempt(sqlite, schema + script(design))).toBeUndefined();
  expect(sqlite.selectValue("SELECT count(*) FROM hens JOIN eggs ON eggs.id = egg_id WHERE size IS NULL")).toBe(10);
  sqlite.close();
});

test("SQL Server gets its identities opened, short statements, and one null in a unique column", async () => {
  const schema = `CREATE SEQUENCE tickets START WITH 1;
    CREATE TABLE [bins] ([id] int IDENTITY(10, 5) PRIMARY KEY, [ticket] int NOT NULL DEFAULT (NEXT VALUE FOR tickets),
      [shelf] nchar(1) NOT NULL CHECK ([shelf] LIKE '[A-C]'), [label] nvarchar(30) NULL UNIQUE, [version] rowversion);`;
  const text = script((await read("schema.sql", schema, { dialect: "sqlserver" })).design, 1, 501);
  expect(text.split("\n").filter((line) => /^(INSERT|SET ID|ALTER)/.test(line))).toEqual([
    "SET IDENTITY_INSERT [bins] ON;",
    ...Array(2).fill("INSERT INTO [bins] ([id], [ticket], [shelf], [label]) VALUES"),
    "SET IDENTITY_INSERT [bins] OFF;",
    "ALTER SEQUENCE [tickets] RESTART WITH 502;",
  ]);
  expect(text).toContain("(15, 2, N'");
  expect(text.match(/^ {2}\(\d+, \d+, N'[A-C]', /gm)).toHaveLength(501);
  expect(text.match(/NULL/g)).toHaveLength(1);
});

test("a table that cannot be filled, or not fully, is named with the reason", async () => {
  const { design } = await read(
    "schema.sql",
    `CREATE TABLE switches (is_on boolean PRIMARY KEY);
    CREATE TABLE profiles (id uuid PRIMARY KEY REFERENCES auth.users);
    CREATE TABLE cards (number text NOT NULL CHECK (is_valid(number)));
    CREATE TABLE days (day date) PARTITION BY RANGE (day);`,
  );
  expect(writeSeedSql(design, {}).notices.map(({ message }) => message)).toEqual([
    "No seed rows, since it needs a row in auth.users: profiles.",
    "No seed rows, since no row was found that keeps to the check is_valid(number): cards.",
    "No seed rows, since it has no partitions: days.",
    "Fewer seed rows than asked for, since no further row was found that keeps to its keys: switches.",
  ]);
});

test.each(["^[a-z0-9]+(-[a-z0-9]+)*$", "^\\+?[1-9]\\d{7,14}$", "^#[0-9A-F]{6}$", "^(ab|c)?x{2,}[^a-y]\\.$"])(
  "samples of %s match it, and matching agrees with the built-in engine",
  (source) => {
    const [pattern, chance] = [regexPattern(source)!, chanceFrom(source)];
    for (const sample of Array.from({ length: 20 }, () => sampleOf(pattern, chance))) {
      expect(sample).toMatch(new RegExp(source));
      for (const text of [sample, sample.slice(1), `${sample}-`])
        expect(matches(pattern, text)).toBe(new RegExp(source).test(text));
    }
  },
);

test("an expression that would backtrack for ever ends, and one that is not understood is not guessed at", () => {
  expect(matches(regexPattern("^(a+)+$")!, `${"a".repeat(60)}!`)).toBe(false);
  expect(["(?=a)", "(a)\\1", "[[:odd:]]"].map((source) => regexPattern(source))).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});
