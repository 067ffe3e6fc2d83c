import { describe, expect, it } from "vitest";
import type { DialectId } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { advise } from "./advise";
import { adviceFiles } from "./files";
import { bindQuery } from "./queries";
import { studyOf } from "./study";
import { targetOf } from "./target";
import { designOf, NOW, valueOf, workloadOf } from "./testing/advising";

const SCHEMA = `
CREATE SCHEMA app;
CREATE TYPE state AS ENUM ('pending', 'paid', 'delivered');
CREATE TABLE app."User" (id int PRIMARY KEY, tenant_id int, email text, "Name" text, prefs jsonb, tags text[], deleted_at timestamptz);
CREATE TABLE orders (id int PRIMARY KEY, user_id int NOT NULL REFERENCES app."User", state state NOT NULL, code text,
  note text, total numeric, created_at timestamptz NOT NULL, shipped_at timestamptz);
CREATE TABLE events (id bigint PRIMARY KEY, order_id int, body text, at timestamptz NOT NULL);
CREATE VIEW notes AS SELECT id, note AS text FROM orders;`;

async function adviceFor(
  queries: string,
  schema = SCHEMA,
  dialect: DialectId = "postgresql",
  edit = (design: Design) => design,
) {
  const design = edit(await designOf(schema, dialect));
  return advise(valueOf(studyOf({ design, workload: workloadOf(queries, dialect), now: NOW })));
}
const created = async (...given: Parameters<typeof adviceFor>) =>
  (await adviceFor(...given)).create.map(({ sql }) => sql.replace(/^[^]*? ON |;$/g, "")).sort();
const withRows = (expectedRows: number) => (design: Design) => ({
  ...design,
  tables: design.tables.map((table) => ({ ...table, expectedRows })),
});

describe("indexes to create", () => {
  it.each([
    ["SELECT * FROM orders WHERE created_at > $2 AND user_id = $1", ["orders (user_id, created_at)"]],
    [
      "SELECT * FROM orders o WHERE $1 = o.user_id ORDER BY total DESC, created_at LIMIT 5",
      ["orders (user_id, total DESC, created_at)"],
    ],
    [
      "SELECT * FROM orders ORDER BY shipped_at DESC NULLS LAST FETCH FIRST 10 ROWS ONLY",
      ["orders (shipped_at DESC NULLS LAST)"],
    ],
    [
      "SELECT total AS t FROM orders ORDER BY t LIMIT ?; SELECT total FROM orders ORDER BY 1 DESC LIMIT 3",
      [expect.stringMatching(/^orders \(total/)],
    ],
    ["SELECT max(created_at) FROM orders", ["orders (created_at)"]],
    [
      "SELECT * FROM orders WHERE state = 'pending' ORDER BY created_at LIMIT 9",
      ["orders (created_at) WHERE state = 'pending'"],
    ],
    ["SELECT * FROM orders WHERE shipped_at IS NULL ORDER BY id LIMIT 9", ["orders (id) WHERE shipped_at IS NULL"]],
    ["SELECT * FROM orders WHERE code = $1 OR note = $2", ["orders (code)", "orders (note)"]],
    [
      "SELECT * FROM orders WHERE (user_id = 1 AND code = 'a') OR (user_id = 2 AND code = 'b')",
      [expect.stringMatching(/^orders \((code|user_id)/)],
    ],
    ["SELECT * FROM orders WHERE code = ANY($1); DELETE FROM orders WHERE code IN ('a', 'b')", ["orders (code)"]],
    ["SELECT * FROM orders WHERE ($1::text IS NULL OR code = $1)", ["orders (code)"]],
    ["SELECT * FROM orders WHERE code LIKE :start || '%'", ["orders (code text_pattern_ops)"]],
    ["SELECT * FROM orders WHERE note ILIKE '%late%'", ["orders USING gin (note gin_trgm_ops)"]],
    ["SELECT * FROM notes WHERE text = %s", ["orders (note)"]],
    ["WITH o AS (SELECT id, code AS c FROM orders) SELECT * FROM o WHERE c = $1", ["orders (code)"]],
    [
      "SELECT * FROM (SELECT code FROM orders UNION ALL SELECT body FROM events) u WHERE code = $1",
      ["events (body)", "orders (code)"],
    ],
    [`SELECT * FROM app."User" u JOIN orders ON orders.user_id = u.id WHERE u.id = $1`, ["orders (user_id)"]],
    [`SELECT * FROM "User" u WHERE id = 1 AND EXISTS (SELECT FROM orders WHERE user_id = u.id)`, ["orders (user_id)"]],
    [
      "SELECT * FROM events WHERE order_id IN (SELECT id FROM orders WHERE code = $1)",
      ["events (order_id)", "orders (code)"],
    ],
    ["UPDATE orders o SET note = 'x' FROM events e WHERE e.order_id = o.id AND e.body = $1", ["events (body)"]],
    [`DELETE FROM app."User" WHERE id = $1`, ["orders (user_id)"]],
    [`SELECT * FROM app."User" WHERE "Name" = $1 AND tenant_id = $2`, [`app."User" (tenant_id, "Name")`]],
    [
      `SELECT * FROM app."User" u WHERE LOWER(u.email) = $1 AND deleted_at IS NULL`,
      [`app."User" (LOWER(email)) WHERE deleted_at IS NULL`],
    ],
    [`SELECT * FROM app."User" WHERE prefs->>'a'=?`, [`app."User" ((prefs->>'a'))`]],
    [`SELECT * FROM app."User" WHERE prefs @> $1`, [`app."User" USING gin (prefs jsonb_path_ops)`]],
    [
      `SELECT * FROM app."User" WHERE prefs @> $1; SELECT * FROM app."User" WHERE prefs ? 'k'`,
      [`app."User" USING gin (prefs)`],
    ],
    [`SELECT * FROM app."User" WHERE $1 && tags`, [`app."User" USING gin (tags)`]],
    [
      "SELECT * FROM events WHERE to_tsvector('english', body) @@ to_tsquery($1)",
      ["events USING gin (to_tsvector('english', body))"],
    ],
    [
      "SELECT sum(total) FROM orders WHERE created_at > now() - interval '1 day'",
      ["orders (created_at) INCLUDE (total)"],
    ],
    ["SELECT * FROM orders WHERE id = $1 AND code = $2", []],
    ["SELECT * FROM orders WHERE strpos(note, 'late') > 0 ORDER BY similarity(code, 'a') DESC LIMIT 5", []],
    [
      "WITH RECURSIVE t AS (SELECT id, body FROM events WHERE id = 1 UNION ALL SELECT e.id, e.body FROM events e JOIN t ON e.order_id = t.id) SELECT * FROM t WHERE body = $1",
      ["events (order_id)"],
    ],
    ["SELECT state, count(*) FROM orders GROUP BY state", []],
    ["SELECT * FROM orders WHERE created_at::date = $1", []],
    ["SELECT * FROM orders WHERE state <> 'pending' AND note LIKE '%a%'", []],
    ["SELECT * FROM (SELECT * FROM orders LIMIT 5) o WHERE code = $1", []],
    ["SELECT * FROM orders o LEFT JOIN events e ON e.id = o.id AND o.code = $1 WHERE e.body IS NULL", []],
  ])("%s", async (query, expected) => expect(await created(query)).toEqual(expected));

  it("shares one index between queries, and offers none that is there", async () => {
    const queries =
      "SELECT * FROM orders WHERE user_id = $1; SELECT * FROM orders WHERE user_id = $1 ORDER BY created_at DESC LIMIT 9";
    expect(await created(queries)).toEqual(["orders (user_id, created_at DESC)"]);
    expect(await created(queries, `${SCHEMA} CREATE INDEX ON orders (user_id DESC, created_at)`)).toEqual([]);
    const dumped = `${SCHEMA} CREATE INDEX ON orders (lower((code)::text))`;
    expect(await created("SELECT * FROM orders WHERE lower(code) = $1", dumped)).toEqual([]);
  });

  it("goes by the table's size, and by its writes", async () => {
    const query = "SELECT * FROM events WHERE at BETWEEN $1 AND $2";
    expect(await created(query, SCHEMA, "postgresql", withRows(50))).toEqual([]);
    expect(await created(query, SCHEMA, "postgresql", withRows(1e5))).toEqual(["events (at)"]);
    expect(await created(query, SCHEMA, "postgresql", withRows(1e8))).toEqual(["events USING brin (at)"]);
    expect(await created(`${query};\n-- calls: 1,000,000\nINSERT INTO events (id) VALUES (1)`)).toEqual([]);
  });

  it("gives MySQL the kinds that it has, unmeasured", async () => {
    const schema =
      "CREATE TABLE `order` (id int PRIMARY KEY, state varchar(9), note text, title varchar(99), at datetime, gone_at datetime)";
    const queries = `SELECT SQL_NO_CACHE * FROM \`shop\` . \`order\` FORCE INDEX (PRIMARY) WHERE state = "pending" ORDER BY at DESC LIMIT 40, 20;
      SELECT * FROM \`order\` WHERE note IN (...) AND at > NOW() - INTERVAL 1 DAY;
      SELECT * FROM \`order\` WHERE MATCH (title, note) AGAINST (? IN BOOLEAN MODE)`;
    const { create, evidence } = await adviceFor(queries, schema, "mysql");
    expect(create.map(({ sql }) => sql.replace(/ INDEX \S+/, "")).sort()).toEqual([
      "CREATE FULLTEXT ON `order` (`title`, `note`);",
      "CREATE ON `order` (`note`(191), `at`);",
      "CREATE ON `order` (`state`, `at` DESC);",
    ]);
    expect(evidence).toMatch(/^Not measured/);
    expect(
      create.flatMap(({ costBefore, costAfter, isMeasured }) => costBefore ?? costAfter ?? (isMeasured || [])),
    ).toEqual([]);
  });
});

describe("indexes to drop", () => {
  const indexes = `${SCHEMA}
    CREATE INDEX by_user ON orders (user_id); CREATE INDEX by_code ON orders (code); CREATE INDEX again ON orders (code DESC);
    CREATE INDEX by_total ON orders (total); CREATE INDEX by_total_state ON orders (total, state); CREATE INDEX by_id ON orders (id);
    CREATE INDEX by_note ON orders (note); CREATE UNIQUE INDEX one_time ON orders (created_at); CREATE INDEX unread ON events (body);
    CREATE INDEX some_codes ON orders (code) WHERE state = 'paid';`;
  const dropped = async (queries: string) =>
    (await adviceFor(queries, indexes)).drop.map(({ name, cause }) => `${name} ${cause}`).sort();

  it("finds duplicates, prefixes and idle ones, and spares constraints, foreign keys and tables that no query reads", async () => {
    expect(await dropped("SELECT * FROM orders WHERE code = $1; SELECT * FROM orders WHERE total = 1")).toEqual([
      "again duplicate",
      "by_id duplicate",
      "by_note no-query",
      "by_total prefix",
    ]);
  });

  it("keeps one that a query which could not be read may need", async () => {
    expect(await dropped("SELECT * FROM orders WHERE id = 1; SELECT * FROM orders WHERE note = = 1")).not.toContain(
      "by_note no-query",
    );
  });
});

describe("query advice", () => {
  it.each([
    ["SELECT * FROM orders WHERE date(created_at) = $1", "function", "created_at >= :start AND created_at < :end"],
    ["SELECT * FROM orders WHERE abs(id) = $1", "function", undefined],
    ["SELECT * FROM orders WHERE note LIKE '%' || $1", "wildcard", undefined],
    [
      "SELECT * FROM orders ORDER BY created_at DESC LIMIT 20 OFFSET 9000",
      "offset",
      "WHERE (created_at, id) < (:last_created_at, :last_id) ORDER BY created_at DESC, id DESC LIMIT 20",
    ],
    [
      "SELECT * FROM orders ORDER BY total DESC, id LIMIT 5 OFFSET $1",
      "offset",
      "WHERE (total < :last_total OR (total = :last_total AND (id > :last_id))) ORDER BY total DESC, id LIMIT 5",
    ],
    [`SELECT * FROM app."User" WHERE 'a' = ANY (tags)`, "array", "tags @> ARRAY['a']"],
    [
      Array.from({ length: 30 }, (_, id) => `SELECT * FROM orders WHERE id = ${id};`).join(""),
      "n-plus-one",
      "WHERE id = ANY($1)",
    ],
  ])("%#: %s", async (query, kind, sql) => {
    expect((await adviceFor(query)).tips.map((tip) => [tip.kind, tip.sql])).toEqual([[kind, sql]]);
  });

  it("suggests partitions for a very large table, and nothing for a shallow page", async () => {
    const { tips } = await adviceFor(
      "SELECT * FROM events ORDER BY id LIMIT 9 OFFSET 18",
      SCHEMA,
      "postgresql",
      withRows(5e8),
    );
    expect(new Set(tips.map(({ kind }) => kind))).toEqual(new Set(["partition"]));
    expect(tips).toContainEqual(expect.objectContaining({ subject: "events", sql: "PARTITION BY RANGE (at)" }));
  });
});

it("reports a query that cannot be read with its place, and goes on", async () => {
  const { notices, create } = await adviceFor(`SELECT * FROM orders WHERE note = 'open;
SELECT *
  FROM orders WHERE (total > 1;
SELECT nope FROM orders; SELECT id FROM orders, events;
SELECT * FROM orders WHERE state = 'lost';
SELECT ${"(".repeat(5000)}1;
SELECT * FROM orders WHERE code = 'a'`);
  expect(notices.map(({ line, column, message }) => `${line}:${column} ${message.split(" The query")[0]}`)).toEqual([
    "1:35 This ' is never closed.",
    '3:30 Expected "," or ")", but the statement ends.',
    "4:8 There is no column nope in orders.",
    "4:33 Both orders and events have a column id. Say which.",
    "5:36 state has no value 'lost'.",
    "6:207 A query may be nested at most 200 deep.",
  ]);
  expect(create).toHaveLength(1);
});

it("keeps users' text as text in the files", async () => {
  const name = `"a\n<script>"`;
  const files = adviceFiles(
    await adviceFor(`SELECT * FROM ${name} WHERE n = 1`, `CREATE TABLE ${name} (n int, m int)`),
  );
  const [missing, , report] = files.map(({ text }) => text);
  expect(
    missing!
      .replace(/"[^"]*"/g, "")
      .split("\n")
      .filter((line) => line && !/^(--|CREATE INDEX) /.test(line)),
  ).toEqual([]);
  expect(report).toContain("<svg");
  expect(report).not.toMatch(/<script|https?:/);
});

it("ends on every beginning of a query, and on queries that double at each level", async () => {
  const target = valueOf(targetOf(await designOf(SCHEMA)));
  const binds = (sql: string) => bindQuery(target, { id: "", name: "", sql, calls: 1 }).ok;
  const sql = `WITH x (a) AS (SELECT CONVERT(id, char) FROM orders) SELECT CASE WHEN a[1:2] IS NULL THEN CAST(a AS int[]) END,
    count(*) FILTER (WHERE true) OVER (ORDER BY a) FROM (x JOIN events e USE INDEX (i) ON a NOT BETWEEN 1 AND 2) FOR UPDATE OF e`;
  const verdicts = Array.from(sql, (_, at) => binds(sql.slice(0, at + 1)));
  expect([verdicts.at(-1), verdicts.filter(Boolean).length < 20]).toEqual([true, true]);
  const nested = (outputs: string) =>
    `${`SELECT ${outputs} FROM (`.repeat(60)}SELECT code FROM orders${") t".repeat(60)}`;
  expect([binds(nested("code || code AS code")), binds(nested("*, *"))]).toEqual([true, false]);
});
