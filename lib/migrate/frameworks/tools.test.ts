import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { describe, expect, it } from "vitest";
import { type Grammar, syntaxErrors } from "@/lib/formats/code/testing/syntax";
import type { DialectId } from "@/lib/schema/kinds";
import { reviewMigration, writeMigration } from "../operate/guide";
import { planRollback } from "../operate/rollback";
import { continuing } from "../stack/continue";
import { readFolder } from "../stack/folders";
import { frameworkCatalog } from "./catalog";
import { findFramework, frameworks } from "./registry";
import { type Chapter, planSchemas, STORIES, TIME, writeChapters } from "./testing/stories";

const TABLE = "CREATE TABLE t (id int PRIMARY KEY, n int)";
const [plain, online] = (await planSchemas("postgresql", [
  { sql: TABLE },
  { sql: `${TABLE.replace("n int", "n int CHECK (n > 0)")}; CREATE INDEX by_n ON t (n)`, online: true },
])) as [Chapter, Chapter];
const chapterOf = async (dialect: DialectId, sql = TABLE) => (await planSchemas(dialect, [{ sql }]))[0]!;
const onSqlite = await chapterOf("sqlite");

/** Into `m/`, of a repository that has these files. */
function write(
  id: string,
  files: Record<string, string> = {},
  { migration, designs } = id === "room" ? onSqlite : plain,
) {
  const framework = findFramework(id)!;
  const repository = {
    location: "",
    paths: Object.keys(files),
    files: Object.entries(files).map(([path, text]) => ({ path, text })),
  };
  const options = { name: "Add API", time: TIME, designs, ...continuing(readFolder(repository, framework, "m")) };
  const review = reviewMigration(migration, framework, options);
  const written = writeMigration(migration, framework, options);
  const said = (review.ok ? review.value : review.problems).map(({ message }) => message).join("\n");
  return { ...written, first: written.files[0]!, said, isRefused: !review.ok };
}

it("has the code of every framework that the catalog lists", () => {
  expect(frameworks.map(({ id }) => id)).toEqual(frameworkCatalog.map(({ id }) => id));
});

it.each([
  ["knex", "", "20300102030405_add_api.ts"],
  ["knex", "0009-a.js", "0010-add_api.js"],
  ["knex", "20301231235959_a.ts", "20310101000000_add_api.ts"],
  ["typeorm", "", "1893553445000-AddApi.ts"],
  ["typeorm", "1999999999999-A.ts", "2000000000000-AddApi.ts"],
  ["sequelize", "", "20300102030405-add-api.js"],
  ["sequelize", "202401020304-a.cjs", "203001020304-add-api.cjs"],
  ["drizzle", "", "0000_add_api.sql"],
  ["drizzle", "20240102030405_a.sql", "20300102030405_add_api.sql"],
  ["node-pg-migrate", "20240102030405678_a.sql", "20300102030405000_add-api.js"],
  ["kysely", "", "1893553445000_add_api.ts"],
  ["django", "0001_squashed_0012_x.py", "0013_add_api.py"],
  ["rails", "20300102039999_a.rb", "20300102040000_add_api.rb"],
  ["rails", "007_addapi.rb", "008_add_api_2.rb"],
  ["laravel", "0001_01_01_000002_create_jobs_table.php", "2030_01_02_030405_add_api.php"],
  ["doctrine", "2030/Version20300102030405.php", "Version20300102030406.php"],
  ["flyway", "", "V1__add_api.sql"],
  ["flyway", "V9__a.sql V010__b.sql R__c.sql", "V011__add_api.sql"],
  ["flyway", "V1.9__a.sql old/V1_10__b.sql", "V1_11__add_api.sql"],
  ["liquibase", "07-a.xml", "08-add-api.sql"],
  ["golang-migrate", "", "000001_add_api.up.sql"],
  ["golang-migrate", "1700000000_a.up.sql", "1893553445_add_api.up.sql"],
  ["goose", "00001_a.sql 00002_b.go", "00003_add_api.sql"],
  ["sqlx", "0001_a.sql", "0002_add_api.up.sql"],
  ["diesel", "00000000000000_diesel_initial_setup/up.sql", "2030-01-02-030405_add_api/up.sql"],
  ["diesel", "2030-01-02-030405-0000_a/up.sql", "2030-01-02-030406_add_api/up.sql"],
  ["efcore", "20240102030405_AddAPI.cs", "20300102030405_AddApi2.cs"],
  ["room", "Migration9To10.kt", "Migration10To11.kt"],
])("%s follows [%s] with %s", (id, earlier, next) => {
  const files = Object.fromEntries(earlier.split(" ").flatMap((name) => (name ? [[`m/${name}`, ""]] : [])));
  expect(write(id, files).first.path).toBe(`m/${next}`);
});

const revision = (id: string, parent = "None") => `revision = "${id}"\ndown_revision = ${parent}\n`;
const django = (dependencies: string, more = "") =>
  `class Migration(migrations.Migration):\n    dependencies = [${dependencies}]\n${more}`;

it.each<[string, string, Record<string, string>, string[]]>([
  ["knex", "CommonJS", { "m/1_a.js": "exports.up = 1" }, ["exports.up = async function (knex) {"]],
  ["knex", "a package without TypeScript", { "package.json": '{"type": "module"}' }, [".js", "function up(knex) {"]],
  ["sequelize", "an ES package", { "package.json": '{"type": "module"}' }, [".cjs"]],
  ["alembic", "its head", { "m/z.py": revision("z"), "m/a.py": revision("y", '"z"') }, ['down_revision = "y"']],
  ["alembic", "a count and a date", { "m/2024_01_31-0009_a.py": revision("0009") }, ["m/2030_01_02-0010_add_api.py"]],
  [
    "django",
    "a label and a squash",
    {
      "m/0001_initial.py": django('("auth", "0002_b")'),
      "m/0002_b.py": django('("store", "0001_initial")'),
      "m/0001_squashed_0002_b.py": django("", '    replaces = [("store", "0001_initial"), ("store", "0002_b")]'),
      "m/0003_c.py": django('("store", "0002_b")'),
    },
    ["m/0004_", 'dependencies = [("store", "0003_c")]'],
  ],
  [
    "rails",
    "its version, acronyms and guard",
    {
      "Gemfile.lock": "    activerecord (7.2.1)\n    strong_migrations (2.0.0)",
      "config/initializers/inflections.rb": '  # inflect.acronym "ADD"\n  inflect.acronym "API"',
    },
    ["class AddAPI < ActiveRecord::Migration[7.2]", "safety_assured do"],
  ],
  ["doctrine", "its namespace", { "m/Version20240102030405.php": "namespace App\\Db;" }, ["namespace App\\Db;"]],
  ["flyway", "a migration in Java", { "java/V4__x.java": "", "m/V2__a.sql": "" }, ["m/V5__"]],
  [
    "efcore",
    "its context",
    { "Data/ShopContext.cs": "namespace Shop.Data;\npublic class ShopContext(Options o) : DbContext(o)" },
    ["using Shop.Data;", "namespace Shop.Data.Migrations", "typeof(ShopContext)"],
  ],
  [
    "room",
    "its database's version",
    { "m/AppDatabase.kt": "package a.b\nconst val VERSION = 7\n@Database(entities = [], version = VERSION)" },
    ["package a.b", "Migration(7, 8)", "Migration(8, 7)"],
  ],
])("%s goes by %s", (id, _what, files, expected) => {
  const { path, text } = write(id, files).first;
  for (const piece of expected) expect(path + text).toContain(piece);
});

it("adds to Drizzle's journal, later than its last entry", () => {
  const entry = { idx: 4, when: TIME.getTime() + 5, tag: "0004_a", own: true };
  const { files } = write("drizzle", { "m/meta/_journal.json": JSON.stringify({ version: "6", entries: [entry] }) });
  expect(JSON.parse(files.find(({ path }) => path.endsWith(".json"))!.text)).toMatchObject({
    version: "6",
    entries: [entry, { idx: 5, when: entry.when + 1, tag: "0005_add_api" }],
  });
});

describe("what a tool cannot do", () => {
  const marked = (text: string) => chapterOf("sqlite", `CREATE TABLE t (a TEXT DEFAULT '${text}')`);
  it.each<[string, Record<string, string>, Chapter | Promise<Chapter>, string]>([
    ["room", {}, plain, "Room does not work with PostgreSQL, only with SQLite."],
    ["node-pg-migrate", {}, onSqlite, "only with PostgreSQL"],
    ["drizzle", {}, online, "cannot run in one: Build index by_n"],
    ["drizzle", { "m/meta/_journal.json": "<<<<<<< HEAD" }, plain, "m/meta/_journal.json is not a journal"],
    ["drizzle", { "m/20240102030405_a/snapshot.json": "" }, plain, "Drizzle Kit 1"],
    ["drizzle", {}, marked("--> statement-breakpoint"), "holds such text: Create table t"],
    ["goose", {}, marked("\n-- +goose Down"), "holds such text: Create table t"],
    ["liquibase", {}, marked("\n--rollback x"), "holds such text: Create table t"],
    ["alembic", { "m/a.py": revision("a"), "m/b.py": revision("b") }, plain, "several heads (a, b)"],
    ["django", { "m/0001_a.py": django(""), "m/0001_b.py": django("") }, plain, "(0001_a, 0001_b)"],
  ])("is refused by %s (%#)", async (id, files, chapter, cause) => {
    expect(write(id, files, await chapter)).toMatchObject({ isRefused: true, said: expect.stringContaining(cause) });
  });

  it.each<[string, Record<string, string>, Chapter, string]>([
    ["rails", { "m/1_add_api.rb": "" }, plain, "The name add_api is taken, so the migration is called add_api_2."],
    ["knex", { "m/9_a.js": "" }, plain, "would run 10_add_api.js before 9_a.js"],
    ["kysely", {}, online, "disableTransactions: true"],
    [
      "liquibase",
      { "root.xml": "<databaseChangeLog><include/>" },
      plain,
      "Include 001_add_api.sql at the end of root.xml.",
    ],
    ["django", { "m/0001_a.py": django("", "migrations.CreateModel(name='Own')") }, online, "no state operations"],
  ])("is a notice from %s (%#)", (id, files, chapter, words) => {
    expect(write(id, files, chapter)).toMatchObject({ isRefused: false, said: expect.stringContaining(words) });
  });
});

it("stops at the deploy, or says what to hold back, and rolls back with the files that it needs", () => {
  const flyway = write("flyway", {}, online);
  expect(flyway.operation.apply.map(({ commands }) => commands)).toEqual([
    ["flyway -locations=filesystem:m -postgresql.transactional.lock=false -target=1 migrate"],
    ["flyway -locations=filesystem:m -target=3 migrate"],
  ]);
  expect(write("diesel", {}, online).operation.apply[0]?.note).toContain(
    "keep 2030-01-02-030406_add_api_constrain/up.sql",
  );
  const plan = planRollback(1, [{ ...flyway, ...online, number: 2, title: "", framework: findFramework("flyway")! }]);
  expect(plan.files.map(({ path }) => path.replace(/__.*?\./, "."))).toEqual([
    "ROLLBACK.md",
    "m/U1.sql",
    "m/U2.sql",
    "m/U3.sql",
    "m/U1.sql.conf",
  ]);
});

/** No server is at hand for it, nor a driver for Sequelize on SQLite. */
describe("on SQL Server", async () => {
  const chapters = await planSchemas("sqlserver", [
    { sql: "CREATE TABLE t (a nvarchar(20) DEFAULT N'it''s ? :b %\n$1')" },
  ]);
  const GRAMMARS: Record<string, Grammar> = { py: "python", rb: "ruby", php: "php", cs: "c_sharp" };
  const able = frameworks.filter(
    ({ id, dialects }) => dialects.includes("sqlserver") && !["sql", "prisma", "golang-migrate"].includes(id),
  );

  it.each(able.map((it) => [it.id, it] as const))("%s leaves the transaction to the tool", async (_id, framework) => {
    const { path, text } = writeChapters(framework, chapters)[0]!.files[0]!;
    const ending = path.split(".").at(-1)!;
    expect(text).toContain("CREATE TABLE");
    expect(text).not.toMatch(/BEGIN T|COMMIT|CATCH/);
    if (GRAMMARS[ending]) expect(await syntaxErrors(GRAMMARS[ending], text)).toEqual([]);
    else if (ending !== "sql") transformSync(text, { loader: "ts" });
  });
});

it("rolls Sequelize's own transaction back on SQLite, and turns foreign keys on again", async () => {
  const chapters = await planSchemas("sqlite", STORIES.sqlite.schemas.slice(0, 2));
  const exports: Record<string, (queryInterface: unknown) => Promise<void>> = {};
  runInNewContext(writeChapters(findFramework("sequelize")!, chapters)[1]!.files[0]!.text, { exports });
  const sent: string[] = [];
  const query = async (sql: string) => {
    if (sql.startsWith("DROP TABLE")) throw new Error("locked");
    sent.push(sql);
  };
  await expect(exports.up!({ sequelize: { query } })).rejects.toThrow("locked");
  expect([...sent.slice(0, 2), ...sent.slice(-2)]).toEqual([
    "PRAGMA foreign_keys = OFF",
    "BEGIN IMMEDIATE",
    "ROLLBACK",
    "PRAGMA foreign_keys = ON",
  ]);
});
