import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { postgresql } from "@/lib/dialects/postgresql";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { templates } from "@/lib/review/templates/registry";
import { countsOf } from "@/lib/schema/counts";
import { REFERENTIAL_ACTIONS } from "@/lib/schema/kinds";
import type { BuiltInType, Design } from "@/lib/schema/model";
import { describeProblem } from "@/lib/schema/outcome";
import { shop } from "@/lib/schema/testing/shop";
import { DesignBuilder, flag, targetIn } from "../design-builder";
import { importText } from "../import";
import { dbmlFormat } from ".";
import { outline, problemsOf, read, valueOf } from "../testing/reading";
import { writeDbml } from "./write";

const LIBRARY = readFileSync(new URL("fixtures/library.dbml", import.meta.url), "utf8");
const database = testDatabase();

const reread = (design: Design) => read("again.dbml", writeDbml(design).files[0]!.text);

test("reads partials, loose types and every kind of ref", async () => {
  const { design, format, notices } = await read("pasted", LIBRARY);
  expect(format).toBe("dbml");
  expect(outline(design)).toMatchInlineSnapshot(`
    [
      "enum lending.state: out, given back",
      "enum members_level: child, adult",
      "members -- People with a card",
      "members.id integer not null = autoIncrement",
      "members.email text not null",
      "members.level members_level = adult",
      "members key (id)",
      "members unique (email)",
      "profiles.member_id integer",
      "profiles.tags text[] = []",
      "profiles unique (member_id)",
      "profiles (member_id) -> members (id)",
      "books.id integer not null = autoIncrement",
      "books.created_at timestamp not null = now",
      "books.created_by integer",
      "books.price numeric(30, 2) = "12345678901234567890.50"",
      "books.title varchar(200)",
      "books key (id)",
      "books check price >= 0",
      "books unique index one_title (lower(title), id)",
      "books index hash (title)",
      "books (created_by) -> members (id)",
      "lending.loans.book_id integer not null",
      "lending.loans.member_id integer not null",
      "lending.loans.state state not null = out",
      "lending.loans key (book_id, member_id)",
      "lending.loans lent (book_id) -> books (id) delete cascade",
      "books_members.books_id integer not null",
      "books_members.members_id integer not null",
      "books_members key (books_id, members_id)",
      "books_members (books_id) -> books (id)",
      "books_members (members_id) -> members (id)",
    ]
  `);
  expect(notices.map(describeProblem)).toEqual(["pasted:62:1: A design has no place for sample records: members."]);
  await database.run((await postgresql.write(design)).sql);
});

test("gives SQL that loads for relation fields, and for names that differ only past the engine's limit", async () => {
  const long = "n".repeat(63);
  const { design } = await read(
    "orm.dbml",
    `Table Owner {\n id int\n}\nTable ${long}a {\n owner Owner\n ${long}a int\n ${long}b int\n}\nTable ${long}b {\n id int\n}`,
  );
  const { sql, notices } = await postgresql.write(design);
  await database.catalogOf(sql);
  expect(notices.filter(({ message }) => message.includes("to tell it from another"))).toHaveLength(4);
  expect(writeDbml(design).files[0]!.text).toContain("owner Owner");
});

test("groups, notes and colours go both ways", async () => {
  const { design } = await read("library.dbml", LIBRARY);
  expect(design.review.scope).toBe("Books and who has them.");
  expect(design.layout).toMatchObject({
    groups: [{ name: "People", color: "rose", comment: "Personal data" }],
    notes: [{ title: "reminder", text: "Fines are handled elsewhere." }],
    placements: [
      { color: "#aabbcc" },
      { groupId: design.layout.groups[0]?.id },
      { groupId: design.layout.groups[0]?.id },
    ],
  });
  const again = (await reread(design)).design;
  expect(again.layout).toEqual(design.layout);
  expect(outline(again)).toEqual(outline(design));
});

test("a fault is placed in its own file", async () => {
  const files = [
    { path: "a.dbml", text: "Table a {\n  id int\n}" },
    { path: "b.dbml", text: "use * from './a'\nTable b {\n  a_id int [ref: > a.id]\n}" },
  ];
  expect(outline(valueOf(await importText(files)).design)).toContain("b (a_id) -> a (id)");
  files[1]!.text = files[1]!.text.replace("a.id", "c.id");
  expect(problemsOf(await importText(files))).toEqual([
    expect.stringMatching(/^b.dbml:3:20: Table 'c' does not exist/),
  ]);
});

test("what DBML cannot hold is named", () => {
  expect(writeDbml(shop()).notices).toMatchObject([
    { level: "warning", objectId: "large-orders", message: expect.stringContaining("partial indexes") },
  ]);
});

test.each(templates)("the $id template comes back with all its parts", async ({ load }) => {
  const design = await load();
  const again = await reread(design);
  expect(again.notices).toEqual([]);
  expect(countsOf(again.design)).toEqual(countsOf(design));
});

test("a many-to-many is counted as the one reference that the file has", async () => {
  const text = "Table a {\n id int [pk]\n}\nTable b {\n id int [pk]\n}\nRef: a.id <> b.id";
  const reading = await importText([{ path: "pairs.dbml", text }]);
  const counts = reading.ok && [countsOf, dbmlFormat.reader!.count!].map((count) => count(reading.value.design));
  expect(counts).toMatchObject([
    { tables: 3, columns: 4, foreignKeys: 2 },
    { tables: 2, columns: 2, foreignKeys: 1 },
  ]);
});

const awkward = [
  "note",
  "Table",
  "indexes",
  "checks",
  "Ref",
  "pk",
  "a.b",
  "a b",
  "it's",
  'a"b',
  "a\\b",
  "__proto__",
  "注文",
  "1st",
  "a|<b>",
  "//",
  "~a",
];
const names = fc.oneof(fc.constantFrom(...awkward), fc.stringMatching(/^[a-zA-Z_]\w{0,6}$/));
const notes = fc.option(fc.constantFrom("plain", 'it\'s `x` "y" \\ z', "two\n\nlines", "'''", "```\nfenced\n```"), {
  nil: undefined,
});
const types = fc.constantFrom<BuiltInType>(
  ...(["text", "integer", "bigint", "boolean", "uuid", "json", "double", "date", "binary"] as const).map((kind) => ({
    kind,
  })),
  { kind: "varchar", length: 40 },
  { kind: "decimal", precision: 10, scale: 2 },
  { kind: "timestamptz", precision: 3 },
  { kind: "other", native: "inet" },
);
const columns = fc.record({
  name: names,
  type: fc.option(types, { nil: undefined }),
  array: fc.boolean(),
  nullable: fc.boolean(),
  comment: notes,
  value: notes,
  role: fc.constantFrom("plain", "unique", "named unique", "index", "unique index", "check", "relation"),
  action: fc.constantFrom(...REFERENTIAL_ACTIONS),
});
const tables = fc.record({
  name: names,
  namespace: fc.option(fc.constantFrom("audit", "my schema"), { nil: undefined }),
  comment: notes,
  keySize: fc.nat(2),
  columns: fc.uniqueArray(columns, { minLength: 1, maxLength: 5, selector: ({ name }) => name }),
});
const designs = fc
  .tuple(
    fc.uniqueArray(tables, { minLength: 1, maxLength: 4, selector: ({ name }) => name }),
    fc.uniqueArray(names, { minLength: 1, maxLength: 3 }),
  )
  .map(([plans, values]) => {
    const builder = new DesignBuilder("postgresql");
    const enumType = { kind: "enum", enumId: builder.addEnum("my enum", values, plans[0]?.namespace).id } as const;
    for (const plan of plans) {
      const table = Object.assign(builder.addTable(plan.name, plan.namespace), { comment: plan.comment });
      const first = builder.design.tables[0]!;
      for (const { type = enumType, array, value, role, action, ...details } of plan.columns) {
        const column = builder.addColumn(table, { ...details, type, array: flag(array) });
        if (value && !array) column.default = builder.literal(type, type.kind === "enum" ? values[0]! : value);
        if (role.endsWith("unique"))
          builder.addUnique(table, [column], { name: role === "unique" ? undefined : `${column.name} key` });
        if (role.endsWith("index")) builder.addIndex(table, [column], { unique: flag(role !== "index") });
        if (role === "check") builder.addCheck(table, [{ kind: "column", id: column.id }, " IS NOT NULL"], column.name);
        if (role === "relation" && table !== first)
          builder.addRelation(table, [column], targetIn(first, first.columns.slice(0, 1)), {
            onDelete: action,
            name: column.name,
          });
      }
      if (plan.keySize) builder.setPrimaryKey(table, table.columns.slice(0, plan.keySize));
    }
    return builder.finish().design;
  });

test("write, then read, gives the same design", async () => {
  const property = fc.asyncProperty(designs, async (design) => {
    const again = await reread(design);
    expect([...writeDbml(design).notices, ...again.notices]).toEqual([]);
    expect(outline(again.design).sort()).toEqual(outline(design).sort());
  });
  await fc.assert(property, { seed: 6, numRuns: 150 });
});
