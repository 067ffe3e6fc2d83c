import { expect, it } from "vitest";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { readSql } from "@/lib/migrate/testing/plans";
import { lookupOf } from "@/lib/schema/lookup";
import { insertStatement } from "./insert";
import { generateRows } from "./rows";

const database = testDatabase();

const SCHEMA = `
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

it("makes the same rows each time, which the engine takes, and names the tables that it cannot fill", async () => {
  const design = await readSql(SCHEMA);
  const { tables, empty } = generateRows(design, 12);
  await database.catalogOf(SCHEMA, ...tables.map((seeded) => insertStatement(lookupOf(design), seeded)));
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
  expect(generateRows(await readSql(SCHEMA), 12).tables).toEqual(tables);
});
