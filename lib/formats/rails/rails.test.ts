import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { postgresql } from "@/lib/dialects/postgresql";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { describeProblem } from "@/lib/schema/outcome";
import { importText } from "../import";
import { outline, problemsOf, read } from "../testing/reading";

const SCHEMA = readFileSync(new URL("fixtures/schema.rb", import.meta.url), "utf8");
const database = testDatabase();

test("reads a PostgreSQL schema, and reports what it leaves out", async () => {
  const { design, format, notices } = await read("pasted", SCHEMA);
  const derived = createHash("sha256").update("likes_post_id_fk").digest("hex").slice(0, 10);
  expect(format).toBe("rails");
  expect(outline(design)).toMatchInlineSnapshot(`
    [
      "enum visibility: draft, public",
      "people -- Who "writes"",
      "people.id uuid not null = uuid",
      "people.email varchar(320) not null",
      "people.roles varchar[] not null = ["reader"]",
      "people.settings jsonb = "{\\"theme\\":\\"dark\\",\\"size\\":2}"",
      "people.visits smallint = "0"",
      "people.seen_at timestamp",
      "people.handle varchar as lower((email)::text)",
      "people key (id)",
      "people unique index index_people_on_lower_email (lower((email)::text), visits desc)",
      "posts.id bigint not null = autoIncrement",
      "posts.person_id uuid not null",
      "posts.parent_id bigint",
      "posts.title text -- Größe # not a comment",
      "posts.visibility visibility not null = draft",
      "posts.price numeric(8, 2) = "0.0"",
      "posts.pinned boolean = "false"",
      "posts.created_at timestamp(6) not null = now",
      "posts key (id)",
      "posts unique one_title (person_id, title)",
      "posts check price_check price >= 0::numeric",
      "posts index index_posts_by_person (person_id, created_at desc) where (parent_id IS NULL)",
      "posts index index_posts_on_title gin (title gin_trgm_ops)",
      "posts written_by (person_id) -> people (id)",
      "posts reply_to (parent_id) -> posts (id) delete setNull",
      "likes.post_id bigint not null",
      "likes.person_id uuid not null",
      "likes key (post_id, person_id)",
      "likes fk_rails_87a8aac469 (post_id) -> posts (id) delete cascade",
    ]
  `);
  expect(design.relations[0]?.name).toBe(`fk_rails_${derived}`);
  expect(notices.map(describeProblem)).toEqual(["pasted:42:3: create_view is not read: recent_posts."]);
});

test("the design builds on PostgreSQL", async () => {
  const { design } = await read("schema.rb", SCHEMA);
  await database.run((await postgresql.write(design)).sql);
  const rows = await database.rows("INSERT INTO people (email) VALUES ('A@b.c') RETURNING handle, roles, settings");
  expect(rows).toEqual([{ handle: "a@b.c", roles: ["reader"], settings: { theme: "dark", size: 2 } }]);
});

test("reads the style of old Rails, whose ids are 32 bits wide", async () => {
  const { design } = await read(
    "schema.rb",
    `ActiveRecord::Schema.define(:version => 20130101000000) do
      create_table "tags", :force => true do |t|
        t.string   "name", :null => false
        t.timestamps
      end
      add_index "tags", ["name"], :unique => true
    end`,
  );
  expect(outline(design)).toMatchInlineSnapshot(`
    [
      "tags.id integer not null = autoIncrement",
      "tags.name varchar not null",
      "tags.created_at timestamp not null",
      "tags.updated_at timestamp not null",
      "tags key (id)",
      "tags unique index index_tags_on_name (name)",
    ]
  `);
});

test("knows MySQL by its table options", async () => {
  const { design } = await read(
    "schema.rb",
    `ActiveRecord::Schema[7.0].define(version: 1) do
      create_table "files", id: { type: :integer, unsigned: true }, charset: "utf8mb4", force: :cascade do |t|
        t.string "path"
        t.text "body", size: :long
        t.column "kind", "enum('text','it''s')", default: "text"
        t.timestamp "changed_at", default: -> { "CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP" }
        t.index ["path"], name: "by_path", length: 100
      end
    end`,
  );
  expect(design.stores[0]?.kind).toBe("mysql");
  expect(design.tables[0]?.indexes[0]?.parts[0]?.prefixLength).toBe(100);
  expect(outline(design)).toMatchInlineSnapshot(`
    [
      "enum files_kind: text, it's",
      "files.id int unsigned not null = autoIncrement",
      "files.path varchar(255)",
      "files.body longtext",
      "files.kind files_kind = text",
      "files.changed_at timestamp = now touched by database",
      "files key (id)",
      "files index by_path (path)",
    ]
  `);
});

test("an index on a missing column is an error, and the rest is read", async () => {
  const { design, notices } = await read("schema.rb", SCHEMA.replace('["title"]', '["titel"]'));
  expect(notices[0]).toMatchObject({ level: "error", line: 28, message: expect.stringContaining("no column titel") });
  expect(design.tables).toHaveLength(3);
});

test.each([
  ['t.string "a', "schema.rb:2:10: This string is never closed."],
  ["t.string ENV['A']", 'schema.rb:2:10: Expected a literal value, but found "ENV".'],
  ["create_table :a do |t|", 'schema.rb:3:4: Expected "end", but found the end of the file.'],
  [`a ${"[".repeat(300)}`, "schema.rb:2:203: This is nested more than 200 deep."],
])("refuses broken Ruby with its place (%#)", async (line, problem) => {
  const text = `ActiveRecord::Schema.define do\n${line}\nend`;
  expect(problemsOf(await importText([{ path: "schema.rb", text }]))).toEqual([problem]);
});
