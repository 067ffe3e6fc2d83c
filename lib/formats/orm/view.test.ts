import { describe, expect, test } from "vitest";
import type { Design } from "@/lib/schema/model";
import { read } from "../testing/reading";
import { termsOf } from "./conditions";
import type { Tool, View } from "./model";
import { designOf, hostile, library } from "./testing/designs";
import { typescriptNaming } from "./typescript";
import { viewOf } from "./view";

const tool: Tool = { label: "Tool", ...typescriptNaming("Model", "save"), holds: () => [] };
const viewFor = (design: Design) => viewOf(design, tool) as View;

function associationsOf({ models }: View, name: string): string[] {
  const { outgoing, incoming, manyToMany } = models.find((model) => model.name === name)!;
  return [
    ...outgoing.map(({ forward, to }) => `${forward}: ${to.name}`),
    ...incoming.map(({ back, from, oneToOne }) => `${back}: ${from.name}${oneToOne ? "" : "[]"}`),
    ...manyToMany.map(({ name: own, near, far }) => `${own}: ${far.to.name}[] through ${near.from.name}`),
  ].sort();
}

test("both ends of every relation are named after its role", async () => {
  expect(associationsOf(viewFor(await library()), "Member")).toEqual([
    "approverLoans: Loan[]",
    "borrowerLoans: Loan[]",
    "card: Card",
    "events: Event[]",
    "followedFollows: Follow[]",
    "followedMembers: Member[] through Follow",
    "followerFollows: Follow[]",
    "followers: Member[] through Follow",
    "lastLoan: Loan",
    "sponsor: Member",
    "sponsorMembers: Member[]",
  ]);
});

test("a Prisma schema's own names are kept, with the relations that it does not enforce", async () => {
  const schema = `datasource db {\n provider = "mysql"\n relationMode = "prisma"\n}
    model Person {\n id Int @id\n essays Post[]\n @@map("people")\n}
    model Post {\n id Int @id\n by Int @map("person_id")\n writer Person @relation(fields: [by], references: [id])\n topics Tag[]\n}
    model Tag {\n id Int @id\n tagged Post[]\n}`;
  const view = viewFor((await read("schema.prisma", schema)).design);
  expect(associationsOf(view, "Person")).toEqual(["essays: Post[]"]);
  expect(associationsOf(view, "Post")).toEqual([
    "postToTags: PostToTag[]",
    "topics: Tag[] through PostToTag",
    "writer: Person",
  ]);
  expect(view.models[1]!.outgoing[0]).toMatchObject({ enforced: false, fields: [{ name: "by" }] });
});

test("names that are reserved, or collide once their case changes, are told apart with a notice", async () => {
  const view = viewFor(await hostile());
  expect(view.models.map(({ name }) => name)).toEqual(
    expect.arrayContaining(["Class", "Classes", "DateModel", "Model3d", "注文"]),
  );
  expect(view.models[0]!.fields.map(({ name }) => name)).toEqual(
    expect.arrayContaining([
      "field2fa",
      "userName",
      "userName2",
      "userName3",
      "proto",
      "constructorField",
      "saveField",
    ]),
  );
  expect(view.notices()[0]!.message).toContain("class.userName (userName2)");
});

test("partitions, other stores and tables outside the design have no models, and each has a notice", async () => {
  const design = await designOf(`
    CREATE TABLE logs (at date, user_id uuid REFERENCES auth.users) PARTITION BY RANGE (at);
    CREATE TABLE logs_old PARTITION OF logs DEFAULT;
    CREATE TABLE sessions (id text);`);
  const stores = [...design.stores, { id: "cache", name: "Cache", kind: "redis" as const }];
  const tables = design.tables.map((table) => (table.name === "sessions" ? { ...table, storeId: "cache" } : table));
  const view = viewFor({ ...design, stores, tables });
  expect(view.models.map(({ name }) => name)).toEqual(["Log"]);
  const messages = view
    .notices()
    .map(({ message }) => message)
    .join("\n");
  for (const pattern of [/elsewhere: sessions/, /no model.*: logs \(user_id\)/, /Partitions.*: logs_old/])
    expect(messages).toMatch(pattern);
});

describe("a check", () => {
  const CASES: [string, string?][] = [
    ["n > 0 AND (n <= 10)", "n > 0, n <= 10"],
    ["n BETWEEN -5 AND 5", "n >= -5, n <= 5"],
    ["(n >= (0)::numeric)", "n >= 0"],
    ["((s)::text = ANY ((ARRAY['a'::character varying, 'b'::character varying])::text[]))", "s oneOf a|b"],
    ["length(s) > 1 AND s IS NOT NULL", "s length > 1, s null"],
    ["n != m", "n <> m"],
    ["NOT b", "b = false"],
    ["n > 0 OR n IS NULL"],
    ["NOT (b AND n > 0)"],
    ["n - 1 > 0"],
    ["n::integer > 0"],
    ["n NOT IN (1, 2)"],
    ["n <> ANY (ARRAY[1, 2])"],
    ["lower(s) = 'a'"],
    ["(n > 0) = b"],
  ];
  const sql = `CREATE TABLE t (n numeric, m numeric, s varchar(9), b boolean, ${CASES.map(([check]) => `CHECK (${check})`).join(", ")})`;
  const view = designOf(sql).then(viewFor);

  test.each(CASES.map(([check, expected], at) => [check, expected, at] as const))(
    "%s is read as %s",
    async (_check, expected, at) => {
      const [model] = (await view).models;
      const terms = termsOf(await view, model!, model!.table.checks[at]!.sql)?.map((term) => {
        const { name } = term.field;
        if (term.kind === "oneOf") return `${name} oneOf ${term.values.map(({ text }) => text).join("|")}`;
        if (term.kind === "length") return `${name} length ${term.operator} ${term.length}`;
        return term.kind === "null"
          ? `${name} null`
          : `${name} ${term.operator} ${"value" in term ? term.value.text : term.other.name}`;
      });
      expect(terms?.join(", ")).toBe(expected);
    },
  );
});
