import { beforeAll, expect, it } from "vitest";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { stepsOf } from "../migration";
import { edit } from "../testing/edits";
import { planEdit, readSql, valueOf } from "../testing/plans";
import { auditMigrations } from "./audit";
import examples from "./fixtures/examples.json";

const database = testDatabase();
beforeAll(() => database.catalogOf(examples.schema, examples.rows), 120_000);

async function audit(files: Record<string, string>) {
  const texts = Object.entries(files).map(([path, text]) => ({ path, text }));
  return auditMigrations(texts, { schema: await readSql(examples.schema), exists: (path) => path in files });
}
const codesOf = async (files: Record<string, string>) =>
  valueOf(await audit(files))
    .map(({ code }) => code)
    .join(" ");
const firstValue = async (probe = "") => Number(Object.values((await database.rows(probe))[0] ?? {})[0]);

it.each([...examples.hazardous, ...examples.safe] as [string, string, number?][])(
  "judges %s",
  async (sql, codes, affected) => {
    const findings = valueOf(await audit({ "change.sql": `SET lock_timeout = '1s';\n${sql};` }));
    expect(findings.map(({ code }) => code).join(" ")).toBe(codes);
    for (const { probe } of findings) if (probe) await database.run(probe);
    if (affected !== undefined) expect(await firstValue(findings[0]?.probe)).toBe(affected);
  },
);

it("carries what it learns from one file to the next, where a table is no longer new", async () => {
  const codes = await codesOf({
    "1/migration.sql":
      "CREATE TABLE t (a varchar(9), b int); CREATE INDEX ON t (a); ALTER TABLE t ADD CONSTRAINT c CHECK (b IS NOT NULL);",
    "2/migration.sql":
      "SET lock_timeout = 500; ALTER TABLE t ALTER a TYPE varchar(3), ALTER b SET NOT NULL, DROP CONSTRAINT c;",
  });
  expect(codes).toBe("narrow-type rewrite-table");
});

it("knows from a file's name or markers whether it has a transaction and a down", async () => {
  const index = "CREATE INDEX CONCURRENTLY ON users (age);";
  expect(await codesOf({ "a/migration.sql": index })).toBe("");
  expect(await codesOf({ "a/migration.sql": `${index} SELECT 1;` })).toBe("concurrent-in-transaction");
  expect(await codesOf({ "1.up.sql": index })).toBe("no-down");
  expect(
    await codesOf({ "1.sql": `-- +goose NO TRANSACTION\n-- +goose Up\n${index}\n-- +goose Down\nDROP TABLE users;` }),
  ).toBe("");
});

it("places a statement that cannot be read", async () => {
  expect(await audit({ "a.sql": "UPDATE users SET age = 1;\nALTER TABLE users MODIFY age int;" })).toMatchObject({
    problems: [{ file: "a.sql", line: 2, message: expect.stringContaining("syntax error") }],
  });
});

it("gives planned steps probes that run on the schema as it is before them", async () => {
  const tried = edit(
    `CREATE TYPE state AS ENUM ('new'«, 'old'|»);
     CREATE TABLE «users|members» (id int PRIMARY KEY, «mail varchar(50)|email varchar(5)», age int «|NOT NULL CHECK (age > 0)», state state, name text NOT NULL «|UNIQUE»);
     CREATE TABLE posts (id int PRIMARY KEY, user_id int «|REFERENCES members», views «text|int»«, title text|»)`,
    { renames: { users: "members", "users.mail": "email" } },
  );
  const hazards = stepsOf((await planEdit(tried)).migration, "up").flatMap((step) => step.hazards);
  const answers: string[] = [];
  for (const { code, probe, risksRows } of hazards) if (risksRows) answers.push(`${code} ${await firstValue(probe)}`);
  expect(answers.sort()).toEqual([
    "cast-type 1",
    "constraint-over-rows 1",
    "constraint-over-rows 1",
    "drop-column 1",
    "key-over-rows 1",
    "make-required 1",
    "narrow-type 13",
    "remove-enum-value 1",
  ]);
});
