import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { emptyDesign } from "@/lib/schema/create";
import { addColumn, setColumnType, updateColumn } from "@/lib/schema/edits/columns";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { updateEnum } from "@/lib/schema/edits/enums";
import { updateRelation } from "@/lib/schema/edits/relations";
import { removeObjects } from "@/lib/schema/edits/removal";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import { STORE_KINDS } from "@/lib/schema/kinds";
import { columnNames, displayName, lookupOf, targetTableId } from "@/lib/schema/lookup";
import { idsIn, replaceIds } from "@/lib/schema/match/replace-ids";
import type { Design, Id } from "@/lib/schema/model";
import { idsInIndex } from "@/lib/schema/references";
import { columnNamed, shop, tableNamed } from "@/lib/schema/testing/shop";
import { fixture, linesOf, prismaErrors, prismaFormat, PROVIDERS, read, write } from "./testing/prisma-tools";
import { randomEdit } from "./testing/random-edits";
import { writePrisma } from "./write/write-prisma";

/** What a design says, each fact with the objects that a notice about it could name. */
function factsOf(design: Design): [fact: string, ...about: (Id | undefined)[]][] {
  const lookup = lookupOf(design);
  const names = (ids: Id[]) => columnNames(lookup, ids).join();
  const ofTables = design.tables.flatMap((table): ReturnType<typeof factsOf> => {
    const at = displayName(lookup, table);
    const key = table.primaryKey;
    const indexes = [
      ...table.uniques.map(({ id, columnIds }) => ({ id, columnIds, unique: true })),
      ...table.indexes.map((index) => ({ ...index, columnIds: idsInIndex({ ...index, where: undefined }) })),
    ];
    return [
      [`table ${at}`, table.id],
      ...table.columns.map(({ id, name, array, nullable, type }): [string, ...Id[]] => {
        const arity = array ? "list" : nullable && !key?.columnIds.includes(id) ? "optional" : "required";
        const of = type.kind === "enum" ? lookup.enum(type.enumId)?.name : "";
        return [`column ${at}.${name} ${arity} ${of}`, table.id, id];
      }),
      ...(key ? [[`key ${at} ${names(key.columnIds)}`, table.id, key.id, ...key.columnIds] as [string, ...Id[]]] : []),
      ...indexes.map(({ id, columnIds, unique }): [string, ...Id[]] => [
        `index ${at} ${names(columnIds)} ${unique}`,
        table.id,
        id,
        ...columnIds,
      ]),
    ];
  });
  const ofRelations = design.relations.map((relation): ReturnType<typeof factsOf>[number] => {
    const [from, to] = [lookup.table(relation.tableId)!, lookup.table(targetTableId(relation)!)!];
    const actions = [relation.onDelete, relation.onUpdate].join().replaceAll("noAction", "restrict");
    return [
      `relation ${from.name} ${names(relation.columnIds)} ${to.name} ${actions}`,
      from.id,
      relation.id,
      ...relation.columnIds,
    ];
  });
  return [...ofTables, ...ofRelations];
}

function expectFaithful(design: Design): void {
  const { files, notices } = writePrisma(design);
  const { text } = files[0]!;
  expect(prismaErrors(text)).toBe("");
  expect(text).toBe(prismaFormat(text));

  const excused = new Set(
    notices.filter(({ level, message }) => level !== "info" || message.includes("_id")).map((it) => it.objectId),
  );
  const again = read(text);
  const said = new Set(factsOf(again).map(([fact]) => fact));
  const lost = factsOf(design).filter(([fact, ...about]) => !said.has(fact) && !about.some((id) => excused.has(id)));
  expect(lost).toEqual([]);
  expect(again.tables.length).toBeLessThanOrEqual(design.tables.length);
  expect(again.relations.length).toBeLessThanOrEqual(design.relations.length);
}

describe("after random edits", () => {
  const starts: [string, () => Design][] = [
    ...PROVIDERS.map((name): [string, () => Design] => [`an imported ${name} schema`, () => read(fixture(name))]),
    ...STORE_KINDS.slice(0, 6).map((kind): [string, () => Design] => [
      `a ${kind} design`,
      () => ({ ...shop(), stores: emptyDesign("", kind).stores }),
    ]),
  ];
  const edits = fc.array(fc.array(fc.noBias(fc.nat(9999)), { minLength: 20, maxLength: 20 }), {
    maxLength: 25,
    size: "max",
  });

  it.each(starts)("%s is valid, formatted, and says what the design does", (_name, start) => {
    const original = start();
    const property = fc.property(edits, (steps) => {
      const edited = steps.reduce((design, draws, step) => {
        let at = 0;
        return randomEdit(design, `new-${step}`, (below) => draws[at++ % draws.length]! % below)(design);
      }, original);
      expectFaithful(edited);
    });
    fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
  });
});

describe("an edited import", () => {
  const text = fixture("postgresql");
  const library = read(text);
  const idOf = (table: string, column?: string) =>
    (column ? columnNamed(library, table, column) : tableNamed(library, table)).id;

  /** The lines that the edits add. */
  function added(...edits: Edit[]): string[] {
    const written = write(combine(...edits)(library));
    expect(prismaErrors(written)).toBe("");
    return linesOf(written).filter((line) => !linesOf(text).includes(line));
  }

  it("carries a column's new name into its field, its keys and their predicates", () => {
    expect(added(updateColumn(idOf("Book", "removedAt"), { name: "goneAt" }))).toEqual([
      "goneAt DateTime?",
      '@@unique([title, shelf], where: raw("\\"goneAt\\" IS NULL AND \\"inPrint\\" = true"))',
      '@@index([price], where: raw("(\\"goneAt\\" IS NULL)"))',
    ]);
  });

  it("changes only the mapping of a field that has a name of its own", () => {
    expect(added(updateColumn(idOf("authors", "mentor_id"), { name: "teacher_id" }))).toEqual([
      'mentorId String? @map("teacher_id") @store.Uuid',
    ]);
  });

  it("drops the spelling of a type, a default or a comment that has changed", () => {
    expect(
      added(
        setColumnType(idOf("authors", "name"), { kind: "varchar", length: 9 }),
        updateColumn(idOf("authors", "name"), { default: undefined }),
        updateColumn(idOf("authors", "email"), { comment: "New." }),
        updateColumn(idOf("Book", "since"), { default: { kind: "now" } }),
      ),
    ).toEqual([
      "/// New.",
      "email String @unique @store.Citext",
      "name String @store.VarChar(9)",
      "since DateTime @default(now())",
    ]);
  });

  it("spells out an action once it is no longer what Prisma would assume", () => {
    expect(added(updateColumn(idOf("Book", "authorId"), { nullable: true }))).toEqual([
      "authorId String? @store.Uuid",
      'author Author? @relation("Wrote", fields: [authorId], references: [id], onDelete: Restrict)',
    ]);
  });

  it("keeps an implicit relation's table when one of its models is renamed", () => {
    expect(added(updateTable(idOf("Tag"), { name: "Topic" }))).toEqual([
      'tags Topic[] @relation("BookToTag")',
      "model Topic {",
      'books Book[] @relation("BookToTag")',
    ]);
  });

  it.each<[string, Edit]>([
    ["it gets a third column", addColumn(idOf("_BookToTag"), "rank", { name: "rank", type: { kind: "integer" } })],
    ["a rename would make Prisma swap A and B", updateTable(idOf("Tag"), { name: "Badge" })],
    [
      "a deletion rule changes",
      updateRelation(lookupOf(library).relationsFrom(idOf("_BookToTag"))[0]!.id, { onDelete: "restrict" }),
    ],
  ])("writes an implicit junction as a model when %s", (_case, edit) => {
    expect(added(edit)).toEqual(
      expect.arrayContaining([
        "model BookToTag {",
        '@@id([a, b], map: "_BookToTag_AB_pkey")',
        '@@map("_BookToTag")',
        "tags BookToTag[]",
      ]),
    );
  });

  it("keeps a view in step with the models and enums that it uses", () => {
    const lines = added(
      updateColumn(idOf("authors", "id"), { name: "key" }),
      updateEnum(library.enums[0]!.id, { modelName: "Place" }),
    );
    expect(lines).toContain("shelf Place");
    const { notices } = writePrisma(removeObjects([idOf("authors")])(library));
    expect(notices.map(({ message }) => message)).toContain(
      "AuthorTotals.author is left out, since Author has changed or gone.",
    );
  });

  it("names new objects after the file's habit", () => {
    const grow = (design: Design) =>
      linesOf(write(combine(addTable("new", "order_lines"), addColumn("new", "at", { name: "paid_at" }))(design)));
    const mapped = read('model Order {\n  orderId Int @id @map("order_id")\n  @@map("orders")\n}');
    expect(grow(mapped)).toEqual(expect.arrayContaining(["model OrderLine {", 'paidAt String @map("paid_at")']));
    expect(grow(read(fixture("sqlite")))).toEqual(expect.arrayContaining(["model order_lines {", "paid_at String"]));
  });

  it("survives having every id replaced", () => {
    expect(write(replaceIds(library, new Map([...idsIn(library)].map((id, at) => [id, `other-${at}`]))))).toBe(text);
  });

  it("does not let damaged ride-along data into the file", () => {
    const smuggled = "// x\nmodel Evil {}";
    const design = combine(
      updateColumn(idOf("Tag", "name"), { formats: { prisma: { above: [smuggled] } } }),
      updateColumn(idOf("Tag", "id"), {
        formats: { prisma: { default: smuggled, scalar: "String", nativeType: smuggled } },
      }),
    )({ ...library, formats: { prisma: { blocks: [{ source: "model Evil {\n}" }, { source: "view {" }] } } });
    const { files, notices } = writePrisma(design);
    expect(files[0]!.text).not.toContain("Evil");
    expect(prismaErrors(files[0]!.text)).toBe("");
    expect(notices.filter(({ message }) => message.includes("not valid"))).toHaveLength(2);
  });
});
