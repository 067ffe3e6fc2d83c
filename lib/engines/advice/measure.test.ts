import { expect, it } from "vitest";
import type { AdviceProgress } from "@/lib/advisor/advice";
import { designOf, NOW, valueOf, workloadOf } from "@/lib/advisor/testing/advising";
import type { DialectId } from "@/lib/schema/kinds";
import { measureAdvice } from "./measure";

async function measured(dialect: DialectId, schema: string, queries: string, rows: Record<string, number> = {}) {
  const read = await designOf(schema, dialect);
  const design = { ...read, tables: read.tables.map((table) => ({ ...table, expectedRows: rows[table.name] })) };
  const steps = new Set<AdviceProgress["step"]>();
  const request = { design, workload: workloadOf(queries, dialect), now: NOW };
  const advice = valueOf(await measureAdvice(request, ({ step }) => steps.add(step)));
  return { ...advice, steps: [...steps], on: advice.create.map(({ sql }) => sql.replace(/^[^]*? ON |;$/g, "")).sort() };
}

it("measures on PGlite, and recommends only what its planner uses", async () => {
  const { on, create, notices, trial, steps } = await measured(
    "postgresql",
    `CREATE DOMAIN code AS varchar(8) NOT NULL CHECK (VALUE ~ '^X');
     CREATE TABLE places (id serial PRIMARY KEY, code code, name text UNIQUE, kind inet, shape geometry, raw json, doc jsonb);
     CREATE TABLE tiny (id int PRIMARY KEY, name text);
     CREATE TABLE clicks (id bigint, page text, at timestamptz NOT NULL DEFAULT now());
     CREATE TABLE sales (shop int, day date NOT NULL, note text) PARTITION BY RANGE (day);
     CREATE TABLE sales_1 PARTITION OF sales FOR VALUES FROM ('2020-01-01') TO ('2020-02-01');
     CREATE TABLE sales_2 PARTITION OF sales FOR VALUES FROM ('2020-03-01') TO ('2020-04-01');`,
    `SELECT sum($2) FROM places WHERE code = $1;
     SELECT * FROM places WHERE (doc #>> '{a,b}')::int = 7;
     SELECT * FROM places WHERE raw @> '{}' AND id = 1;
     SELECT * FROM places WHERE ST_Intersects(shape, $1);
     SELECT * FROM tiny WHERE name = $1;
     SELECT count(page) FROM clicks WHERE at > now() - interval $1;
     SELECT * FROM places WHERE name LIKE 'Sm%';
     SELECT * FROM sales WHERE shop = $1;
     SELECT * FROM sales WHERE day >= '2020-01-01' AND day < '2020-02-01';`,
    { places: 4000, tiny: 30, clicks: 50_000_000, sales: 8000 },
  );
  expect(on).toEqual([
    "clicks USING brin (at)",
    "places (((doc #>> '{a,b}')::int))",
    "places (code)",
    "places (name text_pattern_ops)",
    "places USING gist (shape)",
    "sales (shop)",
  ]);
  expect(create.filter(({ isMeasured }) => !isMeasured)).toMatchObject([
    { definition: "places (shape)", costAfter: undefined },
  ]);
  expect(notices.map(({ line, message }) => [line, message.slice(0, 25)])).toEqual(
    [3, 4].map((line) => [line, "The engine cannot plan it"]),
  );
  for (const { name, costBefore, costAfter, size, logBytes, queries } of create.filter(
    ({ isMeasured }) => isMeasured,
  )) {
    expect(costAfter).toBeLessThan(costBefore!);
    expect(size?.bytes).toBeGreaterThan(0);
    expect(logBytes?.row).toBeGreaterThan(0);
    expect(queries[0]?.before?.plan).toContain("Seq Scan");
    expect(queries[0]?.after?.plan).toContain(`using ${name}`);
  }
  expect(create.find(({ definition }) => definition === "places (code)")?.logBytes?.index).toBeGreaterThan(40);
  expect(trial).toContainEqual({ table: "clicks", rows: 20_000, expectedRows: 50_000_000, isGuessed: false });
  expect(steps).toEqual(["rows", "candidates", "plans", "upkeep"]);
});

it("checks advice for SQLite with EXPLAIN QUERY PLAN, and shows no costs", async () => {
  const { on, create, total, notices } = await measured(
    "sqlite",
    `CREATE TABLE [Album] (Id INTEGER PRIMARY KEY, Title TEXT, Code TEXT UNIQUE, deleted_at TEXT);
     CREATE TABLE Track (Id INTEGER PRIMARY KEY, AlbumId INT REFERENCES Album, Name TEXT, Data TEXT);`,
    `SELECT * FROM track t JOIN [album] a ON a.id = t.albumid WHERE a.code = ?1;
     SELECT * FROM Album WHERE Title LIKE :start || '%' AND deleted_at IS NULL;
     SELECT * FROM Track WHERE json_extract(Data, '$.bpm') = @bpm;
     SELECT * FROM Track WHERE Name LIKE '%love%';`,
  );
  expect(on.map((sql) => sql.replaceAll('"', "")).sort()).toEqual([
    "Album (Title COLLATE NOCASE) WHERE deleted_at IS NULL",
    "Track ((json_extract(Data, '$.bpm')))",
    "Track (AlbumId)",
  ]);
  for (const { name, queries, costAfter } of create) {
    expect(queries[0]?.after).toEqual({ plan: expect.stringContaining(`INDEX ${name}`), cost: costAfter });
    expect(costAfter).toBeUndefined();
  }
  expect([total, notices]).toEqual([undefined, []]);
});
