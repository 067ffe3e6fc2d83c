import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { postgresql } from "@/lib/dialects/postgresql";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { describeProblem } from "@/lib/schema/outcome";
import { importText } from "../import";
import { outline, problemsOf, read, valueOf } from "../testing/reading";

const SCHEMA = readFileSync(new URL("fixtures/schema.txt", import.meta.url), "utf8");
const IMPORTS = 'import { pgTable, text, integer } from "drizzle-orm/pg-core";\n';
const database = testDatabase();

test("follows helpers, spreads, creators and schemas", async () => {
  const { design, format, notices } = await read("schema.ts", SCHEMA);
  expect(format).toBe("drizzle");
  expect(outline(design)).toMatchInlineSnapshot(`
    [
      "enum role: reader, admin",
      "app_post.id integer not null = identity",
      "app_post.author_id uuid not null",
      "app_post.parent_id integer",
      "app_post.title varchar(200) not null",
      "app_post.price numeric(8, 2) = "0"",
      "app_post key (id)",
      "app_post check price_check price >= 0",
      "app_post index by_author (author_id, id desc nulls last)",
      "app_post unique index one_title (lower(title)) where (parent_id IS NULL AND price = 0)",
      "app_post app_post_author_id_users_id_fk (author_id) -> users (id) delete cascade",
      "app_post reply_to (parent_id) -> app_post (id) delete setNull",
      "users.id uuid not null = uuid",
      "users.code text = cuid() in the application",
      "users.role role not null = reader",
      "users.tags text[] = ["new"]",
      "users.settings jsonb = "{\\"size\\":-2}"",
      "users.avatar bytea",
      "users.invited_by uuid",
      "users.created_at timestamptz(3) not null = now",
      "users.updated_at timestamptz(3) touched by application",
      "users key (id)",
      "users unique users_code_unique (code)",
      "users users_invited_by_users_id_fk (invited_by) -> users (id)",
      "audit.views.post_id integer not null",
      "audit.views.day date not null = CURRENT_DATE",
      "audit.views.rank integer not null = autoIncrement",
      "audit.views key views_post_id_day_pk (post_id, day)",
      "audit.views unique views_day_rank_unique (day, rank)",
    ]
  `);
  expect(design.tables[1]?.rowSecurity).toBe(true);
  expect(notices.map(describeProblem)).toEqual([
    "schema.ts:51:23: Drizzle's views, policies and roles are not read: admins.",
  ]);
});

test("the design builds on PostgreSQL", async () => {
  const { design } = await read("schema.ts", SCHEMA);
  await database.run((await postgresql.write(design)).sql);
  const rows = await database.rows(`
    WITH author AS (INSERT INTO users DEFAULT VALUES RETURNING id)
    INSERT INTO app_post (author_id, title) SELECT id, 'Hello' FROM author RETURNING id, price`);
  expect(rows).toEqual([{ id: 100, price: "0.00" }]);
});

test("modules refer to each other, and the config gives the casing", async () => {
  const files = [
    {
      path: "app/drizzle.config.ts",
      text: 'import { defineConfig } from "drizzle-kit";\nexport default defineConfig({ casing: "snake_case" });',
    },
    {
      path: "app/db/a.ts",
      text: `${IMPORTS}import { team as owner } from "./b";\nexport const user = pgTable("user", { teamId: integer().references(() => owner.id) });`,
    },
    { path: "app/db/b.ts", text: `${IMPORTS}export const team = pgTable("team", { id: integer().primaryKey() });` },
    { path: "app/page.ts", text: "export default function Page( {" },
  ];
  const { design, notices } = valueOf(await importText(files));
  expect(outline(design)).toContain("user user_team_id_team_id_fk (team_id) -> team (id)");
  expect(notices).toEqual([]);
});

test("reads MySQL", async () => {
  const columns = 'id: serial().primaryKey(), kind: mysqlEnum(["a", "b"]).default("b"), at: timestamp().onUpdateNow()';
  const { design } = await read("pasted", `export const tasks = mysqlTable("tasks", { ${columns} });`);
  expect(outline(design)).toMatchInlineSnapshot(`
    [
      "enum tasks_kind: a, b",
      "tasks.id bigint unsigned not null = autoIncrement",
      "tasks.kind tasks_kind = b",
      "tasks.at timestamp touched by database",
      "tasks key (id)",
    ]
  `);
});

test("reads SQLite", async () => {
  const columns =
    'id: integer().primaryKey({ autoIncrement: true }), done: integer({ mode: "boolean" }).default(false)';
  const { design } = await read("pasted", `export const tasks = sqliteTable("tasks", { ${columns} });`);
  expect(outline(design)).toMatchInlineSnapshot(`
    [
      "tasks.id INTEGER not null = autoIncrement",
      "tasks.done INTEGER = "0"",
      "tasks key (id)",
    ]
  `);
});

test("what only running the code could tell is reported, and nothing is run", async () => {
  const { design, notices } = await read(
    "schema.ts",
    `${IMPORTS}globalThis.wasRun = true;
    export const a = pgTable("a", { ...extras(), x: text().default(process.env.X), y: money("y"), z: integer().references(() => gone.id) });`,
  );
  expect(outline(design)).toEqual(["a.x text", "a.y text", "a.z integer"]);
  expect(notices.map(({ message }) => message)).toMatchInlineSnapshot(`
    [
      "These are left out, because only running the code could tell what they are: a.(the spread on line 3), the default of a.x, references of a.z.",
      "These columns are read as text, because their types are not declared in the files given: a.y.",
    ]
  `);
  expect("wasRun" in globalThis).toBe(false);
});

test.each([
  ["a syntax error", 'const a = pgTable("a", { id: text( });', /^schema.ts:2:36: Unexpected token\.$/],
  ["endless recursion", 'const f = () => f(); const a = pgTable("a", f());', /refers to itself/],
  [
    "a text that doubles",
    `const t = (s) => s + s; const a = pgTable(${"t(".repeat(60)}"a"${")".repeat(60)}, {});`,
    /too involved/,
  ],
])("refuses %s", async (_, code, problem) => {
  expect(problemsOf(await importText([{ path: "schema.ts", text: IMPORTS + code }]))).toEqual([
    expect.stringMatching(problem),
  ]);
});
