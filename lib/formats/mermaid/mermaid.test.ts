import mermaid from "mermaid";
import { expect, test } from "vitest";
import { emptyDesign } from "@/lib/schema/create";
import { addColumn, updateColumn } from "@/lib/schema/edits/columns";
import { combine } from "@/lib/schema/edits/edit";
import { updateEnum } from "@/lib/schema/edits/enums";
import { place } from "@/lib/schema/edits/layout";
import { addRelation } from "@/lib/schema/edits/relations";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import { columnNamed, shop } from "@/lib/schema/testing/shop";
import { writeMermaid } from "./write";

interface ErModel {
  getEntities: () => Map<string, { attributes: { name: string; type: string; keys: string[] }[] }>;
  getRelationships: () => { roleA: string; relSpec: { cardA: string; cardB: string } }[];
}

/** Mermaid holds each character code in a private spelling until it draws. */
const shown = (text: string) => text.replace(/ﬂ°°(\d+)¶ß/g, (_, code) => String.fromCodePoint(Number(code)));

async function parsed(text: string) {
  await mermaid.parse(text);
  const model = (await mermaid.mermaidAPI.getDiagramFromText(text)).db as unknown as ErModel;
  return {
    entities: new Map([...model.getEntities()].map(([name, { attributes }]) => [shown(name), attributes])),
    relations: model.getRelationships(),
  };
}

test("Mermaid reads the tables, keys and cardinalities", async () => {
  const { files, notices } = writeMermaid(shop());
  const { entities, relations } = await parsed(files[0]!.text);
  expect(files.map(({ path }) => path)).toEqual(["diagrams/shop.mmd"]);
  expect(entities.get("orders")!.map(({ name, type, keys }) => [name, type, ...keys].join(" "))).toEqual([
    "id uuid PK",
    "total numeric(10,2)",
    "status order_status",
    "customer_id uuid FK",
  ]);
  expect(relations).toMatchObject([{ roleA: "customer_id", relSpec: { cardA: "ZERO_OR_MORE", cardB: "ONLY_ONE" } }]);
  expect(notices[0]!.message).toContain("checks, indexes, enum values");
});

test.each([
  'a"b',
  "a`b",
  "<b>x</b>",
  "%%{init}%%",
  "direction LR",
  "pk",
  "uk-1",
  "a~b~",
  "}\n{",
  "注文 🙂",
  "1st",
  "__proto__",
  "style:#x;",
  "back\\slash",
])("the name %j stays text", async (name) => {
  const key = columnNamed(shop(), "orders", "customer_id").id;
  const design = combine(
    updateTable("orders", { name }),
    updateColumn(key, { name }),
    updateEnum("status", { name }),
  )(shop());
  const { entities, relations } = await parsed(writeMermaid(design).files[0]!.text);
  expect([...entities.keys()]).toEqual(["customers", name]);
  expect(entities.get(name)!.map((attribute) => shown(attribute.name))).toEqual(["id", "total", "status", name]);
  expect(relations.map(({ roleA }) => shown(roleA))).toEqual([name]);
});

test("a large design is drawn by group and by cluster, with each table and relation once", async () => {
  const ids = Array.from({ length: 60 }, (_, at) => `t${at}`);
  const design = combine(
    ...ids.flatMap((id) => [addTable(id, id), addColumn(id, `${id}.note`)]),
    ...ids
      .slice(1)
      .map((id, at) => addRelation({ id: `${id}.up`, kind: "one-to-many", tableId: id, targetId: `t${at >> 2}` })),
    place(new Map([["t59", { groupId: "group" }]])),
  )({ ...emptyDesign("Large"), layout: { placements: [], notes: [], groups: [{ id: "group", name: "Archive" }] } });
  const { files } = writeMermaid(design);
  const parts = [];
  for (const { text } of files) parts.push(await parsed(text));
  const drawn = parts.map(({ entities }) =>
    [...entities].flatMap(([name, attributes]) => (attributes.length ? [name] : [])),
  );
  expect(files[0]!.path).toMatch(/^diagrams\/large\/0?1-archive\.mmd$/);
  expect(drawn.flat().sort()).toEqual(ids.toSorted());
  expect(Math.max(...drawn.map(({ length }) => length))).toBeLessThanOrEqual(12);
  expect(parts.flatMap(({ relations }) => relations)).toHaveLength(59);
});
