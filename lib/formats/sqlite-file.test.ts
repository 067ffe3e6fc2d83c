import loadSqlite from "@sqlite.org/sqlite-wasm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { importFiles } from "./import";
import { readSqliteFile } from "./sqlite-file";
import { outline, problemsOf, valueOf } from "./testing/reading";

const sqlite = await loadSqlite();

function build(script: string) {
  const database = new sqlite.oo1.DB();
  database.exec(script);
  const statements = database.selectValues("SELECT sql FROM sqlite_master WHERE name NOT LIKE 'sqlite_%'");
  const bytes = sqlite.capi.sqlite3_js_db_export(database.pointer!);
  database.close();
  return { path: "app.db", bytes, text: statements.map((sql) => `${String(sql)};\n`).join("") };
}

/** Enough tables for a tree of pages, the later ones too long for one page. */
const MANY_TABLES = Array.from(
  { length: 150 },
  (_, at) => `CREATE TABLE größe${at} (a TEXT UNIQUE DEFAULT '${"x".repeat(at * 31)}');`,
).join("");

test.each(["page_size = 512", "page_size = 4096", "page_size = 65536", "encoding = 'UTF-16le'"])(
  "gives what the engine holds, with %s",
  (pragma) => {
    const file = build(`PRAGMA ${pragma}; ${MANY_TABLES} DROP TABLE größe7;`);
    expect(valueOf(readSqliteFile(file)).file.text).toBe(file.text);
  },
);

test("a dropped database becomes a SQLite design", async () => {
  const { design } = valueOf(
    await importFiles([build("CREATE TABLE notes (body TEXT NOT NULL); INSERT INTO notes VALUES ('a');")]),
  );
  expect(design).toMatchObject({ name: "app", stores: [{ kind: "sqlite" }] });
  expect(outline(design)).toEqual([expect.stringMatching(/^notes.body text not null$/i)]);
});

test("a damaged file is refused, and never crashes the reader", () => {
  const { path, bytes } = build(`PRAGMA page_size = 512; ${MANY_TABLES}`);
  expect(problemsOf(readSqliteFile({ path, bytes: bytes.subarray(0, 2000) }))).toEqual([
    expect.stringContaining("damaged"),
  ]);
  const property = fc.property(
    fc.array(fc.tuple(fc.integer({ min: 16, max: 8000 }), fc.nat(255)), { minLength: 5 }),
    (changes) => {
      const outcome = readSqliteFile({ path, bytes: changes.reduce((all, [at, byte]) => all.with(at, byte), bytes) });
      expect(outcome.ok ? outcome.value.file.path : outcome.problems[0]?.file).toBe(path);
    },
  );
  fc.assert(property, { seed: 3, numRuns: 100 });
});
