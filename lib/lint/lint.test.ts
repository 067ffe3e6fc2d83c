import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { designsWithEveryProperty } from "@/lib/review/testing/every-property";
import { emptyDesign, emptyTable } from "@/lib/schema/create";
import { combine } from "@/lib/schema/edits/edit";
import { acceptFinding } from "@/lib/schema/edits/review-notes";
import { addTable } from "@/lib/schema/edits/tables";
import { LIMITS } from "@/lib/schema/kinds";
import type { Design, Relation } from "@/lib/schema/model";
import { shop } from "@/lib/schema/testing/shop";
import { fixFor, fixForAll, lintDesign } from "./lint";
import { rules } from "./registry";
import { column } from "./testing/case";

test("a design whose every reference dangles gives plain findings, whose fixes apply", () => {
  for (const design of designsWithEveryProperty()) {
    const findings = lintDesign(design);
    expect(findings.map(({ ruleId }) => ruleId)).toContain("dangling-reference");
    expect(structuredClone(findings)).toEqual(findings);
    expect(lintDesign(fixForAll(design, findings)!(design)).length).toBeLessThan(findings.length);
  }
});

test("a warning can be accepted, and an error cannot", () => {
  const design = combine(
    column("price", { type: { kind: "real" } }),
    column("xmin"),
    acceptFinding({ id: "a", ruleId: "float-money", objectId: "price", reason: "An estimate." }),
    acceptFinding({ id: "b", ruleId: "system-column-name", objectId: "xmin", reason: "We like it." }),
  )(shop());
  expect(
    lintDesign(design)
      .slice(0, 2)
      .map(({ level, acceptedReason }) => [level, acceptedReason]),
  ).toEqual([
    ["error", undefined],
    ["warning", "An estimate."],
  ]);
});

test("a finding that no longer stands has no fix", () => {
  expect(fixFor(shop(), lintDesign(column("xmin")(shop()))[0]!)).toBeUndefined();
});

test("renames that are applied together do not collide", () => {
  const design = combine(addTable("a", "orders"), addTable("b", "orders"), addTable("c", "orders2"))(shop());
  const errors = lintDesign(design).filter(({ level }) => level === "error");
  const names = fixForAll(design, errors)!(design).tables.map(({ name }) => name);
  expect(names).toEqual(["customers", "orders", "orders3", "orders4", "orders2"]);
});

test("a name that changes only its case is not numbered", () => {
  const design = combine(addTable("a", "order_items"), addTable("b", "price_lists"), addTable("c", "Account"))(shop());
  expect(lintDesign(design).find(({ ruleId }) => ruleId === "mixed-naming")!.fixLabel).toBe("Rename to account");
});

test("a cycle through the largest design is found", () => {
  const ids = Array.from({ length: LIMITS.tables }, (_, at) => `t${at}`);
  const design: Design = {
    ...emptyDesign("Ring"),
    tables: ids.map((id) => ({
      ...emptyTable(id, id),
      columns: [{ id: `${id}.id`, name: "id", type: { kind: "integer" }, nullable: false }],
      primaryKey: { id: `${id}.key`, columnIds: [`${id}.id`] },
    })),
    relations: ids.map((id, at): Relation => {
      const next = ids[at + 1] ?? "t1";
      const target = { kind: "table" as const, tableId: next, columnIds: [`${next}.id`] };
      return {
        id: `${id}.next`,
        tableId: id,
        columnIds: [`${id}.id`],
        target,
        onDelete: "noAction",
        onUpdate: "noAction",
      };
    }),
  };
  // The first table leads into the cycle, and is not on it.
  expect(lintDesign(design).filter(({ ruleId }) => ruleId === "required-cycle")).toHaveLength(LIMITS.tables - 1);
});

test("the manual lists every rule with its reason", () => {
  const rows = readFileSync("docs/lint.md", "utf8").split("\n");
  for (const { id, reason } of rules) expect(rows.find((row) => row.startsWith(`| \`${id}\``))).toContain(reason);
});
