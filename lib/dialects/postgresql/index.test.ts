import { describe, expect, it } from "vitest";
import { lookupOf } from "@/lib/schema/lookup";
import { shop, tableNamed } from "@/lib/schema/testing/shop";
import { postgresql } from ".";
import { renderSql } from "../sql-text";

describe("types", () => {
  it.each([
    ["INT4", { kind: "integer" }, "integer"],
    ["character varying (40)", { kind: "varchar", length: 40 }, "varchar(40)"],
    ["decimal(10)", { kind: "decimal", precision: 10, scale: 0 }, "numeric(10, 0)"],
    ["timestamp(3) with time zone", { kind: "timestamptz", precision: 3 }, "timestamptz(3)"],
    ["json", { kind: "json", native: "json" }, "json"],
    ["public.citext", { kind: "text", native: "citext" }, "citext"],
    ["gis.geometry(Point,4326)", { kind: "other", native: "gis.geometry(Point, 4326)" }, "gis.geometry(Point, 4326)"],
  ] as const)("parses and formats %s", (text, type, formatted) => {
    expect(postgresql.parseType(text)).toEqual({ ok: true, value: type });
    expect(postgresql.formatType(type)).toBe(formatted);
  });

  it.each(["", "int; DROP TABLE t", "varchar(", "varchar(0)", "integer(4)", "text[]", "serial", "int not null"])(
    "refuses %j",
    (text) => expect(postgresql.parseType(text).ok).toBe(false),
  );

  it("offers only choices that it formats the same way", () => {
    for (const { text } of postgresql.typeChoices) {
      const type = postgresql.parseType(text);
      expect(type.ok && postgresql.formatType(type.value)).toBe(text);
    }
  });
});

describe("expressions", () => {
  const design = shop();
  const parse = (text: string) => postgresql.parseExpression(text, tableNamed(design, "orders"), lookupOf(design));

  it("refers to columns, enums and values, but not to strings or functions that read the same", () => {
    const sql = parse(
      `TOTAL > total('total') -- why\n AND orders."status" IN ('paid') OR 'pending'::order_status = status`,
    );
    const shout = <Item extends { name: string }>(item: Item) => ({ ...item, name: `new_${item.name}` });
    const renamed = {
      ...design,
      tables: design.tables.map((table) => ({ ...table, columns: table.columns.map(shout) })),
      enums: design.enums.map((item) => ({ ...shout(item), values: item.values.map(shout) })),
    };
    expect(sql.ok && renderSql(postgresql, lookupOf(renamed), sql.value)).toBe(
      "new_total > total('total') AND new_status IN ('new_paid') OR 'new_pending'::new_order_status = new_status",
    );
  });

  it.each([
    ["total > 0); DROP TABLE orders", 10, 'This ")" closes nothing.'],
    ["status = 'paid", 10, "This ' is never closed."],
    ["total >", 7, 'Something must follow ">".'],
    ["totl > 0", 1, "orders has no column totl."],
  ])("refuses %s", (text, column, message) => {
    expect(parse(text)).toEqual({ ok: false, problems: [{ line: 1, column, message }] });
  });
});

describe("physical names", () => {
  const named = (conventions?: "prisma") => {
    const design = shop();
    const tables = design.tables.map((table) => ({ ...table, name: table.name + "é".repeat(26) }));
    const {
      tables: [customers],
    } = postgresql.physical({ ...design, tables, stores: [{ ...design.stores[0]!, conventions }] });
    return [...customers!.uniques, ...customers!.indexes].map(({ name }) => name);
  };

  it("shortens the longer part, as PostgreSQL does", () => {
    expect(named()).toEqual([`customers${"é".repeat(22)}_email_key`]);
  });

  it("cuts the end off, as Prisma does", () => {
    expect(named("prisma")).toEqual([`customers${"é".repeat(25)}_key`]);
  });
});
