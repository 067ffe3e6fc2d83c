import { expect, test } from "vitest";
import { emptyDesign } from "../create";
import type { ReviewNotes } from "../model";
import { describeDesign, originOf } from "./review-notes";

test.each<[Partial<ReviewNotes>, string]>([
  [{}, "drawn"],
  [{ origin: "imported" }, "imported"],
  [{ origin: "drafted", source: "Imported from the wiki" }, "drafted"],
  [{ source: "Imported from shop.sql" }, "imported"],
  [{ source: "Started from the Shop template" }, "template"],
  [{ source: "Imported goods, as specified" }, "drawn"],
])("the origin of %j is %s, however its source is reworded", (notes, origin) => {
  const blank = emptyDesign("");
  const design = { ...blank, review: { ...blank.review, ...notes } };
  expect(originOf(design.review)).toBe(origin);
  for (const source of [undefined, "Our wiki", "Imported from memory", "Drafted from memory"])
    expect(originOf(describeDesign({ source })(design).review)).toBe(origin);
});
