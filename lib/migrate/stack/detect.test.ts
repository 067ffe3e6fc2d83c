import { expect, it } from "vitest";
import { frameworks } from "../frameworks/registry";
import { FOLDER, planSchemas, TIME, writeChapters } from "../frameworks/testing/stories";
import { continuing, emptyFolder, withWritten } from "./continue";
import { writeMigration } from "../operate/guide";
import { detectStack, findFolder } from "./detect";
import { bytesToRead, type Repository, textOf } from "./repository";

function repositoryOf(texts: Record<string, string>): Repository {
  const files = Object.entries(texts).map(([path, text]) => ({ path, text }));
  return { location: "repo", paths: Object.keys(texts), files: files.filter(({ path }) => bytesToRead(path) > 0) };
}
const detect = (texts: Record<string, string>) => detectStack(repositoryOf(texts), TIME);
const foldersIn = (texts: Record<string, string>) =>
  detect(texts).folders.map(({ folder, count }) => `${folder.framework} ${folder.path} ${count}`);

const SCHEMAS = ["a", "a, b int", "a, b int, c int"].map((more) => ({
  sql: `CREATE TABLE t (${more.replace("a", "a int")})`,
}));
const CHAPTERS = { postgresql: await planSchemas("postgresql", SCHEMAS), sqlite: await planSchemas("sqlite", SCHEMAS) };
const chaptersFor = (id: string) => CHAPTERS[id === "room" ? "sqlite" : "postgresql"];
const EACH = frameworks.map((framework) => [framework.id, framework] as const);

it.each(EACH)("finds what was written for %s, and what comes next", (id, framework) => {
  const written = writeChapters(framework, chaptersFor(id), "name");
  const texts = Object.fromEntries(
    written.slice(0, 2).flatMap(({ files }) => files.map(({ path, text }) => [path, text])),
  );
  const [found, other] = detect({ ...texts, ...(id === "sqlx" && { "Cargo.toml": 'sqlx = "0.8"' }) }).folders;
  expect([found, other]).toMatchObject([{ folder: { framework: id, path: FOLDER }, count: 2, faults: [] }, undefined]);
  expect(`${FOLDER}/${found!.next}`).toBe(written[2]!.operation.ups[0]);
});

it.each(EACH)("goes on in %s from what a release remembers as it would from the files", (id, framework) => {
  let folder = emptyFolder(framework, FOLDER);
  const firsts = chaptersFor(id).map(({ migration, designs }) => {
    const { files, operation } = writeMigration(migration, framework, {
      name: "name",
      time: TIME,
      designs,
      ...continuing(folder),
    });
    folder = withWritten(folder, framework, files, [...operation.ups, ...operation.downs]);
    return files.filter(({ path }) => operation.ups.includes(path) || path.endsWith(".json"));
  });
  const expected = writeChapters(framework, chaptersFor(id), "name");
  firsts.forEach((files, at) => expect(expected[at]!.files).toEqual(expect.arrayContaining(files)));
});

it.each<[Record<string, string>, string[]]>([
  [{ "api/knexfile.js": "migrations: { tableName: 'x', directory: './db/changes' }" }, ["knex api/db/changes 0"]],
  [{ ".sequelizerc": "'migrations-path': path.resolve('src', 'db')" }, ["sequelize src/db 0"]],
  [{ "alembic.ini": "script_location = %(here)s/app/alembic" }, ["alembic app/alembic/versions 0"]],
  [{ "drizzle.config.ts": "out: '../elsewhere'" }, []],
  [{ "db/schema.prisma": "" }, ["prisma db/migrations 0"]],
  [{ Gemfile: 'gem "rails"' }, ["rails db/migrate 0"]],
  [{ "go.mod": "github.com/golang-migrate/migrate/v4", "sql/1_a.up.sql": "" }, ["golang-migrate sql 1"]],
  [{ "db/migration/2024/V1__a.sql": "", "db/migration/V2__b.sql": "" }, ["flyway db/migration 2"]],
  [{ "db/migration/mysql/V1__a.sql": "" }, ["flyway db/migration/mysql 1"]],
  [{ "d/20240102030405_a/migration.sql": "", "d/20240102030405_a/snapshot.json": "" }, ["drizzle d 0"]],
  [{ "seeds/1_a.js": "knex", "seeds/2_b.js": "knex", "m/1_a.js": "knex" }, ["knex m 1", "knex seeds 2"]],
  [{ "pages/404.js": "export default 1", "notes/2024_plan.sql": "" }, []],
])("finds the folders of %j", (texts, expected) => {
  expect(foldersIn(texts)).toEqual(expected);
});

it("trusts a setting over a driver, and names each ORM's file", () => {
  const { databases, orms, occupied } = detect({
    "package.json": '{"dependencies": {"sqlite3": "5", "ioredis": "5", "typeorm": "0.3"}}',
    "compose.yaml": "services:\n  db:\n    image: docker.io/library/mariadb:11",
    "site/settings.py": "# django.db.backends.mysql\n'ENGINE': 'django.db.backends.postgresql'",
    "requirements.txt": "djangorestframework\nDjango==5.0",
    ".env": "DATABASE_URL=mssql://secret",
    "prisma/seed.ts": "",
  });
  expect(databases.map(({ kind, file }) => `${kind} ${file}`)).toEqual([
    "postgresql site/settings.py",
    "mariadb compose.yaml",
    "sqlite package.json",
    "redis package.json",
  ]);
  expect(orms.map(({ target, file }) => `${target} ${file}`)).toEqual([
    "typeorm package.json",
    "django requirements.txt",
  ]);
  expect(occupied).toEqual(["prisma/seed.ts"]);
});

it("asks which of several apps is meant", () => {
  const migration = "class Migration(migrations.Migration):";
  const repository = repositoryOf({ "a/migrations/0001_x.py": migration, "b/migrations/0001_x.py": migration });
  expect(findFolder(repository, {})).toMatchObject({
    problems: [{ message: expect.stringContaining("a/migrations (django), b/migrations (django)") }],
  });
  expect(findFolder(repository, { path: "b/migrations" })).toMatchObject({ value: { framework: "django" } });
});

it.each(["utf8", "utf16le"] as const)("reads %s with a byte-order mark and Windows line ends", (encoding) => {
  expect(textOf("a", Buffer.from("\ufeffrevision = 'a'\r\n", encoding)).text).toBe("revision = 'a'\n");
});
