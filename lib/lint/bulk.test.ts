import { expect, test } from "vitest";
import { emptyDesign, emptyTable } from "@/lib/schema/create";
import { combine } from "@/lib/schema/edits/edit";
import type { Column, ColumnType, Design, Relation } from "@/lib/schema/model";
import { inBulk, retype } from "./bulk";
import { fixFor, fixForAll, lintDesign } from "./lint";

/** A chain of tables, each with the same several faults. */
function careless(length: number): Design {
  const ids = Array.from({ length }, (_, at) => `t${at}`);
  const column = (table: string, name: string, type: ColumnType, rest = {}): Column => ({
    id: `${table}.${name}`,
    name,
    type,
    nullable: true,
    ...rest,
  });
  return {
    ...emptyDesign("Careless"),
    tables: ids.map((id, at) => ({
      ...emptyTable(id, id),
      columns: [
        column(id, "id", { kind: "smallint" }, { nullable: false, default: { kind: "identity" } }),
        column(id, "earlier", { kind: "smallint" }),
        column(id, "price", { kind: "real" }),
        column(id, "password", { kind: "text" }),
        column(id, "active", { kind: "boolean" }),
      ],
      primaryKey: at === length - 1 ? undefined : { id: `${id}.key`, columnIds: [`${id}.id`] },
    })),
    relations: ids.slice(1).map((id, at): Relation => ({
      id: `${id}.relation`,
      tableId: id,
      columnIds: [`${id}.earlier`],
      target: { kind: "table", tableId: `t${at}`, columnIds: [`t${at}.id`] },
      onDelete: "setDefault",
      onUpdate: "noAction",
    })),
  };
}

const fixable = (design: Design) => lintDesign(design).filter(({ fixLabel }) => fixLabel);

test("fixes in bulk give what they give one by one", () => {
  const design = careless(3);
  const findings = fixable(design);
  expect(new Set(findings.map(({ ruleId }) => ruleId)).size).toBeGreaterThan(3);
  expect(fixForAll(design, findings)!(design)).toEqual(combine(...findings.map((it) => fixFor(design, it)!))(design));
});

test("fixes in bulk read the tables a fixed number of times, however many there are", () => {
  const readsPerTable = (length: number): number => {
    const design = careless(length);
    const edit = fixForAll(design, fixable(design))!;
    let reads = 0;
    // No fix changes this table, so it stays in the design throughout.
    const bystander = new Proxy(emptyTable("bystander", "bystander"), {
      get: (table, key) => (reads++, Reflect.get(table, key)),
    });
    edit({ ...design, tables: [...design.tables, bystander] });
    return reads;
  };
  expect(readsPerTable(60)).toBe(readsPerTable(3));
});

test("a foreign key takes its key's new type, though it was given another", () => {
  const edits = [retype("t1.earlier", { kind: "integer" }), retype("t0.id", { kind: "bigint" })];
  expect(inBulk(edits)(careless(2)).tables[1]!.columns[1]!.type).toEqual({ kind: "bigint" });
});
