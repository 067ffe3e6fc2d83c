import { expect, test } from "vitest";
import { answered, draftedShop } from "../testing/guided";
import { writeBrief } from "./brief";
import { compareBriefs } from "./compare";

const shop = draftedShop();
const signed = writeBrief(shop, { releaseNumber: 1, signer: { who: "Guest", at: "2030-01-01T00:00:00Z" } }).text;

test("a signature alone is no change", () => {
  expect(compareBriefs(signed, writeBrief(shop).text, "release 1")).toBe(
    "# Changes since release 1\n\n> The two briefs say the same.\n",
  );
});

test("added, changed and removed rows stand under their own headings, and the rest is left out", () => {
  const text = compareBriefs(signed, writeBrief(answered(shop, "enums=text", "timestamps=created")).text, "release 1");
  expect(text).toMatch(
    /### orders\n\n\| Change \| Entity .*\n.*\n\| ~ Changed \| `orders` \| `status` \| ~~`order_status`~~ → `text` \|/,
  );
  expect(text).toContain("| + Added | `orders` | `created_at` |");
  expect(text).toContain("| − Removed | `order_status` |");
  expect(text).not.toMatch(/`total`|erDiagram|Relations/);
});
