import { describe, expect, test } from "vitest";
import { emptyDesign } from "@/lib/schema/create";
import { addColumn, moveColumn, updateColumn } from "@/lib/schema/edits/columns";
import { indexOn, putIndex } from "@/lib/schema/edits/constraints";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { moveEnumValue, updateEnum } from "@/lib/schema/edits/enums";
import { place } from "@/lib/schema/edits/layout";
import { addManyToMany, addRelation, updateRelation } from "@/lib/schema/edits/relations";
import { removeObjects } from "@/lib/schema/edits/removal";
import { describeDesign } from "@/lib/schema/edits/review-notes";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import { derivedId } from "@/lib/schema/ids";
import { STAGES, type Stage } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { shop } from "@/lib/schema/testing/shop";
import { checkApproval, checkSigning } from "./approval";
import { changesBetween } from "./changes";
import { reviewStatus, type Verdict } from "./status";
import { signingFingerprint, subjectsOf } from "./subjects";
import { approvals } from "./testing/verdicts";

function reopenedBy(edit: Edit, design = shop()): string[] {
  const { stages } = reviewStatus(edit(design), approvals(design));
  return STAGES.flatMap((stage) =>
    stages[stage].subjects.filter(({ state }) => state !== "approved").map(({ subject }) => subject.title),
  );
}

describe("an edit reopens only what it changed", () => {
  test.each<[string, Edit, string[]]>([
    ["renaming a column that a check and an index use", updateColumn("orders.total", { name: "sum" }), ["orders"]],
    ["renaming a table", updateTable("customers", { name: "clients" }), ["Entities"]],
    ["renaming an enum", updateEnum("status", { name: "state" }), ["Enums and types"]],
    ["reordering an enum", moveEnumValue("status", derivedId("status", "paid"), 0), ["Enums and types"]],
    ["reordering columns", moveColumn("orders", "orders.status", 0), ["orders"]],
    [
      "adding a relation",
      addRelation({ id: "r", kind: "one-to-many", tableId: "customers", targetId: "orders" }),
      ["Relations", "Indexes"],
    ],
    [
      "adding a one-to-one",
      addRelation({ id: "r", kind: "one-to-one", tableId: "customers", targetId: "orders" }),
      ["Relations"],
    ],
    ["adding a many-to-many", addManyToMany("link", "customers", "orders"), ["Relations", "Indexes"]],
    ["changing a deletion rule", updateRelation("order-customer", { onDelete: "cascade" }), ["Relations"]],
    ["adding a table", addTable("notes", "notes"), ["Entities", "notes"]],
    ["removing a table", removeObjects(["customers"]), ["Entities", "Relations", "Indexes"]],
    ["moving a table", place(new Map([["orders", { position: { x: 1, y: 2 } }]])), []],
    ["reordering tables", (design) => ({ ...design, tables: design.tables.toReversed() }), []],
    ["saving and loading", (design) => JSON.parse(JSON.stringify(design)), []],
  ])("%s", (_, edit, titles) => expect(reopenedBy(edit)).toEqual(titles));

  test("removing the last enum, or a junction table's last field, is still reviewed", () => {
    const design = combine(
      removeObjects(["orders.status"]),
      addManyToMany("link", "customers", "orders"),
      addColumn("link", "note"),
    )(shop());
    expect(reopenedBy(removeObjects(["status"]), design)).toEqual(["Enums and types"]);
    expect(reopenedBy(removeObjects(["note"]), design)).toEqual(["customer_orders"]);
  });

  test("stored approvals keep their meaning", () => {
    expect(subjectsOf(shop(), "relations")[0]!.fingerprint).toMatchInlineSnapshot(
      `"b1c02e53b705e154e3d6910f5d2cec1a34e80b50cbbc029e297b0f041b1ba271"`,
    );
  });
});

describe("status", () => {
  test("stages unlock in order", () => {
    const { stages, readyToSign } = reviewStatus(shop(), approvals(shop(), ["entities"]));
    expect(STAGES.map((stage) => [stages[stage].state, stages[stage].lockedBy])).toEqual([
      ["approved", undefined],
      ["pending", undefined],
      ["pending", "fields"],
      ["pending", "fields"],
    ]);
    expect(readyToSign).toBe(false);
    expect(reviewStatus(shop(), approvals(shop())).readyToSign).toBe(true);
  });

  test("the latest verdict counts, whatever the order of the rows", () => {
    const [approval] = approvals(shop(), ["entities"]) as [Verdict];
    const request: Verdict = { ...approval, kind: "changes-requested", at: "2026-03-02T00:00:00.000Z" };
    const { entities } = reviewStatus(addTable("new")(shop()), [request, approval]).stages;
    expect(entities.subjects[0]).toMatchObject({ state: "changes-requested", verdict: request, approval });
  });

  test("a design with no tables is never ready", () => {
    const design = emptyDesign("Empty");
    expect(reviewStatus(design, approvals(design)).readyToSign).toBe(false);
  });
});

describe("changes", () => {
  const changes = (stage: Stage, edit: Edit) => {
    const [before, after] = [shop(), edit(shop())].map((design) =>
      subjectsOf(design, stage).flatMap(({ content }) => content),
    );
    return changesBetween(JSON.parse(JSON.stringify(before)), after!).map(({ type, item, facts }) => ({
      type,
      label: item.label,
      facts,
    }));
  };

  test("show only the facts that differ", () => {
    expect(changes("fields", updateColumn("orders.total", { name: "sum", nullable: true }))).toEqual([
      {
        type: "changed",
        label: "orders.sum",
        facts: [
          { label: "Name", before: "total", after: "sum" },
          { label: "Required", before: "Yes", after: "No" },
        ],
      },
    ]);
  });

  test("leave out what only mentions a renamed object", () => {
    expect(changes("relations", updateColumn("orders.total", { name: "sum" }))).toEqual([]);
  });

  test("tell additions and removals from a change of order", () => {
    expect(
      changes("fields", combine(addColumn("orders", "new", { name: "note" }, 0), removeObjects(["orders.total"]))),
    ).toMatchObject([
      { type: "added", label: "orders.note" },
      { type: "removed", label: "orders.total" },
    ]);
    expect(changes("fields", moveColumn("orders", "orders.status", 0))).toMatchObject([
      { facts: [{ label: "Order", before: "id, total, status", after: "status, id, total" }] },
    ]);
  });
});

describe("the server's rule", () => {
  const refusal = (design: Design, verdicts: Verdict[], stage: Stage, seen = design, kind?: Verdict["kind"]) => {
    const outcome = checkApproval(design, verdicts, { stage, kind, subjects: subjectsOf(seen, stage) });
    return outcome.ok ? undefined : outcome.problems[0]!.message;
  };
  const broken = putIndex("orders", indexOn("empty", []))(shop());

  test("accepts what the reviewer saw", () => expect(refusal(shop(), [], "entities")).toBeUndefined());
  test("refuses an empty design", () => expect(refusal(emptyDesign("Empty"), [], "entities")).toMatch(/Add a table/));
  test("refuses a stage out of turn", () => expect(refusal(shop(), [], "fields")).toBe("Approve Entities first."));

  test("refuses content that has moved on or gone", () => {
    expect(refusal(addTable("new")(shop()), [], "entities", shop())).toMatch(/changed while/);
    expect(refusal(removeObjects(["customers"])(shop()), [], "fields", shop())).toMatch(/removed/);
  });

  test("refuses only the stage that has an error, where changes can still be requested", () => {
    expect(refusal(broken, approvals(broken), "indexes")).toMatch(/has no columns/);
    expect(refusal(broken, approvals(broken), "relations")).toBeUndefined();
    expect(refusal(broken, [], "indexes", broken, "changes-requested")).toBeUndefined();
  });

  test("signing needs every approval, the brief that was read, and no errors", () => {
    const sign = (design: Design, verdicts: Verdict[], seen = design) =>
      checkSigning(design, verdicts, signingFingerprint(seen)).ok;
    expect(sign(shop(), approvals(shop()))).toBe(true);
    expect(sign(shop(), approvals(shop(), STAGES.slice(0, 3)))).toBe(false);
    expect(sign(describeDesign({ scope: "Other" })(shop()), approvals(shop()), shop())).toBe(false);
    expect(sign(broken, approvals(broken))).toBe(false);
  });
});
