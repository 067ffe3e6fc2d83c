import { expect, it } from "vitest";
import { LOCAL, refusalIn, valueIn } from "../testing/outcomes";
import { sqliteFile } from "../testing/sqlite-file";
import { readHistory } from "./read-history";

async function historyOf(files: Record<string, string>, script?: string) {
  const folder = Object.entries(files).map(([path, text]) => ({ path, text }));
  const history = valueIn(await readHistory(folder, script === undefined ? undefined : sqliteFile(script).url, LOCAL));
  return { ...history, states: history.migrations.map(({ id, state }) => `${id} ${state}`) };
}

it("reads Prisma's table", async () => {
  // The SHA-256 of "a\n".
  const sum = "87428fc522803d31065e7bce3cf03fe475096631e5e07bbd7a0fde60c4cf25c7";
  const texts = { "1_a": "a\r\n", "2_b": "b\n", "3_c": "", "5_e": "", "6_f": "" };
  const { states, migrations } = await historyOf(
    Object.fromEntries(Object.entries(texts).map(([name, text]) => [`migrations/${name}/migration.sql`, text])),
    `CREATE TABLE _prisma_migrations (migration_name, checksum, started_at, finished_at, rolled_back_at, logs);
     INSERT INTO _prisma_migrations VALUES ('1_a', '${sum}', 1, 1700000000000, NULL, NULL), ('2_b', '${sum}', 2, 2, NULL, NULL),
       ('4_d', '', 4, 4, NULL, NULL), ('5_e', '', 5, NULL, NULL, 'It failed.\nDatabase error:\nno such table'), ('6_f', '', 6, NULL, 7, '')`,
  );
  expect(states).toEqual(["1_a applied", "2_b edited", "3_c gap", "5_e failed", "6_f pending", "4_d missing"]);
  expect(migrations[0]?.at).toBe("2023-11-14T22:13:20.000Z");
  expect(migrations[3]?.note).toBe("no such table");
});

it("reads Flyway's table, with its baseline, undo and repeatable migrations", async () => {
  // The CRC-32 of "123456789", as a signed number.
  const sum = -873187034;
  const text = "\ufeff1234\r\n56789\n";
  const { states } = await historyOf(
    {
      "V1__a.sql": "",
      "V1_2__b.sql": text,
      "V1.10__c.sql": "x",
      "V2__d.sql": text,
      "V03__e.sql": "",
      "U2__d.sql": "",
      "R__my_view.sql": "x",
    },
    `CREATE TABLE flyway_schema_history (installed_rank, version, description, type, checksum, installed_on, success);
     INSERT INTO flyway_schema_history VALUES (1, '1', '', 'BASELINE', NULL, '2024-01-02 03:04:05', 1),
       (2, '1.2', 'b', 'SQL', ${sum}, '', 1), (3, '1.10', 'c', 'SQL', ${sum}, '', 1), (4, '2', 'd', 'SQL', ${sum}, '', 1),
       (5, '2', 'd', 'UNDO_SQL', 0, '', 1), (6, NULL, 'my view', 'SQL', ${sum}, '', 1), (7, '03', 'e', 'SQL', 0, '', 0)`,
  );
  expect(states).toEqual(["1 applied", "1.2 applied", "1.10 edited", "2 gap", "3 failed", "R my view pending"]);
});

it("reads Knex's table, which may name compiled files", async () => {
  const up = "export async function up(knex) {}";
  const { states } = await historyOf(
    { "1_a.ts": up, "2_b.js": "exports.up = () => {}", "3_c.ts": up, "knexfile.js": "module.exports = {}" },
    "CREATE TABLE knex_migrations (id, name, migration_time); INSERT INTO knex_migrations VALUES (1, '2_b.js', 0), (2, '3_c.js', 0)",
  );
  expect(states).toEqual(["1_a gap", "2_b applied", "3_c applied"]);
});

it("does not take another tool's modules for Knex's", async () => {
  const files = [{ path: "1-a.js", text: "exports.up = (queryInterface) => {}" }];
  expect(refusalIn(await readHistory(files, undefined, LOCAL))).toContain("holds no migrations");
});

const REVISIONS = {
  "root.py": "revision = 'z'\ndown_revision = None",
  "left.py": 'revision: str = "b"\ndown_revision: Union[str, None] = "z"',
  "right.py": "revision = 'c'\ndown_revision = 'z'  # not 'b'",
};

it("follows Alembic's revisions back from the heads in its table", async () => {
  const { states, faults } = await historyOf(
    { ...REVISIONS, "merge.py": "revision = 'a'\ndown_revision = (\n  'b',\n  'c',\n)" },
    "CREATE TABLE alembic_version (version_num); INSERT INTO alembic_version VALUES ('c'), ('gone')",
  );
  expect(states).toEqual(["z applied", "b pending", "c applied", "a pending", "gone missing"]);
  expect(faults).toEqual([]);
});

it("takes everything as pending where the framework has never run", async () => {
  expect((await historyOf({ "10_b.up.sql": "", "009_a.up.sql": "", "009_a.down.sql": "" }, "")).states).toEqual([
    "9 pending",
    "10 pending",
  ]);
});

it("finds a folder's own faults without a database", async () => {
  expect((await historyOf(REVISIONS)).faults).toEqual(["There are 2 heads (b, c). Run alembic merge."]);
  expect((await historyOf({ "left.py": REVISIONS["left.py"] })).faults).toEqual([
    "left.py follows z, which has no file.",
  ]);
  expect((await historyOf({ "V1__a.sql": "", "V1.0__b.sql": "" })).faults).toEqual([
    "V1__a.sql and V1.0__b.sql have the same version.",
  ]);
  expect(refusalIn(await readHistory([{ path: "a.sql", text: "" }], undefined, LOCAL))).toContain(
    "holds no migrations",
  );
});
