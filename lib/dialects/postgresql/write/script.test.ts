import { describe, expect, it } from "vitest";
import type { Column, Design } from "@/lib/schema/model";
import { shop } from "@/lib/schema/testing/shop";
import { postgresql } from "..";
import { testDatabase } from "../testing/database";
import { readScript } from "../testing/read";

const database = testDatabase();

function withColumns(design: Design, ...columns: Omit<Column, "id" | "nullable">[]): Design {
  const added = columns.map((column) => ({ ...column, id: column.name, nullable: true }));
  const tables = design.tables.map((table) =>
    table.name === "orders" ? { ...table, columns: [...table.columns, ...added] } : table,
  );
  return { ...design, tables };
}

async function build(design: Design) {
  const { sql, notices } = await postgresql.write(design);
  return { sql, notices, catalog: await database.catalogOf(sql) };
}

describe("writing PostgreSQL", () => {
  it("finds the type of an extension that a script put on its search path", async () => {
    const script = `CREATE SCHEMA lib; CREATE EXTENSION citext SCHEMA lib; SET search_path = public, lib;
      CREATE TABLE t (a citext)`;
    const { catalog } = await build((await readScript(script)).design);
    expect(catalog).toContainEqual(expect.stringContaining("type lib.citext"));
  });

  it("builds a design with the names that PostgreSQL would give", async () => {
    const { catalog, notices } = await build(shop());
    expect(notices).toEqual([]);
    expect(catalog).toEqual(
      expect.arrayContaining([
        "constraint customers_email_key | on customers | is UNIQUE (email)",
        "constraint orders_total_check | on orders | is CHECK ((total >= (0)::numeric))",
        "column orders.status | type order_status | required | default 'pending'::order_status",
        "index CREATE INDEX orders_status_idx ON public.orders USING btree (status) WHERE (total > (100)::numeric)",
      ]),
    );
  });

  it("builds uniques as indexes under Prisma's conventions", async () => {
    const design = shop();
    const { catalog } = await build({ ...design, stores: [{ ...design.stores[0]!, conventions: "prisma" }] });
    expect(catalog.filter((line) => line.includes("customers_email_key"))).toEqual([
      "index CREATE UNIQUE INDEX customers_email_key ON public.customers USING btree (email)",
    ]);
  });

  it("creates the extensions that types and defaults need", async () => {
    const { catalog } = await build(
      withColumns(
        shop(),
        { name: "code", type: { kind: "text", native: "citext" } },
        { name: "token", type: { kind: "uuid" }, default: { kind: "uuid", native: "uuid_generate_v4()" } },
      ),
    );
    expect(catalog.filter((line) => line.startsWith("extension"))).toEqual([
      "extension citext | in public",
      "extension uuid-ossp | in public",
    ]);
  });

  it("carries over types that PostgreSQL does not have, and says so", async () => {
    const { catalog, notices } = await build(
      withColumns(
        shop(),
        { name: "views", type: { kind: "integer", native: "int unsigned" } },
        { name: "flags", type: { kind: "other", native: "set('a','b')" } },
      ),
    );
    expect(catalog).toContain("column orders.views | type bigint");
    expect(catalog).toContain("column orders.flags | type text");
    expect(notices.map(({ objectId }) => objectId)).toEqual(["views", "flags"]);
  });
});
