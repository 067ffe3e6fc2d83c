import { expect, test } from "vitest";
import { describeProblem } from "@/lib/schema/outcome";
import { shop } from "@/lib/schema/testing/shop";
import { importText } from "../import";
import { problemsOf, read } from "../testing/reading";
import { serializeDesign } from "./design-file";

const TEXT = serializeDesign(shop());
const open = (text: string) => importText([{ path: "a.json", text }]);

test("a design comes back as it was, under its own name", async () => {
  expect(await read("other.json", TEXT)).toEqual({ format: "design", design: shop(), notices: [] });
});

test("equal designs give equal bytes", () => {
  const reversed = JSON.parse(TEXT, (_, value) =>
    value?.constructor === Object ? Object.fromEntries(Object.entries(value).reverse()) : value,
  );
  expect(serializeDesign(reversed)).toBe(TEXT);
});

test("a reference to nothing is reported, and the design still opens", async () => {
  const { notices } = await read("a.json", TEXT.replace('"enumId": "status"', '"enumId": "gone"'));
  expect(notices).toMatchObject([{ level: "error", objectId: "orders.status" }]);
  expect(describeProblem(notices[0]!)).toMatch(/^a.json:\d+:9: status refers to the id "gone"/);
});

test("two objects with one id are refused", async () => {
  const text = TEXT.replace('"id": "positive-total"', '"id": "customers"');
  expect(problemsOf(await open(text))).toEqual([
    expect.stringMatching(/^a.json:\d+:\d+: .* has the id "customers", which customers already has/),
  ]);
});

test("a file from a later version asks for an upgrade", async () => {
  const text = TEXT.replace('"formatVersion": 1', '"formatVersion": 99');
  expect(problemsOf(await open(text))).toEqual([expect.stringMatching(/^a.json:2:20: .*Upgrade/)]);
});
