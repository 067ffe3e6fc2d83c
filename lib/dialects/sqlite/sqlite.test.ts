import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { columnNamed, shop, tableNamed } from "@/lib/schema/testing/shop";
import { designsFor } from "../ddl/testing/designs";
import { fixturesOf, read, readClean } from "../ddl/testing/reading";
import { sqlite } from ".";
import { sqliteCatalog, sqliteValues } from "./testing/database";

describe("SQLite", () => {
  it.each(fixturesOf("sqlite"))("builds the catalog that %s does", async (_name, script) => {
    const { sql } = await sqlite.write(await readClean(sqlite, script));
    expect(await sqliteCatalog(sql)).toEqual(await sqliteCatalog(script));
  });

  it("builds every table of a design with awkward names", async () => {
    const property = fc.asyncProperty(designsFor(sqlite), async (design) => {
      const { sql } = await sqlite.write(design);
      const names = await sqliteValues(
        sql,
        "SELECT name FROM sqlite_schema WHERE type = 'table' AND name <> 'sqlite_sequence'",
      );
      expect(names).toEqual(design.tables.map(({ name }) => name));
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("reads a dump, with its virtual table and without that table's own", async () => {
    const { design, notices } = await read(
      sqlite,
      `PRAGMA foreign_keys=OFF;
      CREATE TABLE notes (id INTEGER PRIMARY KEY, done BOOLEAN DEFAULT 0, extra);
      INSERT INTO notes VALUES(1, 0, 'CREATE TABLE no (a);');
      INSERT INTO sqlite_schema(type,name,tbl_name,rootpage,sql)VALUES('table','f','f',0,'CREATE VIRTUAL TABLE f USING fts5(a, content=''notes'')');
      CREATE TABLE IF NOT EXISTS 'f_data'(id INTEGER PRIMARY KEY, block BLOB);
      CREATE TABLE sqlite_sequence(name,seq);`,
    );
    expect(design.tables.map(({ name }) => name)).toEqual(["notes"]);
    expect(design.sources).toMatchObject([
      { kind: "virtualTable", name: "f", dependsOn: [tableNamed(design, "notes").id] },
    ]);
    expect(columnNamed(design, "notes", "id").nullable).toBe(false);
    expect(columnNamed(design, "notes", "done").default).toEqual({ kind: "literal", value: "false" });
    expect(notices).toMatchObject([{ level: "info", message: "Row data was skipped." }]);
  });

  it("carries a rename into views and triggers", async () => {
    const design = await readClean(
      sqlite,
      `CREATE TABLE t (a, b); CREATE VIEW v AS SELECT x.a FROM t x WHERE b > 0 ORDER BY a;
      CREATE TRIGGER g AFTER INSERT ON t BEGIN UPDATE t SET b = new.a + 1; END;`,
    );
    const tables = design.tables.map((table) => ({
      ...table,
      name: "t2",
      columns: table.columns.map((column) => ({ ...column, name: `${column.name}2` })),
    }));
    const { sql } = await sqlite.write({ ...design, tables });
    expect(await sqliteValues(`${sql} INSERT INTO t2 VALUES (4, 0);`, "SELECT a FROM v")).toEqual([4]);
  });

  it("keeps an enum to its values with a check", async () => {
    const { sql } = await sqlite.write(shop());
    const order = (status: string) =>
      sqliteValues(
        `${sql} INSERT INTO orders (id, total, status, customer_id) VALUES (1, 1, '${status}', 1);`,
        "SELECT status FROM orders",
      );
    expect(await order("paid")).toEqual(["paid"]);
    await expect(order("lost")).rejects.toThrow("CHECK constraint failed");
  });
});
