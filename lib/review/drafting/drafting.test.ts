import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { postgresql } from "@/lib/dialects/postgresql";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { lintDesign } from "@/lib/lint/lint";
import { emptyDesign } from "@/lib/schema/create";
import { answered, draftedShop, namesIn } from "../testing/guided";
import { acceptProposal } from "./accept";
import { draftFrom } from "./draft";
import { proposalSchema, type Draft } from "./proposal";
import { DEVELOPMENT } from "./testing/development-texts";
import { HELD_OUT } from "./testing/held-out-texts";
import { score } from "./testing/score";

const database = testDatabase();

async function draft(text: string, path = "requirements.md"): Promise<Draft> {
  const outcome = await draftFrom([{ path, text }]);
  if (!outcome.ok) throw new Error(outcome.problems[0]!.message);
  return outcome.value;
}

test("each candidate has its sentence, and a sentence that gave none is a notice", async () => {
  const [places, has, belong] = DEVELOPMENT[0]!.text.split(/(?<=\.) /);
  const { proposal, notices } = await draft(`${DEVELOPMENT[0]!.text}\n\nPages must load quickly.`);
  expect(proposal.entities.map(({ name }) => name)).toEqual(["customer", "order", "product", "category"]);
  expect(proposal.entities[1]!.fields).toEqual([
    { name: "status", type: "enum", values: ["pending", "paid", "shipped"], sentence: has },
    { name: "total", type: "money", sentence: has },
  ]);
  expect(proposal.relations).toEqual([
    { kind: "one-to-many", from: "customer", to: "order", sentence: places },
    { kind: "many-to-many", from: "product", to: "category", sentence: belong },
  ]);
  expect(notices).toMatchObject([{ line: 3, message: "Nothing was taken from “Pages must load quickly.”" }]);
});

test("the docs give the measured precision and recall", () => {
  const docs = readFileSync("docs/guided-design.md", "utf8").replace(/ +/g, " ");
  const ratio = (part: number, rest: unknown[]) =>
    `${Math.round((100 * part) / (part + rest.length))}% (${part}/${part + rest.length})`;
  for (const matter of ["entities", "fields", "relations"] as const) {
    const cells = [HELD_OUT, DEVELOPMENT].flatMap((texts) => {
      const { right, wrong, missed } = score(texts, matter);
      return [ratio(right, wrong), ratio(right, missed)];
    });
    expect(docs.toLowerCase()).toContain(`| ${matter} | ${cells.join(" | ")} |`);
  }
});

test.each([...DEVELOPMENT, ...HELD_OUT])("the $title text gives a design that builds", async ({ text }) => {
  const design = acceptProposal(proposalSchema.parse((await draft(text)).proposal), "seed")(emptyDesign("Draft"));
  expect(lintDesign(design).filter(({ level }) => level === "error")).toEqual([]);
  await database.catalogOf((await postgresql.write(design)).sql);
});

test("in an open design it adds only what is missing, under the standing answers", async () => {
  const design = answered(draftedShop(), "timestamps=created");
  const { proposal } = await draft(
    "Customers place orders. A customer has a name and a phone number. Customers write reviews.",
  );
  const after = acceptProposal(proposal, "second")(design);
  expect(after.relations).toHaveLength(design.relations.length + 1);
  expect(namesIn(after, "customers")).toEqual([...namesIn(design, "customers"), "phone_number"]);
  expect(namesIn(after, "reviews")).toEqual(["id", "customer_id", "created_at"]);
  expect(acceptProposal(proposal, "third")(after)).toBe(after);
});

test.each([
  ["", "No entity was found"],
  ["Привет. 你好。 ((( |||", "No entity was found"],
  ["a ".repeat(100_001), "at most 200,000"],
])("text with nothing to draft is refused (%#)", async (text, cause) => {
  await expect(draft(text)).rejects.toThrow(cause);
});

describe(".proto", () => {
  const PROTO = `syntax = "proto3";
package shop.v1;
import "google/protobuf/timestamp.proto";

// One purchase.
message Order {
  enum State { STATE_UNSPECIFIED = 0; STATE_OPEN = 1; STATE_PAID = 2; }
  message Line { int64 order_id = 1; int32 quantity = 2; double unit_price = 3; }
  int64 id = 1;
  string customer_id = 2;
  State state = 3;
  repeated Line lines = 4;
  google.protobuf.Timestamp placed_at = 5;
  optional string note = 6;
  repeated string tags = 7;
  map<string, string> labels = 8;
  acme.Address address = 9;
}
message Customer { string id = 1; bool vip = 2; }
message GetOrderRequest { int64 id = 1; }`;

  test("gives entities, fields and relations, and says what it passed over", async () => {
    const { proposal, notices } = await draft(PROTO, "pasted text");
    expect(proposal.entities.map(({ name }) => name)).toEqual(["order", "line", "customer"]);
    expect(proposal.entities[0]).toMatchObject({
      purpose: "One purchase.",
      fields: [
        { name: "state", type: "enum", values: ["open", "paid"], sentence: "Order: State state = 3;" },
        { name: "placed at", type: "timestamp" },
        { name: "note", type: "text", optional: true },
        { name: "tags", type: "text", list: true },
        { name: "labels", type: "json" },
        { name: "address", type: "json" },
      ],
    });
    expect(proposal.relations.map(({ from, to }) => `${from} ${to}`)).toEqual(["customer order", "order line"]);
    expect(notices.map(({ message }) => message.split(" ")[0])).toEqual(["Order.address", "GetOrderRequest"]);
  });

  test("old Macintosh line ends and decomposed accents change nothing", async () => {
    const text = PROTO.replace("One purchase", "Un café");
    expect(await draft(text.normalize("NFD").replaceAll("\n", "\r"), "a.proto")).toEqual(await draft(text, "a.proto"));
  });

  test("an error has its file and line", async () => {
    expect(
      await draftFrom([{ path: "shop.proto", text: PROTO.replace("State state = 3", "State state 3") }]),
    ).toMatchObject({
      problems: [{ file: "shop.proto", line: 11, message: expect.stringContaining("'=' expected") }],
    });
  });
});
