import { expect, test } from "vitest";
import { answered, draftedShop, tableNamed } from "../testing/guided";
import { writeBrief } from "./brief";

const shop = answered(draftedShop(), "tenancy=tenant-key");
const briefOf = (name: string, ...tables: string[]) =>
  writeBrief(shop, { feature: { name, tableIds: tables.map((table) => tableNamed(shop, table).id) } });

test("a feature's brief has its tables and their junction, and names what they refer to", () => {
  const { path, text } = briefOf("Product catalogue", "products", "categories");
  expect(path).toBe("design/product-catalogue/schema.md");
  expect(text.match(/^### [a-z_]+$/gm)).toEqual(["### products", "### categories", "### product_categories"]);
  expect(text).toContain("Refers to `organizations (id)`");
  expect(text).not.toMatch(/order_status|deleted table|deleted column/);
  expect(text.match(/^## /gm)).toHaveLength(11);
});

test("a feature's name cannot leave its folder", () => {
  expect(briefOf("../../etc", "orders").path).toBe("design/etc/schema.md");
});
