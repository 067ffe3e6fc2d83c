import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { expect, it } from "vitest";
import { migrationSql } from "@/scripts/schema-engine.js";
import { temporaryFolder } from "../testing/visitor";
import { migrateSqlite as migrate } from "./sqlite";

const newDatabase = () => `file:${path.join(temporaryFolder(), "test.db")}`;

function migrationsOf(...scripts: string[]): string {
  const folder = temporaryFolder();
  scripts.forEach((sql, at) => {
    mkdirSync(path.join(folder, `${at}_step`));
    writeFileSync(path.join(folder, `${at}_step`, "sqlite.sql"), sql);
  });
  return folder;
}

async function query(url: string, sql: string) {
  const connection = await new PrismaLibSql({ url }).connect();
  const { rows } = await connection.queryRaw({ sql, args: [], argTypes: [] });
  await connection.dispose();
  return rows.map((row) => Array.from(row).join(" "));
}

const CATALOG = `
  SELECT t.name, c.name, c.type, c."notnull", c.dflt_value || '', c.pk || ''
    FROM sqlite_master t, pragma_table_info(t.name) c
  UNION SELECT t.name, k."from", k."table", 0, k."to", k.on_delete || k.on_update
    FROM sqlite_master t, pragma_foreign_key_list(t.name) k
  UNION SELECT t.name, i.name, c.name, i."unique", c.seqno || '', i.origin
    FROM sqlite_master t, pragma_index_list(t.name) i, pragma_index_info(i.name) c`;

it("builds the database that schema.prisma describes", async () => {
  const [migrated, described] = [newDatabase(), newDatabase()];
  await migrate(migrated, "prisma/migrations");
  await migrate(
    described,
    migrationsOf(await migrationSql("sqlite", undefined, readFileSync("prisma/schema.prisma", "utf8"))),
  );
  const catalog = await query(migrated, CATALOG);
  expect(catalog).toContain("Member designId Design 0 id CASCADECASCADE");
  expect(catalog).toEqual(await query(described, CATALOG));
});

it("applies each migration once, and a failing one not at all", async () => {
  const url = newDatabase();
  const first = "CREATE TABLE t (n); INSERT INTO t VALUES (1)";
  await migrate(url, migrationsOf(first));
  await expect(migrate(url, migrationsOf(first, "INSERT INTO t VALUES (2); nonsense"))).rejects.toThrow("nonsense");
  await migrate(url, migrationsOf(first, "INSERT INTO t VALUES (3)"));
  expect(await query(url, "SELECT n FROM t")).toEqual(["1", "3"]);
});

it("keeps the rows that refer to a table that is rebuilt", async () => {
  const url = newDatabase();
  const first = `CREATE TABLE a (id PRIMARY KEY); CREATE TABLE b (a REFERENCES a ON DELETE CASCADE);
    INSERT INTO a VALUES (1); INSERT INTO b VALUES (1)`;
  const rebuild =
    "CREATE TABLE c (id PRIMARY KEY); INSERT INTO c SELECT * FROM a; DROP TABLE a; ALTER TABLE c RENAME TO a";
  await migrate(url, migrationsOf(first, rebuild));
  expect(await query(url, "SELECT a FROM b")).toEqual(["1"]);
});

it("refuses data from a newer version", async () => {
  const url = newDatabase();
  await migrate(url, migrationsOf("CREATE TABLE a (n)", "CREATE TABLE b (n)"));
  await expect(migrate(url, migrationsOf("CREATE TABLE a (n)"))).rejects.toThrow("newer Schemawright");
});
