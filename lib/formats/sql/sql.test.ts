import { describe, expect, it } from "vitest";
import type { DialectId } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { shop } from "@/lib/schema/testing/shop";
import { sqlFormat } from ".";

const PLAIN = "CREATE TABLE t (a int);";
const MYSQL = "CREATE TABLE `t` (`a` int AUTO_INCREMENT PRIMARY KEY) ENGINE=InnoDB;";

async function kindOf(text: string, dialect?: DialectId) {
  const reading = await sqlFormat.reader!.read([{ path: "schema.sql", text }], { dialect });
  return reading.ok && reading.value.design.stores[0]!.kind;
}

describe("the sql format", () => {
  it("recognises DDL, but not other formats that quote it", () => {
    const { recognises } = sqlFormat.reader!;
    expect(recognises("-- shop\ncreate unlogged table t (a int);")).toBe(true);
    expect(recognises("Table t {\n  Note: '''\n  CREATE TABLE t (a int);\n  '''\n}")).toBe(false);
  });

  it.each([
    [PLAIN, undefined, "postgresql"],
    [PLAIN, "sqlite", "sqlite"],
    [`-- Moved here from a server with ENGINE=InnoDB\n${PLAIN}`, "postgresql", "postgresql"],
    [MYSQL, undefined, "mysql"],
    [MYSQL, "mariadb", "mariadb"],
    [MYSQL, "postgresql", "mysql"],
    ["CREATE TABLE t (a timestamptz DEFAULT 'epoch'::timestamptz);", "mysql", "postgresql"],
  ] as const)("reads %s, asked for in %s, as %s", async (text, asked, kind) => {
    expect(await kindOf(text, asked)).toBe(kind);
  });

  it("writes a script for each SQL store, and says what it left out", async () => {
    const design = shop();
    const split: Design = {
      ...design,
      stores: [
        ...design.stores,
        { id: "crm", name: "CRM", kind: "postgresql" },
        { id: "cache", name: "cache", kind: "redis" },
      ],
      tables: design.tables.map((table) => (table.name === "customers" ? { ...table, storeId: "crm" } : table)),
    };
    const { files, notices } = await sqlFormat.write!(split, {});
    expect(files.map(({ path, text }) => [path, text.match(/CREATE TABLE \w+|REFERENCES/g)])).toEqual([
      ["db/schema-relational.sql", ["CREATE TABLE orders"]],
      ["db/schema-relational-crm.sql", ["CREATE TABLE customers"]],
    ]);
    expect(notices.map(({ objectId }) => objectId)).toEqual(["order-customer", "cache"]);
  });
});
