import { strToU8, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { LIMITS } from "@/lib/schema/kinds";
import { describeProblem } from "@/lib/schema/outcome";
import { importFiles, importText } from "./import";
import { outline, problemsOf, read, valueOf } from "./testing/reading";

const SQL = "CREATE TABLE größen (\n  preis text DEFAULT '5 €'\n);\n";
const OUTLINE = ['größen.preis text = "5 €"'];

const upload = (bytes: Uint8Array, path = "schema.sql") => importFiles([{ path, bytes }]);
const utf16 = (text: string) => Buffer.from(text, "utf16le");

describe("decoding", () => {
  test.each<[string, Uint8Array]>([
    ["UTF-8", Buffer.from(SQL)],
    ["UTF-8 with a byte-order mark", Buffer.from(`\ufeff${SQL}`)],
    ["UTF-16LE with a mark", utf16(`\ufeff${SQL}`)],
    ["UTF-16BE with a mark", utf16(`\ufeff${SQL}`).swap16()],
    ["UTF-16LE without a mark", utf16(SQL)],
    ["UTF-16BE without a mark", utf16(SQL).swap16()],
    ["CRLF", Buffer.from(`-- A comment\n${SQL}`.replaceAll("\n", "\r\n"))],
    ["CR", Buffer.from(`-- A comment\n${SQL}`.replaceAll("\n", "\r"))],
    ["a code fence", Buffer.from(`\`\`\`sql\n${SQL}\`\`\`\n`)],
    [
      "a chat answer",
      Buffer.from(`Here it is:\n\n\`\`\`sql\n${SQL}\`\`\`\nRun it with:\n\`\`\`sh\npsql -f a.sql\n\`\`\``),
    ],
  ])("reads %s", async (_, bytes) => {
    const { design, notices } = valueOf(await upload(bytes));
    expect(outline(design)).toEqual(OUTLINE);
    expect(notices).toEqual([]);
  });

  test("reads Windows-1252, and says so", async () => {
    const { design, notices } = valueOf(await upload(Buffer.from(SQL.replace("€", "\x80"), "latin1")));
    expect(outline(design)).toEqual(OUTLINE);
    expect(notices.map(describeProblem)).toEqual([expect.stringMatching(/^schema.sql:1: .*Windows-1252/)]);
  });

  test("binary rows in a dump leave its UTF-8 names alone", async () => {
    const row = Buffer.from("INSERT INTO t VALUES ('\xff\xfe');\n", "latin1");
    expect(outline(valueOf(await upload(Buffer.concat([Buffer.from(SQL), row]))).design)).toEqual(OUTLINE);
  });

  test("lines inside a fence keep their numbers", async () => {
    const text = 'The file:\n\n```json\n{ "entities": [\n  oops ] }\n```';
    expect(problemsOf(await importText([{ path: "pasted", text }]))).toEqual([
      "pasted:5:3: Invalid JSON: invalid symbol.",
    ]);
  });

  test("a fence inside a comment is part of the comment", async () => {
    const { design } = await read(
      "a.sql",
      `${SQL}COMMENT ON TABLE größen IS 'Use:\n\`\`\`sql\nTABLE größen\n\`\`\`\n';`,
    );
    expect(design.tables[0]?.comment).toBe("Use:\n```sql\nTABLE größen\n```\n");
  });
});

describe("refusals say what to do", () => {
  test.each<[string, string, RegExp]>([
    ["a pg_dump archive", "PGDMP\x01\x0e\0\x04", /pg_restore --schema-only/],
    ["a gzip file", "\x1f\x8b\x08\0", /gunzip/],
    ["a picture", "\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0", /not a text file/],
    ["prose", "Dear team, the schema follows tomorrow.", /No schema was recognised.*DBML.*--from/],
    ["a blank file", " \n", /empty/],
    ["a broken zip", "PK\x03\x04 and no more", /damaged/],
  ])("%s", async (_, content, advice) => {
    expect(problemsOf(await upload(Buffer.from(content, "latin1"), "upload"))).toEqual([expect.stringMatching(advice)]);
  });

  test("too many bytes", async () => {
    expect(problemsOf(await upload(new Uint8Array(LIMITS.uploadBytes + 1)))).toEqual([
      expect.stringContaining("larger than 50 MB"),
    ]);
  });

  test("too many tables or columns", async () => {
    const many = (length: number) => Array.from({ length }, (_, at) => ({ name: `n${at}`, type: "text" }));
    const open = async (entities: unknown) =>
      problemsOf(await importText([{ path: ".apsorc", text: JSON.stringify({ entities }) }]));
    expect(await open(many(10_001))).toEqual([
      ".apsorc: The schema has 10,001 tables, and a design holds up to 10,000.",
    ]);
    expect(await open([{ name: "a", fields: many(1_600) }])).toEqual([
      ".apsorc: Table a has 1,601 columns, and a table holds up to 1,600.",
    ]);
  });
});

describe("detection", () => {
  test.each([
    ["sql", SQL],
    ["prisma", "model User {\n  id Int @id\n}"],
    ["dbml", "Table users {\n  id int\n}"],
    ["apsorc", '{ "entities": [{ "name": "User" }] }'],
    ["rails", 'create_table "users" do |t|\nend'],
    ["drizzle", 'export const users = pgTable("users", { id: integer() });'],
  ])("knows %s with no name, or a wrong one", async (format, text) => {
    for (const path of ["pasted", "schema.sql", "schema.prisma"]) expect((await read(path, text)).format).toBe(format);
  });

  test.each([
    ["dumps/billing.sql", "billing", "Imported from billing.sql"],
    ["shop/db/schema.sql", "shop", "Imported from schema.sql"],
    ["./schema.sql", "Imported design", "Imported from schema.sql"],
  ])("%s names the design %s", async (path, name, source) => {
    expect((await read(path, SQL)).design).toMatchObject({ name, review: { source } });
  });

  test("a blank file can stand for an empty schema", async () => {
    const { design } = await read("before.sql", "", { allowEmpty: true, dialect: "sqlite" });
    expect(design).toMatchObject({ tables: [], stores: [{ kind: "sqlite" }] });
  });

  test("several files make one design, and those left out are named", async () => {
    const files = {
      "shop/a.prisma": "model A {\n  id Int @id\n}",
      "shop/b.prisma": "model B {\n  id Int @id\n}",
      "shop/migrations/1/migration.sql": SQL,
      "shop/logo.png": "\0",
    };
    const { design, notices } = valueOf(
      await importFiles(Object.entries(files).map(([path, text]) => ({ path, bytes: strToU8(text) }))),
    );
    expect(design.name).toBe("shop");
    expect(design.tables.map(({ name }) => name)).toEqual(["A", "B"]);
    expect(notices.slice(0, 2).map(describeProblem)).toEqual([
      expect.stringContaining("shop/logo.png"),
      expect.stringContaining("migration.sql"),
    ]);
  });
});

describe("zips", () => {
  test("migrations are replayed to their last schema", async () => {
    const zip = zipSync({
      "migrations/10_rename.up.sql": strToU8("ALTER TABLE a RENAME b TO c;"),
      "migrations/10_rename.down.sql": strToU8("ALTER TABLE a RENAME c TO b;"),
      "migrations/9_create.up.sql": strToU8("CREATE TABLE a (b text);"),
      "__MACOSX/migrations/._9_create.up.sql": new Uint8Array(9),
      "node_modules/x/y.sql": strToU8(SQL),
    });
    const { design, notices } = valueOf(await upload(zip, "shop.zip"));
    expect([design.name, ...outline(design), ...notices]).toEqual(["shop", "a.c text"]);
  });

  test("a zip is measured by what comes out, whatever it declares", async () => {
    const zip = zipSync({ "a.sql": new Uint8Array(LIMITS.uploadBytes + 1) }, { level: 1 });
    new DataView(zip.buffer).setUint32(22, 10, true);
    expect(problemsOf(await upload(zip, "a.zip"))).toEqual([
      "a.zip: This zip unpacks to more than an import may hold.",
    ]);
  });
});
