import { parse } from "@babel/parser";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { emptyDesign } from "@/lib/schema/create";
import { DIALECT_IDS } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { syntaxErrors, type Grammar } from "../code/testing/syntax";
import { outline, read } from "../testing/reading";
import { designOf, hostile, HOSTILE_TEXT, library, write, written } from "./testing/designs";

const TARGETS =
  `drizzle typeorm sequelize kysely zod class-validator sqlalchemy django gorm diesel efcore room swiftdata
  exposed slick`.split(/\s+/);
const GRAMMARS: Record<string, Grammar> = {
  py: "python",
  go: "go",
  rs: "rust",
  cs: "c_sharp",
  kt: "kotlin",
  swift: "swift",
  scala: "scala",
};

async function errorsIn(target: string, design: Design): Promise<string[]> {
  const { files } = await write(target, design);
  expect(new Set(files.map(({ path }) => path.toLowerCase())).size).toBe(files.length);
  const errors = [];
  for (const { path, text } of files) {
    expect(text).not.toMatch(/undefined(?<![|=] undefined)|\[object /);
    const grammar = GRAMMARS[path.split(".").at(-1)!];
    if (grammar) errors.push(...(await syntaxErrors(grammar, text)).map((error) => `${path}:${error}`));
    else parse(text, { sourceType: "module", plugins: ["typescript", "decorators-legacy"] });
  }
  return errors;
}

const messagesOf = async (target: string, design: Design) =>
  (await write(target, design)).notices.map(({ message }) => message).join("\n");
const libraries = new Map(await Promise.all(DIALECT_IDS.map(async (id) => [id, await library(id)] as const)));
const [books, odd] = [libraries.get("postgresql")!, await hostile()];

describe.each(TARGETS)("%s", (target) => {
  test.each(DIALECT_IDS)("parses when written for %s", async (dialect) => {
    expect(await errorsIn(target, libraries.get(dialect)!)).toEqual([]);
  });

  test("parses with hostile names and text", async () => {
    expect(await errorsIn(target, odd)).toEqual([]);
    expect(await written(target, odd)).not.toContain(HOSTILE_TEXT);
  });

  test("parses when the design is empty, or a merge has left references dangling", async () => {
    const tables = books.tables.slice(1).map((table) => ({ ...table, columns: table.columns.slice(1) }));
    expect(await errorsIn(target, emptyDesign("Empty"))).toEqual([]);
    expect(await errorsIn(target, { ...books, tables, enums: [] })).toEqual([]);
  });

  test("writes nothing for a design without a relational store, and says so", async () => {
    const { files, notices } = await write(target, { ...books, stores: [{ ...books.stores[0]!, kind: "mongodb" }] });
    expect(files).toEqual([]);
    expect(notices).toEqual([{ level: "warning", message: expect.stringContaining("no relational store") }]);
  });
});

test("the targets can share one folder", async () => {
  const paths = (await Promise.all(TARGETS.map((target) => write(target, books)))).flatMap(({ files }) =>
    files.map(({ path }) => path),
  );
  expect(new Set(paths).size).toBe(paths.length);
});

test.each<[string, ...string[]]>([
  [
    "gorm",
    'IsActive *bool `gorm:"column:is_active;type:boolean;not null;default:true" json:"isActive"`',
    'Copy *Copy `gorm:"belongsTo;foreignKey:BookID,CopyNumber;references:BookID,Number;constraint:loans_book_id_copy_number_fkey,OnDelete:CASCADE"',
    'Tags []Tag `gorm:"many2many:book_tags;foreignKey:ID;joinForeignKey:BookID;references:ID;joinReferences:TagID"',
    "index:loans_of_a_borrower_with_the_newest_first,priority:2,sort:desc",
    'func (Event) TableName() string { return "audit.events" }',
  ],
  [
    "diesel",
    "audit.events (id) {",
    "book_tags (book_id, tag_id) {",
    "diesel::joinable!(cards -> members (member_id));",
    '"written-off" => Ok(Self::WrittenOff),',
    "pub struct NewCard { pub id: Option<uuid::Uuid>, pub member_id: i64,",
  ],
  [
    "efcore",
    ".WithMany(e => e.Loans) .HasForeignKey(e => new { e.BookId, e.CopyNumber }) .OnDelete(DeleteBehavior.Cascade)",
    ".WithOne(e => e.Card) .HasForeignKey<Card>(e => e.MemberId)",
    '[NpgsqlTypes.PgName("written-off")] WrittenOff,',
    ".UsingEntity<Follow>( junction => junction.HasOne(e => e.Followed)",
    "public Member? Approver { get; set; }",
  ],
  [
    "room",
    'primaryKeys = ["book_id", "tag_id"]',
    'parentColumns = ["book_id", "number"], childColumns = ["book_id", "copy_number"], onDelete = ForeignKey.CASCADE',
    'associateBy = Junction(value = BookTag::class, parentColumn = "book_id", entityColumn = "tag_id") ) val tags: List<Tag>',
  ],
  [
    "swiftdata",
    "@Relationship(inverse: \\Tag.books) var tags: [Tag] = []",
    "@Relationship(deleteRule: .deny, inverse: \\Loan.borrower) var borrowerLoans: [Loan] = []",
    "#Unique<Copy>([\\.book, \\.number])",
  ],
  [
    "exposed",
    'val tagId = integer("tag_id") .references( TagsTable.id, onDelete = ReferenceOption.CASCADE,',
    "foreignKey( lastLoanId to LoansTable.id, onDelete = ReferenceOption.SET_NULL,",
    'index("members_active_idx", false, name, filterCondition = { Sql("deleted_at IS NULL") })',
  ],
  [
    "slick",
    'extends Table[Event](tag, Some("audit"), "events")',
    'foreignKey("members_sponsor_id_fkey", sponsorId, Tables.members)( row => row.id.?, onDelete = ForeignKeyAction.SetNull )',
    'def pk = primaryKey("copies_pkey", (bookId, number))',
  ],
])("%s has the library's keys, relations and enums", async (target, ...snippets) => {
  const text = (await written(target, books)).replace(/\s+/g, " ");
  expect(snippets.filter((snippet) => !text.includes(snippet))).toEqual([]);
});

test.each<[string, ...RegExp[]]>([
  ["drizzle", /comments in the code only.*members\.email/],
  [
    "typeorm",
    /cannot build these indexes.*members_lower_email_idx/,
    /sequences: receipt_numbers/,
    /descending order.*newest_first/,
  ],
  [
    "sequelize",
    /checks: .*due_later/,
    /composite foreign keys: loans/,
    /close a cycle.*members\.lastLoan/,
    /enum_<table>.*loans\.status/,
    /ALWAYS.*members\.id/,
  ],
  [
    "django",
    /need Django 5\.2.*book_tags/,
    /Django 5\.0 on: books\.price_with_tax/,
    /nearest type.*books\.isbn/,
    /ON UPDATE actions: loans/,
  ],
  ["zod", /leaves these checks to the database: loans\.due_later\./],
  ["efcore", /indexes on expressions: members\.members_lower_email_idx/],
  [
    "room",
    /converted to SQLite/,
    /partial indexes: members\.members_active_idx/,
    /INTEGER, REAL, TEXT or BLOB.*members\.is_active/,
  ],
  ["swiftdata", /numbers nothing.*members\.id/, /checks: /],
  ["slick", /partial indexes/, /stringtype=unspecified.*loans\.status/],
])("%s names what it cannot say of the library", async (target, ...patterns) => {
  const messages = await messagesOf(target, books);
  for (const pattern of patterns) expect(messages).toMatch(pattern);
});

test("SQLAlchemy says all of the library", async () => {
  expect(await messagesOf("sqlalchemy", books)).toBe("");
});

test("a partial unique index is left out where its predicate would be lost", async () => {
  const design = await designOf(
    "CREATE TABLE t (id int PRIMARY KEY, a int); CREATE UNIQUE INDEX only_one ON t (a) WHERE a > 0",
  );
  for (const target of ["slick", "room", "swiftdata"])
    expect(await written(target, design)).not.toMatch(/only_one|\\\.a\b/);
});

test.each(["postgresql", "mysql", "sqlite"] as const)(
  "the Drizzle reader finds the %s library's keys in what was written",
  async (dialect) => {
    const design = libraries.get(dialect)!;
    const back = (await read("schema.ts", await written("drizzle", design))).design;
    const relations = (it: Design) =>
      outline(it)
        .flatMap((line) => /\(.*\) -> .*/.exec(line) ?? [])
        .sort();
    expect(relations(back)).toEqual(relations(design));
    expect(back.tables.map(({ columns }) => columns.length).sort()).toEqual(
      design.tables.map(({ columns }) => columns.length).sort(),
    );
  },
);

describe("what the tools refuse in real schemas", () => {
  const cycle = `CREATE TABLE store (id int PRIMARY KEY, manager_id int NOT NULL, KEY run_by (manager_id));
    CREATE TABLE staff (id int PRIMARY KEY, store_id int NOT NULL, FOREIGN KEY (store_id) REFERENCES store (id));
    ALTER TABLE store ADD CONSTRAINT run_by FOREIGN KEY (manager_id) REFERENCES staff (id);`;

  test("TypeORM gets no cycle of required relations", async () => {
    expect((await written("typeorm", await designOf(cycle, "mysql"))).match(/nullable: false/g)).toHaveLength(1);
  });

  test("drizzle-kit gets no MySQL index with a foreign key's name", async () => {
    expect((await written("drizzle", await designOf(cycle, "mysql"))).match(/"run_by"/g)).toHaveLength(1);
  });

  test("TypeORM sets @updatedAt on insert, since the column has no default", async () => {
    const { design } = await read("schema.prisma", "model Post {\n  id Int @id\n  updatedAt DateTime @updatedAt\n}");
    expect(await written("typeorm", design)).toMatch(/@BeforeInsert\(\)[^}]*this\.updatedAt = new Date\(\)/);
  });

  test("Sequelize gets no second counter, and no default that names an enum it does not build", async () => {
    const design = await designOf(
      "CREATE TYPE use AS ENUM ('a'); CREATE TABLE t (n serial, uses use[] DEFAULT ARRAY['a']::use[])",
    );
    expect(await written("sequelize", design)).toMatch(
      /primaryKey: true, autoIncrement: true[^]*defaultValue: \[Use\.A\]/,
    );
  });

  test.each(["typeorm", "sequelize"])("%s gets a composite key's fields in the key's order", async (target) => {
    const design = await designOf(
      "CREATE TABLE t (later int, between_them int, sooner int, PRIMARY KEY (sooner, later))",
    );
    expect(await written(target, design)).toMatch(/^(?:(?!later)[^])*sooner[^]*betweenThem[^]*later/);
  });

  test("Sequelize gets no foreign key between enums", async () => {
    const design = await designOf(
      "CREATE TYPE r AS ENUM ('a'); CREATE TABLE ranks (r r PRIMARY KEY); CREATE TABLE t (r r REFERENCES ranks)",
    );
    expect(await written("sequelize", design)).not.toContain("references:");
    expect(await messagesOf("sequelize", design)).toMatch(/no foreign key: t\.rank/);
  });

  test("Slick gets no tuple of more than 22 columns", async () => {
    const columns = Array.from({ length: 23 }, (_, at) => `c${at} int`).join(", ");
    expect(await written("slick", await designOf(`CREATE TABLE wide (${columns})`))).toContain(
      "c22 :: HNil).mapTo[Wide]",
    );
  });
});

test("any names and text give code that parses", async () => {
  const text = fc.oneof(
    fc.string({ minLength: 1, maxLength: 8 }),
    fc.constantFrom("id", "type", "Member", "self", "tags"),
  );
  const property = fc.asyncProperty(fc.infiniteStream(text), async (stream) => {
    const next = () => stream.next().value as string;
    const tables = books.tables.map((table) => ({
      ...table,
      name: next(),
      comment: next(),
      columns: table.columns.map((column) => ({ ...column, name: next(), comment: next() })),
    }));
    for (const target of TARGETS) expect(await errorsIn(target, { ...books, tables })).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 3, endOnFailure: true });
});
