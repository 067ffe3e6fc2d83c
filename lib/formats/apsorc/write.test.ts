import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { templates } from "@/lib/review/templates/registry";
import { setColumnType, updateColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { updateRelation } from "@/lib/schema/edits/relations";
import { updateTable } from "@/lib/schema/edits/tables";
import type { Design } from "@/lib/schema/model";
import { columnNamed, shop, tableNamed } from "@/lib/schema/testing/shop";
import { outline, read } from "../testing/reading";
import type { Apsorc } from "./file-shape";
import { writeApsorc } from "./write";

const TRACKER = readFileSync(new URL("fixtures/tracker.json", import.meta.url), "utf8");

function write(design: Design, strict = false) {
  const { files, notices } = writeApsorc(design, { strict });
  const { text } = files[0]!;
  return { text, file: JSON.parse(text) as Apsorc, messages: notices.map(({ message }) => message) };
}

test("an imported file keeps its settings, and the guide's forms become those that work", async () => {
  const { file, messages } = write((await read(".apsorc", TRACKER)).design);
  expect(file).toMatchObject({ version: 2, rootFolder: "src/generated", auth: { provider: "better-auth" } });
  expect(file.entities[3]).toEqual({
    name: "WorkItem",
    created_at: true,
    scopeBy: ["author.organizationId"],
    scopeOptions: { bypassRoles: ["support"] },
    fields: [
      { name: "points", type: "integer" },
      { name: "budget", type: "numeric", precision: 10, scale: 2 },
      { name: "ratio", type: "float", default: 0.5 },
      { name: "stage", type: "enum", values: ["open", "done"], nullable: true, default: null },
      { name: "deleted_at", type: "timestamp", nullable: true },
    ],
    indexes: [{ fields: ["authorId", "created_at"] }],
  });
  expect(file.relationships).toContainEqual({ from: "WorkItem", to: "User", type: "ManyToOne", to_name: "author" });
  expect(messages).toEqual(["Apso has no place for checks: work_item (unnamed)."]);
});

test("the model wins over what the file once said", async () => {
  const { design } = await read(".apsorc", TRACKER);
  const edited = combine(
    updateTable(tableNamed(design, "people").id, { modelName: "Person" }),
    updateColumn(columnNamed(design, "people", "organizationId").id, { name: "tenantId" }),
    updateRelation(design.relations[0]!.id, { onDelete: "restrict" }),
    setColumnType(columnNamed(design, "work_item", "budget").id, { kind: "bigint" }),
    setColumnType(columnNamed(design, "organization", "slug").id, { kind: "uuid" }),
  )(design);
  const { file } = write(edited);
  expect(file.relationships?.filter(({ from, to }) => [from, to].includes("Organization"))).toEqual([
    { from: "Person", to: "Organization", type: "ManyToOne", to_name: "tenant", index: true },
  ]);
  expect(file.entities[0]?.fields).toEqual([{ name: "slug", type: "uuid", unique: true }]);
  expect(file.entities[3]).toMatchObject({
    scopeBy: ["author.tenantId"],
    fields: expect.arrayContaining([{ name: "budget", type: "bigint" }]),
  });
});

test("a drawn design is written with a notice for each thing lost", () => {
  const { file, messages } = write(shop());
  expect(file.relationships).toEqual([{ from: "Order", to: "Customer", type: "ManyToOne", index: true }]);
  expect(messages).toMatchInlineSnapshot(`
    [
      "Apso names a foreign key after its relationship, so these columns are renamed: orders.customer_id to customerId.",
      "Apso has no partial or expression indexes, so these are left out: orders (status).",
      "Apso has no update rules, so these lose theirs: orders (customer_id).",
      "Apso names its enums, primary keys and foreign keys itself, so these names are lost: order_status.",
      "Apso has no place for checks: orders (unnamed).",
    ]
  `);
});

test("keys from SQL become the nearest that Apso has", async () => {
  const { design } = await read(
    "a.sql",
    `CREATE TABLE teams (team_id bigserial PRIMARY KEY);
    CREATE TABLE tags (id serial PRIMARY KEY);
    CREATE TABLE team_tags (team_id bigint REFERENCES teams, tag_id int REFERENCES tags, PRIMARY KEY (team_id, tag_id));
    CREATE TABLE runs (id text, team_id bigint REFERENCES teams, PRIMARY KEY (id, team_id));`,
  );
  const { file, messages } = write(design);
  expect(file.entities).toEqual([
    { name: "Team", table: "teams", fields: [{ name: "team_id", type: "bigserial", primary: true }] },
    { name: "Tag", table: "tags", fields: [] },
    {
      name: "Run",
      table: "runs",
      fields: [{ name: "id", type: "text", primary: true }],
      uniques: [{ name: "runs_id_teamId_key", fields: ["id", "teamId"] }],
    },
  ]);
  expect(file.relationships?.[1]).toMatchObject({
    type: "ManyToMany",
    joinTableName: "team_tags",
    joinColumnName: "team_id",
  });
  expect(messages).toContain("These primary keys cannot be written, so each becomes a unique, and id the key: runs.");
});

test("the strict file leaves out what the published schema forbids, and says so", async () => {
  const { file, messages } = write((await read(".apsorc", TRACKER)).design, true);
  expect(Object.keys(file)).toEqual(["version", "rootFolder", "entities", "relationships"]);
  expect(JSON.stringify(file)).not.toMatch(/"(table|index|indexes|json-plain|timestamp)"|"default":null/);
  expect(messages).toMatchInlineSnapshot(`
    [
      "Apso's published schema has no indexes, so these are left out: people (email), people (organizationId), work_item (authorId, created_at).",
      "Apso's nearest type to json is jsonb: profile.links.",
      "These gain a default, since Apso gives an enum its first value and a boolean false: work_item.stage.",
      "Apso's nearest type to timestamp is timestamptz: work_item.deleted_at.",
      "Apso's published schema does not allow these settings, so they are left out: auth.",
      "Apso has no place for checks: work_item (unnamed).",
    ]
  `);
});

test.each(templates)("the $id template gives files that read back whole", async ({ load }) => {
  const design = await load();
  for (const strict of [false, true]) {
    const again = await read(".apsorc", write(design, strict).text);
    expect(again.notices).toEqual([]);
    expect(again.design.tables).toHaveLength(design.tables.length);
  }
});

const ENTITIES = ["User", "OrderItem", "APIKey", "Tag"];
const maybe = <Value>(value: fc.Arbitrary<Value>) => fc.option(value, { nil: undefined, freq: 2 });
const on = maybe(fc.boolean());
const fields = fc.record({
  name: fc.constantFrom("id", "title", "created_at", "userId", "größe", "__proto__", "constructor"),
  type: fc.constantFrom(
    ..."text enum integer boolean float numeric decimal varchar uuid jsonb array polygon money serial timestamptz".split(
      " ",
    ),
  ),
  values: fc.constant(["a", "it's"]),
  nullable: on,
  unique: on,
  index: on,
  length: maybe(fc.constant(20)),
});
const relationships = fc.record({
  from: fc.constantFrom(...ENTITIES),
  to: fc.constantFrom(...ENTITIES),
  type: fc.constantFrom("OneToMany", "ManyToOne", "OneToOne", "ManyToMany"),
  to_name: maybe(fc.constantFrom("owner", "last_editor")),
  nullable: on,
  index: on,
  bi_directional: on,
  cascadeDelete: on,
});
const files = fc.record({
  entities: fc.tuple(
    ...ENTITIES.map((name) =>
      fc.record({
        name: fc.constant(name),
        primaryKeyType: maybe(fc.constantFrom("serial", "uuid", "text")),
        created_at: on,
        updated_at: on,
        fields: fc.uniqueArray(fields, { maxLength: 4, selector: (field) => field.name }),
      }),
    ),
  ),
  relationships: fc.array(relationships, { maxLength: 6 }),
});

test("write, then read, gives the same design", async () => {
  const property = fc.asyncProperty(files, async (file) => {
    const { design } = await read(".apsorc", JSON.stringify(file));
    const { text, messages } = write(design);
    expect(outline((await read(".apsorc", text)).design).sort()).toEqual(outline(design).sort());
    expect(messages).toEqual([]);
  });
  await fc.assert(property, { seed: 2, numRuns: 300 });
});
