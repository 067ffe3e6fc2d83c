import { expect } from "vitest";
import { formats, findFormat } from "@/lib/formats/registry";
import { lintDesign } from "@/lib/lint/lint";
import { updateColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { place } from "@/lib/schema/edits/layout";
import { updateTable } from "@/lib/schema/edits/tables";
import type { Design } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";
import { shop } from "@/lib/schema/testing/shop";
import { isEditable, type EditableFormat } from "../editable";
import { TextDraft } from "../text-draft";
import { applyDifference } from "../three-way";

export const TEXT_FORMATS = formats.filter(isEditable).flatMap(({ id }) => (id === "design" ? [] : [id]));

/** The shop, with things that no format can say all of. */
export function annotatedShop(): Design {
  const design = combine(
    updateTable("orders", { purpose: "What was bought", expectedRows: 5000 }),
    updateColumn("customers.email", { sensitive: true }),
    place(new Map([["orders", { position: { x: 40, y: 80 } }]])),
  )(shop());
  return { ...design, review: { ...design.review, assumptions: [{ id: "one-currency", text: "One currency" }] } };
}

export function expectSound(design: Design): void {
  expect(designSchema.safeParse(design).error).toBeUndefined();
  const broken = lintDesign(design).filter(({ ruleId }) => ["dangling-reference", "duplicate-id"].includes(ruleId));
  expect(broken.map(({ message }) => message)).toEqual([]);
}

/** Someone with a design open in one tab of the code view. */
export async function openText(format: string, start: Design) {
  const draft = await TextDraft.write(findFormat(format) as EditableFormat, start, "seed");
  const tab = {
    draft,
    design: start,
    text: draft.text,
    /** Gives the problems, if there are any. */
    async set(text: string) {
      tab.text = text;
      const outcome = await draft.edit(text);
      if (!outcome.ok) return outcome.problems;
      tab.design = applyDifference(outcome.value.difference)(tab.design);
      return undefined;
    },
    async replace(from: string | RegExp, to: string) {
      const text = tab.text.replace(from, to);
      expect(text, `${from} is not in the text`).not.toBe(tab.text);
      expect(await tab.set(text)).toBeUndefined();
      expectSound(tab.design);
    },
  };
  return tab;
}
