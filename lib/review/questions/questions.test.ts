import { describe, expect, test } from "vitest";
import { postgresql } from "@/lib/dialects/postgresql";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { fixForAll, lintDesign } from "@/lib/lint/lint";
import { addColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { addManyToMany } from "@/lib/schema/edits/relations";
import { addTable } from "@/lib/schema/edits/tables";
import type { Design } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";
import { writeBrief } from "../brief/brief";
import { retractRowSecurity } from "../conventions/row-security";
import { governed } from "../conventions/standing";
import { previewOf, strandedSources } from "../preview";
import { templates } from "../templates/registry";
import { answered, draftedShop, namesIn, questionOn, tableNamed } from "../testing/guided";
import { answer, confirm, defer, standingOf } from "./answers";
import { questionsOf } from "./registry";

const database = testDatabase();
const shop = draftedShop();
const build = async (design: Design) => database.catalogOf((await postgresql.write(design)).sql);
const complaints = (design: Design) =>
  lintDesign(design).flatMap(({ level, ruleId, message }) =>
    level === "info" || ruleId === "reserved-name" ? [] : message,
  );

/** Answers whatever is open until nothing is, taking the option that `pick` gives. */
function answerAll(design: Design, pick: (question: ReturnType<typeof questionOn>) => string): Design {
  const question = questionsOf(design).find((item) => standingOf(design, item) === "open");
  if (!question) return design;
  return answerAll(
    answer(
      question,
      question.options.find(({ id }) => id === pick(question))!,
    )(design),
    pick,
  );
}

test("every matter is asked, with two or three options and a recommendation among them", () => {
  const questions = questionsOf(shop);
  expect(questions.map(({ topic }) => topic.split(":")[0]).join(" ")).toBe(
    "database profile naming ids tenancy timestamps deletion money enums json many-to-many snapshot compliance",
  );
  for (const { options, recommended } of questions) {
    expect([2, 3]).toContain(options.length);
    expect(options.map(({ id }) => id)).toContain(recommended.choice);
  }
});

test("what the design does not have is not asked about", () => {
  const bare = addTable("notes", "notes")({ ...shop, tables: [], relations: [], enums: [] });
  expect(
    questionsOf(bare)
      .map(({ topic }) => topic)
      .join(" "),
  ).toBe("database profile naming ids tenancy timestamps deletion compliance");
});

const EVERY_OPTION = questionsOf(shop).flatMap(({ topic, options }) =>
  options.map(({ id }) => `${topic.split(":")[0]}=${id}`),
);

test.each(EVERY_OPTION)("%s gives a valid design with no warning", async (given) => {
  const design = designSchema.parse(answered(shop, given));
  expect(complaints(design)).toEqual([]);
  if (design.stores[0]!.kind === "postgresql") await build(design);
});

test.each([0, 1, 2])("option %i of every question, together, builds on PostgreSQL", async (at) => {
  const design = answerAll(shop, ({ topic, options }) =>
    topic === "database" ? "postgresql" : (options[at] ?? options[0]!).id,
  );
  expect(complaints(design)).toEqual([]);
  await build(design);
});

test.each(["mysql", "sqlite"])("the recommendations on %s leave no warning", (engine) => {
  const start = answered(shop, `database=${engine}`, "tenancy=tenant-key");
  const design = answerAll(start, ({ recommended }) => recommended.choice);
  expect(design.sources).toEqual([]);
  expect(complaints(design).filter((message) => !/marks as deleted/.test(message))).toEqual([]);
});

test.each([
  [{}, "postgresql"],
  [{ hosting: "Inside the app" }, "sqlite"],
  [{ hosting: "Microsoft servers" }, "sqlserver"],
  [{ volume: "Billions of rows", access: "Reads by key", consistency: "Reads may lag" }, "mysql"],
])("the database follows from %o", (facts, engine) => {
  expect(questionOn(shop, "database", facts).recommended.choice).toBe(engine);
});

test("a changed answer takes back what the first one added, and keeps the team's uniques", async () => {
  const there = answered(
    shop,
    "tenancy=tenant-key",
    "deletion=soft",
    "timestamps=both",
    "money=currency",
    "snapshot=snapshot",
  );
  const back = answered(there, "tenancy=single", "deletion=hard", "timestamps=none", "money=decimal", "snapshot=live");
  expect(previewOf(shop, back).map(({ title }) => title)).toEqual(["customers"]);
  expect(await build(back)).toContainEqual(expect.stringMatching(/UNIQUE INDEX .* USING btree \(email\)$/));
  expect(back.review.decisions).toHaveLength(5);
});

test("known keys turn JSON into typed columns", () => {
  const { topic } = questionOn(shop, "json");
  const question = questionOn(shop, "json", { [topic]: "theme, trial ends at" });
  const design = answer(
    question,
    question.options.find(({ id }) => id === question.recommended.choice)!,
  )(shop);
  expect(tableNamed(design, "customers").columns.slice(-2)).toMatchObject([
    { name: "preferences_theme", type: { kind: "text" } },
    { name: "preferences_trial_ends_at", type: { kind: "timestamptz" } },
  ]);
});

test("many JSON columns are one question, until the team asks to go through them", () => {
  const orders = tableNamed(shop, "orders").id;
  const design = combine(...[..."abcdef"].map((name) => addColumn(orders, name, { name, type: { kind: "json" } })))(
    shop,
  );
  const asked = (current: Design) => questionsOf(current).filter(({ topic }) => topic.startsWith("json"));
  expect(asked(answered(design, "json=keep"))).toHaveLength(1);
  expect(asked(answered(design, "json=each"))).toHaveLength(8);
});

test("a preview names each change, table by table", () => {
  expect(previewOf(shop, answered(shop, "money=minor"))).toContainEqual({
    id: tableNamed(shop, "orders").id,
    title: "orders",
    type: "changed",
    lines: [
      {
        type: "changed",
        kind: "column",
        name: "total_minor",
        details: ["Name: total → total_minor", "Type: numeric(19, 4) → bigint"],
      },
    ],
  });
});

test("a preview warns of a view over a column whose type changes", () => {
  const { storeId, columns } = tableNamed(shop, "orders");
  const sql = ["CREATE VIEW recent AS SELECT ", { kind: "column" as const, id: columns[0]!.id }, " FROM orders"];
  const design: Design = {
    ...shop,
    sources: [{ id: "view", storeId, kind: "view", name: "recent", sql, dependsOn: [] }],
  };
  expect(strandedSources(design, answered(design, "ids=counter"))).toMatchObject([{ objectId: "view" }]);
  expect(strandedSources(design, answered(design, "money=minor"))).toEqual([]);
});

test("answers go into the brief, and a deferred question into its open questions", () => {
  const design = defer(questionOn(shop, "deletion"))(answered(shop, "ids=counter"));
  const { text } = writeBrief(design);
  expect(text).toMatch(/## 5\).*\*\*Why:\*\* Counters from the database\. The smallest keys/s);
  expect(text).toMatch(/## 9\) Open Questions\n\n- What happens to a row when someone deletes it\?/);
  expect(answered(design, "deletion=hard").review.openQuestions).toEqual([]);
});

describe("a table that is added later", () => {
  const design = answered(
    shop,
    "naming=pascal",
    "ids=counter",
    "tenancy=tenant-key",
    "timestamps=both",
    "deletion=soft",
  );

  test("follows every answer if it is blank", async () => {
    const after = governed(
      combine(addTable("t", "gift cards"), addManyToMany("j", "t", tableNamed(design, "Order").id)),
    )(design);
    expect(namesIn(after, "GiftCard")).toEqual(["id", "organizationId", "createdAt", "updatedAt", "deletedAt"]);
    expect(after.sources.map(({ onId }) => onId)).toEqual(expect.arrayContaining(["t", "j"]));
    expect(complaints(after)).toEqual([]);
    await build(after);
  });

  test("is left as it is if it has columns, and lint offers the rest", () => {
    const after = governed(combine(addTable("t", "Coupon"), addColumn("t", "c", { name: "code" })))(design);
    expect(namesIn(after, "Coupon")).toEqual(["id", "code"]);
    const findings = lintDesign(after).filter(({ ruleId }) => ruleId === "against-decision");
    expect(findings).toHaveLength(3);
    expect(complaints(fixForAll(after, findings)!(after))).toEqual([]);
  });
});

describe("ent-proto3", () => {
  const design = answered(
    shop,
    "profile=ent-proto3",
    "tenancy=tenant-key",
    "timestamps=both",
    "deletion=soft",
    "json=keep",
  );

  test("leaves only int32, int64, bool and string, in what later answers add too", async () => {
    const types = (await build(design)).flatMap((line) => /^column .* \| type (\w+)/.exec(line)?.[1] ?? []);
    expect(new Set(types)).toEqual(new Set(["bigint", "integer", "text"]));
    expect(complaints(design)).toEqual([]);
  });

  test("settles ids, money and enums, and the brief explains each substitution", () => {
    expect(questionsOf(design).filter(({ topic }) => /ids|money|enums/.test(topic))).toEqual([]);
    const section = /## 4\)(.*)## 5\)/s.exec(writeBrief(design).text)![1];
    for (const reason of [
      "Unix time in seconds",
      "minor units",
      "stable strings",
      "an int64 counter",
      "JSON in a string",
    ]) {
      expect(section).toContain(reason);
    }
  });
});

test("an established schema's answers are read from it, and confirming rewrites nothing", async () => {
  const built = answered(
    shop,
    "ids=counter",
    "tenancy=tenant-key",
    "timestamps=created",
    "deletion=soft",
    "money=minor",
  );
  const reading = await postgresql.read([{ path: "schema.sql", text: (await postgresql.write(built)).sql }]);
  if (!reading.ok) throw new Error("The SQL was not read back.");
  const imported = reading.value.design;
  const questions = questionsOf(imported, {}, true);
  expect(Object.fromEntries(questions.map(({ topic, found }) => [topic, found.choice]))).toMatchObject({
    naming: "snake-plural",
    ids: "counter",
    tenancy: "tenant-key",
    timestamps: "created",
    deletion: "soft",
    money: "minor",
  });
  const confirmed = combine(
    ...questions.map((item) =>
      confirm(
        item,
        item.options.find(({ id }) => id === item.found.choice)!,
      ),
    ),
  )(imported);
  expect({ ...confirmed, review: imported.review }).toEqual(imported);
  expect(lintDesign(confirmed).filter(({ ruleId }) => ruleId === "against-decision")).toMatchObject([
    // SQL cannot say that a column is sensitive.
    { level: "info", message: "customers does not follow the decision “Personal data, as under GDPR or CCPA”." },
  ]);
  expect(namesIn(governed(addTable("t", "coupons"))(confirmed), "coupons")).toEqual([
    "id",
    "organization_id",
    "created_at",
    "deleted_at",
  ]);
});

test("a later table gets row-level security only where the design uses it", () => {
  const unsecured = retractRowSecurity(answered(shop, "tenancy=tenant-key"));
  const after = governed(addTable("t", "coupons"))(unsecured);
  expect(namesIn(after, "coupons")).toEqual(["id", "organization_id"]);
  expect(after.sources).toEqual([]);
});

test.each(templates)("the $name template builds after the second option of every question", async ({ load }) => {
  const design = answerAll(await load(), ({ topic, options }) =>
    topic === "database" ? "postgresql" : options[1]!.id,
  );
  expect(lintDesign(design).filter(({ level }) => level === "error")).toEqual([]);
  await build(design);
});
