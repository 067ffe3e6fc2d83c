import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { postgresql } from "@/lib/dialects/postgresql";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import { describeProblem } from "@/lib/schema/outcome";
import { columnNamed, tableNamed } from "@/lib/schema/testing/shop";
import { importText } from "../import";
import { outline, problemsOf, read } from "../testing/reading";

const TRACKER = readFileSync(new URL("fixtures/tracker.json", import.meta.url), "utf8");
const database = testDatabase();

test("what the generator implies becomes real, and builds on PostgreSQL", async () => {
  const { design, format, notices } = await read("pasted", TRACKER);
  expect(format).toBe("apsorc");
  expect(outline(design)).toMatchInlineSnapshot(`
    [
      "enum people_role_enum: member, owner",
      "enum work_item_stage_enum: open, done",
      "organization.id uuid not null = uuid",
      "organization.slug text not null",
      "organization key (id)",
      "organization unique (slug)",
      "people.id integer not null = autoIncrement",
      "people.email text not null",
      "people.role people_role_enum not null = member",
      "people.active boolean not null = "false"",
      "people.created_at timestamp not null = now",
      "people.updated_at timestamp not null = now touched by application",
      "people.organizationId uuid not null",
      "people key (id)",
      "people unique one_email (organizationId, email)",
      "people index (email)",
      "people index (organizationId)",
      "people (organizationId) -> organization (id) delete cascade",
      "profile.id integer not null = autoIncrement",
      "profile.links json",
      "profile.userId integer not null",
      "profile key (id)",
      "profile unique (userId)",
      "profile (userId) -> people (id)",
      "work_item.id integer not null = autoIncrement",
      "work_item.points integer not null",
      "work_item.budget numeric(10, 2) not null",
      "work_item.ratio numeric not null = "0.5"",
      "work_item.stage work_item_stage_enum",
      "work_item.created_at timestamp not null = now",
      "work_item.deleted_at timestamp",
      "work_item.authorId integer not null",
      "work_item.parentId integer",
      "work_item key (id)",
      "work_item check points >= 1",
      "work_item check points <= 13",
      "work_item index (authorId, created_at)",
      "work_item (authorId) -> people (id)",
      "work_item (parentId) -> work_item (id)",
      "work_item_watchers_people.workItemId integer not null",
      "work_item_watchers_people.peopleId integer not null",
      "work_item_watchers_people key (workItemId, peopleId)",
      "work_item_watchers_people index (workItemId)",
      "work_item_watchers_people index (peopleId)",
      "work_item_watchers_people (workItemId) -> work_item (id) delete cascade update cascade",
      "work_item_watchers_people (peopleId) -> people (id) delete cascade update cascade",
    ]
  `);
  expect(notices.map(describeProblem)).toEqual([
    expect.stringMatching(/^pasted:\d+:5: Apso ignores cascadeDelete .*: WorkItem.parentId.$/),
  ]);
  await database.run((await postgresql.write(design)).sql);
});

test("scopes become paths of relations", async () => {
  const { design } = await read(".apsorc", TRACKER);
  const authorId = columnNamed(design, "work_item", "authorId");
  const author = design.relations.find(({ columnIds }) => columnIds[0] === authorId.id)!;
  expect(authorId.forRelation).toBe(true);
  expect(tableNamed(design, "organization").tenancy).toEqual({ kind: "root" });
  expect(tableNamed(design, "work_item").tenancy).toEqual({
    kind: "scoped",
    paths: [{ relationIds: [author.id], columnId: columnNamed(design, "people", "organizationId").id }],
  });
});

test("version 1 declares both ends, which make one foreign key or one join table", async () => {
  const { design } = await read(
    ".apsorc",
    `// No version, and a trailing comma.
    { "entities": [
      { "name": "Team", "associations": [{ "name": "User", "type": "OneToMany" }, { "name": "Tag", "type": "ManyToMany" }] },
      { "name": "User", "associations": [{ "name": "Team", "type": "ManyToOne", "reference_name": "club", "nullable": true }] },
      { "name": "Tag", "associations": [{ "name": "Team", "type": "ManyToMany", "join_table": true }] },
    ] }`,
  );
  expect(outline(design).filter((line) => line.includes("->"))).toEqual([
    "user (clubId) -> team (id)",
    "tag_teams_team (tagId) -> tag (id) delete cascade update cascade",
    "tag_teams_team (teamId) -> team (id) delete cascade update cascade",
  ]);
});

test("an invalid part is an error with its line, and the rest is read", async () => {
  const { design, notices } = await read(
    ".apsorc",
    `{ "entities": [
      { "name": "A", "fields": [{ "name": "s", "type": "enum", "values": ["x"], "default": "y" }],
        "indexes": [{ "fields": ["nope"] }] },
      { "name": "A" }],
      "relationships": [{ "from": "A", "to": "B", "type": "ManyToOne" }] }`,
  );
  expect(design.tables).toHaveLength(1);
  expect(notices.map(({ level, line }) => `${level} ${line}`)).toEqual(["error 2", "error 4", "error 5", "error 3"]);
});

test("a file of the wrong shape is refused with the place and the cause", async () => {
  const text = '{ "entities": [\n  { "name": "A", "fields": [{ "name": "x", "type": "text", "nullable": 3 }] }] }';
  expect(problemsOf(await importText([{ path: ".apsorc", text }]))).toEqual([
    ".apsorc:2:72: entities[0].fields[0].nullable: Expected true or false",
  ]);
});
