import { describe, expect, it } from "vitest";
import { renderSql } from "@/lib/dialects/sql-text";
import { findDialect } from "@/lib/dialects/registry";
import { LIMITS } from "@/lib/schema/kinds";
import { columnNames, lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import { describeProblem } from "@/lib/schema/outcome";
import { idsInSql } from "@/lib/schema/references";
import { columnNamed, tableNamed } from "@/lib/schema/testing/shop";
import { prismaFormat } from "..";
import { fixture, prismaErrors, read, write } from "../testing/prisma-tools";
import { readPrisma } from "./read-prisma";

const library = read(fixture("postgresql"));

function relationsFrom(design: Design, table: string) {
  return lookupOf(design).relationsFrom(tableNamed(design, table).id);
}

describe("the design that a schema gives", () => {
  it("has the same relations after a column is added above their fields", () => {
    const schema = (extra: string) =>
      `model A {\n id Int @id\n ${extra} bs B[]\n}\nmodel B {\n id Int @id\n aId Int\n a A @relation(fields: [aId], references: [id])\n}`;
    expect(read(schema("note String?\n")).relations).toEqual(read(schema("")).relations);
  });

  it("has the database's names, and the schema's where they differ", () => {
    expect(library.stores).toMatchObject([{ kind: "postgresql", conventions: "prisma" }]);
    expect(library.tables.map(({ name, modelName }) => [name, modelName].join(" ").trim())).toEqual([
      "authors Author",
      "Profile",
      "Book",
      "Tag",
      "Chapter",
      "Note",
      "Visit",
      "_Follows",
      "_BookToTag",
    ]);
    expect(columnNamed(library, "authors", "mentor_id").fieldName).toBe("mentorId");
    expect(columnNamed(library, "Book", "title").fieldName).toBeUndefined();
    expect(library.enums[0]!.values[1]).toMatchObject({ name: "closed stack", fieldName: "CLOSED" });
    expect(library.namespaces).toMatchObject([{ id: tableNamed(library, "Note").namespaceId, name: "audit" }]);
    expect(library.extensions.map(({ name }) => name)).toEqual(["citext", "pg_trgm", "uuid-ossp"]);
  });

  it("has documentation as comments, and no other comment", () => {
    expect(tableNamed(library, "authors").comment).toBe("Someone who writes books.\n\n  - or edits them");
    expect(tableNamed(library, "Book").comment).toBe("One edition.");
    expect(columnNamed(library, "authors", "email").comment).toBe("Case does not matter.");
    expect(relationsFrom(library, "authors")[0]!.comment).toBe("Who taught them.");
    expect(library.enums[0]!.values[0]!.comment).toBeUndefined();
  });

  it.each([
    ["authors.id", { type: { kind: "uuid" }, default: { kind: "application", generator: "uuid", argument: "7" } }],
    ["authors.name", { default: { kind: "literal", value: "say \"hi\" \\ 'there'" } }],
    ["Profile.token", { default: { kind: "uuid" } }],
    ["Profile.avatar", { type: { kind: "binary" }, default: { value: "\\x6869" } }],
    ["Profile.words", { type: { kind: "other", native: "tsvector" }, nullable: true }],
    ["Profile.pause", { type: { kind: "interval" } }],
    ["Book.weight", { type: { kind: "decimal", precision: 65, scale: 30 } }],
    ["Book.labels", { array: true, nullable: true, default: { kind: "list", items: [] } }],
    ["Book.changedAt", { type: { kind: "timestamp", precision: 3 }, touchedBy: "application" }],
  ])("has the type and default of %s", (path, expected) => {
    const [table, column] = path.split(".");
    expect(columnNamed(library, table!, column!)).toMatchObject(expected);
  });

  it("has the actions that Prisma would use", () => {
    const actions = (design: Design, table: string) =>
      relationsFrom(design, table).map((it) => `${it.onDelete} ${it.onUpdate}`);
    expect(actions(library, "Book")).toEqual(["restrict cascade", "noAction restrict"]);
    expect(actions(library, "Note")).toEqual(["restrict cascade"]);
    expect(actions(read(fixture("sqlserver")), "Employee")).toEqual(["noAction cascade", "noAction noAction"]);
    const optional =
      "model A {\nid Int @id\nb B[]\n}\nmodel B {\nid Int @id\naId Int?\na A? @relation(fields: aId, references: id)\n}";
    expect(actions(read(optional), "B")).toEqual(["setNull cascade"]);
  });

  it("has a junction table for an implicit many-to-many relation", () => {
    expect(tableNamed(library, "_BookToTag")).toMatchObject({
      junction: "implicit",
      columns: [
        { name: "A", type: { kind: "integer" } },
        { name: "B", type: { kind: "text" } },
      ],
      primaryKey: { name: "_BookToTag_AB_pkey" },
    });
    expect(tableNamed(read(fixture("sqlite")), "_links").uniques).toMatchObject([{ name: "_links_AB_unique" }]);
  });

  it.each(["mysql", "mongodb"])("has no foreign keys where Prisma's client keeps the relations: %s", (provider) => {
    expect(read(fixture(provider)).relations.map(({ unenforced }) => unenforced)).toEqual([true, true, true]);
  });

  it("has predicates that know their columns", () => {
    const lookup = lookupOf(library);
    const predicates = tableNamed(library, "Book").indexes.flatMap(({ where }) => (where ? [where] : []));
    expect(predicates.map((sql) => columnNames(lookup, idsInSql(sql)))).toEqual([
      ["removedAt", "inPrint"],
      ["removedAt"],
    ]);
    expect(renderSql(findDialect("postgresql")!, lookup, predicates[0]!)).toBe(
      '"removedAt" IS NULL AND "inPrint" = true',
    );
  });

  it("holds no password", () => {
    const text = 'datasource db {\n  provider = "postgres"\n  url = "postgresql://app:hunter2@localhost/app"\n}';
    const outcome = readPrisma([{ path: "schema.prisma", text }]);
    expect(JSON.stringify(outcome)).not.toContain("hunter2");
    expect(outcome).toMatchObject({ value: { notices: [{ level: "warning", line: 3 }] } });
    expect(write(read(text))).toContain('url      = env("DATABASE_URL")');
  });
});

describe("several files", () => {
  const files = [
    { path: "schema/post.prisma", text: "model Post {\n  id Int @id\n  tags Tag[]\n}" },
    { path: "schema/main.prisma", text: 'datasource db {\n  provider = "mysql"\n}' },
    { path: "schema/tag.prisma", text: "model Tag {\n  id Int @id\n  posts Post[]\n}" },
  ];

  it("make one design", async () => {
    const outcome = await prismaFormat.reader!.read(files, {});
    if (!outcome.ok) throw new Error(outcome.problems[0]!.message);
    expect(outcome.value.design.stores[0]!.kind).toBe("mysql");
    expect(outcome.value.design.tables.map(({ name }) => name)).toEqual(["Post", "Tag", "_PostToTag"]);
    expect(prismaErrors(write(outcome.value.design))).toBe("");
  });

  it("have their problems placed in the right one", () => {
    expect(readPrisma([...files, { path: "schema/more.prisma", text: "\nenum Tag {\n  A\n}" }])).toMatchObject({
      problems: expect.arrayContaining([
        { file: "schema/more.prisma", line: 2, column: 6, message: "The name Tag is taken by an earlier model." },
      ]),
    });
  });
});

describe("bad input", () => {
  function problemsOf(text: string): string[] {
    const outcome = readPrisma([{ path: "s.prisma", text }]);
    return outcome.ok ? [] : outcome.problems.map(describeProblem);
  }
  const model = (line: string, rest = "") => `model A {\n  id Int @id\n  ${line}\n}\n${rest}`;
  const other = (line: string) => `model B {\n  id Int @id\n  ${line}\n}`;
  const datasource = (provider: string) => `datasource db {\n  provider = "${provider}"\n}`;

  it.each([
    ["modle A {\n}", '1:1: Expected model, enum, view, type, datasource or generator, but found "modle".'],
    ["model A {\n  id Int @id\n", '1:7: The model A has no closing "}".'],
    ["model A {\n  id Int @id\nmodel B {\n}", '1:7: The model A has no closing "}".'],
    [model("name"), "3:7: Expected the type of name, but found the end of the line."],
    [model("name: String"), '3:7: Expected the type of name, but found ":".'],
    [model('name String @default("a)'), "3:24: This string is not closed on its line."],
    [
      model("name String @default('a')"),
      '3:24: The character "\'" has no meaning here. Strings take plain double quotes.',
    ],
    [model('name String @default("\\d")'), "3:25: \\d is not an escape."],
    [model("name String @default(cuid()"), '3:30: Expected "," or ")", but found the end of the line.'],
    [model("tags String[]?"), "3:16: A list cannot be optional."],
    [model("/* never"), "3:3: This comment is never closed."],
    [model("first-name String"), '3:3: "first-name" is not a name'],
    [model("name string"), "3:8: The type string of A.name is unknown. Did you mean String?"],
    [model("id String"), "3:3: A already has a field named id."],
    [model('key Int @map("id")'), "3:3: A.key and id are both mapped to the column id."],
    [model("", other('@@map("A")')), "5:7: B and A are both mapped to the table A."],
    [model("name String @uniq"), "3:15: @uniq is not an attribute that Prisma knows here."],
    [model("name String @db.Uuid @db.Text"), "3:24: @db can be given only once."],
    [model("age Int @db.VarChar(3)"), "3:11: Prisma has no type Int @db.VarChar(3) on PostgreSQL"],
    [model('age Int @default("old")'), '3:20: "old" cannot be the default of A.age, whose type is Int.'],
    [model("e E @default(C)", "enum E {\n  D\n}"), "3:16: C cannot be the default of A.e"],
    [model("key Int @id"), "3:11: A has two ids."],
    [model("@@index([id, nope])"), "3:16: A has no field nope."],
    [model('@@index([id], nmae: "x")'), '3:23: @@index has no argument "nmae".'],
    [model("b B[]", other("")), "3:3: The relation A.b has no opposite field. Add a field of type A[] or A? to B."],
    [model("b B[]\n  c B[]", other("a A[]")), "8:3: The relations A.b, A.c, B.a are ambiguous."],
    [model("b B[]", other("a A")), "7:3: The relation B.a needs fields and references"],
    [model("b B[]", other("a A @relation(fields: [aId], references: [id])")), "7:26: B has no field aId."],
    [model("b B[]", other("a A @relation(fields: [id], references: [b])")), "7:44: A.b is a relation."],
    [
      model("b B[]", other("k String\n  a A @relation(fields: [k], references: [id])")),
      "8:26: B.k is String, but A.id",
    ],
    [
      model("b B[]", other("a A @relation(fields: [id], references: [id], onDelete: Drop)")),
      "7:59: onDelete is one of",
    ],
    [
      model("b B[]", "model B {\n  k Int @unique\n  a A[]\n}"),
      "7:3: The many-to-many relation B.a needs B to have one @id",
    ],
    [model("tags String[]", datasource("mysql")), "3:8: tags is a list, which Prisma does not have on MySQL."],
    [datasource("oracle"), "2:14: The datasource needs a provider: postgresql, "],
  ])("%j is refused with its place and cause", (text, expected) => {
    expect(problemsOf(text)[0]).toContain(`s.prisma:${expected}`);
    expect(prismaErrors(text.includes("datasource") ? text : `${text}\n${datasource("postgresql")}\n`)).not.toBe("");
  });

  it("is refused beyond the limits", () => {
    const many = (count: number, line: (at: number) => string) =>
      Array.from({ length: count }, (_, at) => line(at)).join("\n");
    expect(problemsOf(many(LIMITS.tables + 1, (at) => `model M${at} {}`))).toEqual([
      "s.prisma:10001:7: The schema has more than 10000 tables, the limit.",
    ]);
    expect(problemsOf(model(many(LIMITS.columnsPerTable, (at) => `c${at} Int`)))[0]).toContain(
      "more than 1600 columns",
    );
    expect(problemsOf(model(`a Int @default(${"[".repeat(100_000)}`))[0]).toContain("nested 200 deep at most");
    expect(problemsOf(" ".repeat(LIMITS.uploadBytes + 1))[0]).toContain("larger than 50 MB");
    expect(problemsOf(model(many(80, (at) => `c${at} Nope`))).at(-1)).toBe("There are 30 more problems.");
  });

  it("never throws, wherever a file is cut short", () => {
    const text = fixture("mongodb");
    const ends = Array.from(text, (_, end) => readPrisma([{ path: "s.prisma", text: text.slice(0, end) }]));
    expect(ends.flatMap((outcome) => (outcome.ok ? [] : outcome.problems)).filter(({ line }) => !line)).toEqual([]);
  });
});

it("recognises a schema by its content, but not DBML", () => {
  expect(prismaFormat.reader!.recognises(fixture("sqlite"))).toBe(true);
  expect(prismaFormat.reader!.recognises("enum status {\n  open\n}\nTable model {\n  id int\n}")).toBe(false);
});
