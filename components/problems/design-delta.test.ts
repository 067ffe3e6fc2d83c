import { expect, it } from "vitest";
import { updateColumn } from "@/lib/schema/edits/columns";
import { removeObjects } from "@/lib/schema/edits/removal";
import { shop } from "@/lib/schema/testing/shop";
import { deltaFrom, withDelta } from "./design-delta";

it("carries only what changed, and rebuilds each design on the other side", () => {
  const first = { ...shop(), formats: { prisma: {} } };
  const renamed = updateColumn("orders.total", { name: "amount" })(first);
  const { formats, ...last } = removeObjects(["customers"])(renamed);
  expect(deltaFrom(first, renamed)).toEqual({ properties: {}, tables: ["customers", renamed.tables[1]] });

  let [sent, held] = [];
  for (const design of [first, renamed, last]) {
    held = withDelta(held, structuredClone(deltaFrom(sent, design)));
    expect(held).toEqual(design);
    sent = design;
  }
});
