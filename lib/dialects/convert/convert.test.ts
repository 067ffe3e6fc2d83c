import { describe, expect, it } from "vitest";
import { emptyTable } from "@/lib/schema/create";
import type { DialectId } from "@/lib/schema/kinds";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import { columnNamed, shop } from "@/lib/schema/testing/shop";
import { fixturesOf, readClean } from "../ddl/testing/reading";
import { mariadb, mysql } from "../mysql";
import { postgresql } from "../postgresql";
import { testDatabase } from "../postgresql/testing/database";
import { renderSql } from "../sql-text";
import { sqlite } from "../sqlite";
import { sqliteValues } from "../sqlite/testing/database";
import { sqlserver } from "../sqlserver";
import { convertDialect } from ".";
import { TARGETS } from "./conversion";
import { SHOWCASE } from "./testing/showcase";

const database = testDatabase();
const SCRIPTS = [
  ...fixturesOf("mysql").map(([name, script]) => ({ from: mariadb, name, script })),
  ...fixturesOf("sqlite").map(([name, script]) => ({ from: sqlite, name, script })),
  ...fixturesOf("sqlserver").map(([name, script]) => ({ from: sqlserver, name, script })),
];

describe("convertDialect", () => {
  it.each(SCRIPTS)("takes $from.label's $name to PostgreSQL and SQLite", async ({ from, script }) => {
    const design = await readClean(from, script);
    await database.reset();
    await database.run((await postgresql.write(convertDialect(design, "postgresql").design)).sql);
    const tables = await database.rows(
      "SELECT 1 FROM pg_tables WHERE schemaname NOT IN ('pg_catalog', 'information_schema')",
    );
    expect(tables).toHaveLength(design.tables.length);
    const { sql } = await sqlite.write(convertDialect(design, "sqlite").design);
    const [count] = await sqliteValues(
      sql,
      "SELECT count(*) FROM pragma_table_list WHERE type = 'table' AND name NOT LIKE 'sqlite%'",
    );
    expect(count).toBe(design.tables.length);
  });

  it("keeps ids, and lists what changes and what is lost", async () => {
    const before = await readClean(postgresql, SHOWCASE);
    const { design, changes, notices } = convertDialect(before, "mysql");
    const ids = ({ tables }: Design) => tables.flatMap((table) => [table, ...table.columns]).map(({ id }) => id);
    expect(ids(design)).toEqual(ids(before));
    expect(design.tables.map(({ name }) => name)).toEqual(["users", "orders", "audit_orders"]);
    const email = columnNamed(design, "users", "email").id;
    expect(changes.filter(({ objectId }) => objectId === email)).toMatchObject([
      { kind: "type", from: "text", to: "varchar(255)" },
    ]);
    expect(notices.map(({ message }) => message)).toEqual(
      expect.arrayContaining([
        "A constraint of users (email) is left out: ~ cannot be translated to MySQL.",
        "The index by_tags of users is left out: MySQL has no gin indexes.",
        "The index active_names of users loses its condition and its uniqueness: MySQL has no partial indexes.",
        "The function one is left out: it is written in PostgreSQL's own SQL.",
      ]),
    );
    expect((await mysql.write(design)).notices).toEqual([]);
  });

  it("gives a database that behaves as the first did", async () => {
    const rows = `INSERT INTO users (email, name) VALUES ('a@b', 'ann'); INSERT INTO orders (user_id, count, state) VALUES (1, 5, 'a');`;
    const query = "SELECT shout || mood || half AS text FROM users, totals";
    await database.reset();
    await database.run(SHOWCASE + rows);
    const { sql } = await sqlite.write(convertDialect(await readClean(postgresql, SHOWCASE), "sqlite").design);
    expect(await sqliteValues(sql + rows, query)).toEqual((await database.rows(query)).map(({ text }) => text));
    await expect(sqliteValues(sql + rows.replace("5", "0"), query)).rejects.toThrow("CHECK constraint failed");
  });

  it.each<[DialectId, string, DialectId, string | undefined]>([
    ["mysql", "flag = 1 AND a / 2 > 1", "postgresql", "flag = TRUE AND a * 1.0 / 2 > 1"],
    ["postgresql", "a / 2 = 1 OR NOT flag", "mysql", "`a` DIV 2 = 1 OR NOT `flag`"],
    ["postgresql", "flag OR s || 'x' <> 'y'", "sqlserver", "[flag] = 1 OR [s] + N'x' <> N'y'"],
    [
      "sqlite",
      "a - (a - 1) > -1 AND ifnull(s, '') LIKE 'a%'",
      "postgresql",
      "a - (a - 1) > -1 AND COALESCE(s, '') LIKE 'a%'",
    ],
    ["sqlite", "s > 5", "postgresql", undefined],
    ["sqlserver", "s LIKE '[a-z]'", "sqlite", undefined],
  ])("translates %s's %s to %s", async (from, check, to, expected) => {
    const script = `CREATE TABLE t (a int, s varchar(9), flag ${from === "sqlserver" ? "bit" : "boolean"}, CHECK (${check}));`;
    const { design } = convertDialect(await readClean(TARGETS[from], script), to);
    const sql = design.tables[0]?.checks[0]?.sql;
    expect(sql && renderSql(TARGETS[to], lookupOf(design), sql)).toBe(expected);
  });

  it("spells out MySQL's JSON arrows for MariaDB", async () => {
    const design = await readClean(mysql, "CREATE TABLE t (j json, n text AS (j->>'$.n')) COLLATE utf8mb4_0900_ai_ci;");
    const { sql } = await mariadb.write(convertDialect(design, "mariadb").design);
    expect(sql).toContain("(json_unquote(json_extract(`j`, '$.n')))");
    expect(sql).toContain("COLLATE=utf8mb4_unicode_520_ci");
  });

  it("leaves other stores as they are", () => {
    const base = shop();
    const cache = emptyTable("sessions", "sessions", "cache");
    const stores = [...base.stores, { id: "cache", name: "cache", kind: "redis" as const }];
    const { design } = convertDialect({ ...base, stores, tables: [...base.tables, cache] }, "sqlserver");
    expect(design.stores.map(({ kind }) => kind)).toEqual(["sqlserver", "redis"]);
    expect(design.tables.at(-1)).toEqual(cache);
    expect(design.relations).toHaveLength(1);
  });
});
