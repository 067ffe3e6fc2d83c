import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LIMITS } from "@/lib/schema/kinds";
import { emptyDesign, emptyTable } from "@/lib/schema/create";
import { convertDialect } from "../convert";
import { mariadb, mysql } from "../mysql";
import { sqlite } from "../sqlite";
import { sqlserver } from "../sqlserver";
import { lookupOf } from "@/lib/schema/lookup";
import { designsFor } from "./testing/designs";
import { fixturesOf, read, readClean, withoutIds } from "./testing/reading";

const CASES = [
  { dialect: mysql, folder: "mysql" },
  { dialect: mariadb, folder: "mysql" },
  { dialect: sqlite, folder: "sqlite" },
  { dialect: sqlserver, folder: "sqlserver" },
] as const;

describe.each(CASES)("$dialect.label", ({ dialect, folder }) => {
  it("reads back the design that it wrote", async () => {
    const property = fc.asyncProperty(designsFor(dialect), async (design) => {
      const { sql, notices } = await dialect.write(design);
      expect(notices).toEqual([]);
      const again = await readClean(dialect, sql);
      // MySQL adds an index for each foreign key, so there the designs agree once both have theirs.
      const held = folder === "mysql" ? dialect.physical : (same: typeof design) => same;
      expect(withoutIds(held(again))).toEqual(withoutIds(held(design)));
    });
    await fc.assert(property, { seed: 1, numRuns: 100 });
  });

  it("reads, writes and converts damaged scripts without a crash", async () => {
    const scripts = fixturesOf(folder).map(([, sql]) => sql.split(/\b/));
    const noise = [
      "(",
      ")",
      ",",
      ";",
      "'",
      '"',
      "`",
      "[",
      "/*",
      "/*!",
      "\nGO\n",
      " END ",
      " BEGIN ",
      " CONSTRAINT ",
      "\0",
      ".",
      " AS ",
      "constructor",
    ];
    const damage = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom("", ...noise)), {
      minLength: 1,
      maxLength: 6,
    });
    const property = fc.asyncProperty(fc.constantFrom(...scripts), damage, async (script, edits) => {
      const pieces = [...script];
      for (const [at, removed, added] of edits) pieces.splice(at % pieces.length, removed, added);
      const { design, notices } = await read(dialect, pieces.join(""));
      for (const notice of notices.filter(({ level }) => level === "error")) expect(notice.line).toBeGreaterThan(0);
      await dialect.write(design);
      convertDialect(design, "postgresql");
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("reports a bad statement with its place, and reads the rest", async () => {
    const { design, notices } = await read(
      dialect,
      "CREATE TABLE a (x int);\nCREATE TABLE b (x int, PRIMARY (x));\nALTER TABLE a ADD y int, ADD x int;\nCREATE TABLE c (x int);",
    );
    expect(design.tables.map(({ name, columns }) => [name, columns.length])).toEqual([
      ["a", 1],
      ["c", 1],
    ]);
    expect(notices).toMatchObject([
      { level: "error", file: "schema.sql", line: 2, column: 24 },
      { level: "error", line: 3 },
    ]);
  });

  it("takes a no-break space for a space", async () => {
    const script =
      "CREATE TABLE größe (a$_1 int NOT NULL, b int CHECK (b > 0));\nCREATE VIEW v AS SELECT b FROM größe;";
    const design = await readClean(dialect, script);
    expect(design.tables[0]).toMatchObject({ name: "größe", columns: [{ name: "a$_1" }, { name: "b" }] });
    expect(await readClean(dialect, script.replaceAll(" ", "\u00a0"))).toEqual(design);
  });

  it("holds to the limits", async () => {
    const outcome = (text: string) => dialect.read([{ path: "big.sql", text }]);
    const columns = Array.from({ length: LIMITS.columnsPerTable + 1 }, (_, at) => `c${at} int`);
    expect(await outcome(`CREATE TABLE t (${columns.join()});`)).toMatchObject({
      ok: false,
      problems: [{ file: "big.sql" }],
    });
    const tables = Array.from({ length: LIMITS.tables + 1 }, (_, at) => `CREATE TABLE t${at} (a int);`);
    expect(await outcome(tables.join("\n"))).toMatchObject({ ok: false, problems: [{ line: LIMITS.tables + 1 }] });
    const { notices } = await read(
      dialect,
      `CREATE TABLE t (a int CHECK ${"(".repeat(50_000)}a${")".repeat(50_000)});`,
    );
    expect(notices).toMatchObject([{ level: "error", message: "An expression may be nested at most 200 deep." }]);
  });

  it("parses what a person types", () => {
    const table = {
      ...emptyTable("t", "t"),
      columns: [{ id: "c", name: "Total", type: { kind: "integer" as const }, nullable: true }],
    };
    const parse = (text: string) =>
      dialect.parseExpression(text, table, lookupOf({ ...emptyDesign(""), tables: [table] }));
    expect(parse("(total > 0)")).toEqual({ ok: true, value: [{ kind: "column", id: "c" }, " > 0"] });
    expect(parse("price > 0")).toMatchObject({ problems: [{ message: "Table t has no column price." }] });
    for (const text of ["", "total >", "total > 0); DROP TABLE t", "(total", "'open"])
      expect(parse(text).ok).toBe(false);
    expect(dialect.parseType("DECIMAL( 10 , 2 )")).toEqual({
      ok: true,
      value: { kind: "decimal", precision: 10, scale: 2 },
    });
    for (const text of ["", "int; DROP TABLE t", "int NOT NULL", "varchar("])
      expect(dialect.parseType(text).ok).toBe(false);
  });
});
