import { expect, test } from "vitest";
import type { SourceObject } from "@/lib/schema/model";
import { shop } from "@/lib/schema/testing/shop";
import { findObjects } from "./outline-rows";

test("objects of one name are told apart by their table or their arguments", () => {
  const { storeId } = shop().tables[0]!;
  const source = (kind: SourceObject["kind"], rest: Partial<SourceObject>, id: string): SourceObject => ({
    id,
    storeId,
    kind,
    name: "guard",
    sql: [],
    dependsOn: [],
    ...rest,
  });
  const sources = [
    source("policy", { onId: "orders" }, "a"),
    source("policy", { onId: "customers" }, "b"),
    source("function", { signature: "integer" }, "c"),
  ];
  const details = (search: string) => findObjects({ ...shop(), sources }, search).map(({ detail }) => detail);
  expect(details("guard")).toEqual(["on customers", "on orders", "(integer)"]);
  expect(details("guard on ord")).toEqual(["on orders"]);
});
