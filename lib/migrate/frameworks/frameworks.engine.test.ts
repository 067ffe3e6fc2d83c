import { readFileSync } from "node:fs";
import path from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { testMariaDb } from "@/lib/dialects/mysql/testing/server";
import { readHistory } from "@/lib/engines/live/history/read-history";
import { LOCAL } from "@/lib/engines/live/testing/outcomes";
import { type PostgresqlServer, startPostgresql } from "@/lib/engines/testing/postgresql-server";
import { library, write } from "@/lib/formats/orm/testing/designs";
import { emptyDesign } from "@/lib/schema/create";
import { removeObjects } from "@/lib/schema/edits/removal";
import { planMigration } from "../plan";
import { valueOf } from "../testing/plans";
import { findFramework, frameworks } from "./registry";
import { sqlFile } from "./sql-file";
import { mariadbDatabase, postgresqlDatabase, scratchFolder, sqliteDatabase, writeFiles } from "./testing/databases";
import { NODE_TOOLS, runCommands } from "./testing/node-tools";
import { manageDjango, OTHER_TOOLS, stopLiquibase } from "./testing/other-tools";
import { prismaEngine } from "./testing/prisma-engine";
import { type Database, filesIn, folderOf, inSession, type Project, type Runner } from "./testing/runner";
import { STAND_INS } from "./testing/stand-ins";
import { type Chapter, planSchemas, STORIES, writeChapters } from "./testing/stories";

let server: PostgresqlServer;
beforeAll(async () => void (server = await startPostgresql(["jit=off", "autovacuum=off"])));
afterAll(() => Promise.all([server.stop(), stopLiquibase()]));
const mariadb = testMariaDb();

const DATABASES = {
  postgresql: () => postgresqlDatabase(server),
  sqlite: sqliteDatabase,
  mariadb: () => mariadbDatabase(mariadb),
};
const REAL_TOOLS: Record<string, Runner> = { prisma: prismaEngine, ...NODE_TOOLS, ...OTHER_TOOLS };
const projectOn = (database: Database): Project => ({ root: scratchFolder(), database });

/** Its driver is not a registry package alone: it downloads a binary. */
const WITHOUT_DRIVER = ["sequelize sqlite"];

it("claims a run by the tool only where the tool is at hand", () => {
  const claims = (level: string) => frameworks.filter(({ proof }) => proof.level === level).map(({ id }) => id);
  expect(claims("run").sort()).toEqual(["sql", ...Object.keys(REAL_TOOLS)].sort());
  expect(claims("sql-run").sort()).toEqual(
    Object.keys(STAND_INS)
      .filter((id) => !REAL_TOOLS[id])
      .sort(),
  );
});

describe.each(["postgresql", "sqlite", "mariadb"] as const)("on %s", (dialect) => {
  const { schemas, rows, survivors } = STORIES[dialect];
  let chapters: Chapter[] = [];
  const catalogs: string[][] = [];
  beforeAll(async () => void (chapters = await planSchemas(dialect, schemas)));

  /** What the schema's own script builds. SQLite and MariaDB keep the spelling, so there it is the plan's SQL. */
  async function catalogAt(index: number): Promise<string[]> {
    if (catalogs[index]) return catalogs[index];
    const database = await DATABASES[dialect]();
    const planned = chapters
      .slice(0, index + 1)
      .flatMap(({ migration }) => migration.phases.map((phase) => sqlFile(migration, phase, "up", "", "whole")));
    await inSession(database, ({ send }) => send(dialect === "postgresql" ? schemas[index]!.sql : planned.join("")));
    return (catalogs[index] = await database.catalog());
  }

  const tried = frameworks.filter(
    ({ id, dialects }) => dialects.includes(dialect) && !WITHOUT_DRIVER.includes(`${id} ${dialect}`),
  );
  it.each(tried.map((framework) => [framework.id, framework] as const))(
    "%s applies and reverts",
    async (id, framework) => {
      // Drizzle refuses online phases.
      const told = id === "drizzle" ? chapters.filter(({ migration }) => !migration.online) : chapters;
      const [firstCatalog, lastCatalog] = [await catalogAt(0), await catalogAt(told.length - 1)];
      const [first, ...later] = writeChapters(framework, told);
      const project = projectOn(await DATABASES[dialect]());
      const { catalog } = project.database;
      const ask = (sql: string) => inSession(project.database, ({ send }) => send(sql));
      const run = async (direction: "up" | "down", written: typeof later) => {
        const operations = written.map(({ operation }) => operation);
        const runner = dialect === "postgresql" ? (REAL_TOOLS[id] ?? STAND_INS[id]) : (STAND_INS[id] ?? REAL_TOOLS[id]);
        if (direction === "down") {
          operations.reverse();
          return (
            runner?.revert(project, operations) ??
            runCommands(
              project,
              operations.flatMap(({ revert }) => revert.commands),
            )
          );
        }
        writeFiles(
          project.root,
          written.flatMap(({ files }) => files),
        );
        return (
          runner?.apply(project) ??
          runCommands(
            project,
            operations.flatMap(({ apply }) => apply.flatMap(({ commands }) => commands)),
          )
        );
      };

      await run("up", [first!]);
      expect(await catalog()).toEqual(firstCatalog);
      await ask(rows);
      await run("up", later);
      expect([await catalog(), String(await ask(survivors))]).toEqual([lastCatalog, "2"]);
      await run("down", later);
      expect([await catalog(), String(await ask(survivors))]).toEqual([firstCatalog, "2"]);
      await run("down", [first!]);
      expect(await catalog()).toEqual([]);
    },
  );
});

describe("when a phase fails", () => {
  const table = (total: string, more = "") => `CREATE TABLE orders (id int PRIMARY KEY, total ${total}); ${more}`;
  let chapters: Chapter[] = [];
  beforeAll(async () => {
    const later = table("bigint CHECK (total > 0)", "CREATE INDEX ON orders (total)");
    chapters = await planSchemas("postgresql", [{ sql: table("int") }, { sql: later, online: true }]);
  });

  const resuming = ["knex", "typeorm", "sequelize", "node-pg-migrate", "kysely", "alembic"];
  it.each(resuming)("%s has recorded the phases before it, and goes on from there", async (id) => {
    const [first, second] = writeChapters(findFramework(id)!, chapters, "change");
    const project = projectOn(await DATABASES.postgresql());
    const ask = (sql: string) => inSession(project.database, ({ send }) => send(sql));
    const history = async () => {
      const files = filesIn(project, /\.(ts|py)$/).map((name) => ({
        path: name,
        text: readFileSync(path.join(folderOf(project), name), "utf8"),
      }));
      const { framework, migrations, faults } = valueOf(await readHistory(files, project.database.address, LOCAL));
      expect([framework.toLowerCase(), faults]).toEqual([id, []]);
      return migrations.map(({ file, state }) => `${/change_?(.*)\./.exec(file!)?.[1]?.split("_")[0]} ${state}`.trim());
    };
    const isTracked = id === "knex" || id === "alembic";

    writeFiles(project.root, first!.files);
    await REAL_TOOLS[id]!.apply(project);
    await ask("INSERT INTO orders VALUES (1, -1)");
    writeFiles(project.root, second!.files);
    await expect(REAL_TOOLS[id]!.apply(project)).rejects.toThrow(/is violated by some row/);
    const done = ["applied", "expand applied", "backfill applied", "index applied", "constrain applied"];
    if (isTracked) expect(await history()).toEqual([...done, "validate pending", "contract pending"]);

    await ask("UPDATE orders SET total = 1");
    await REAL_TOOLS[id]!.apply(project);
    expect(await ask("SELECT pg_typeof(total)::text FROM orders")).toEqual([["bigint"]]);
    if (isTracked) expect(await history()).toEqual([...done, "validate applied", "contract applied"]);
  });
});

it.each([
  ["prisma", "edited"],
  ["sql", "applied"],
])("has `history` read the table that %s writes, where a changed file is %s", async (id, changed) => {
  const chapters = await planSchemas("postgresql", [{ sql: "CREATE TABLE a ()" }, { sql: "CREATE TABLE b ()" }]);
  const [first, second] = writeChapters(findFramework(id)!, chapters);
  const project = projectOn(await DATABASES.postgresql());
  writeFiles(project.root, first!.files);
  await (REAL_TOOLS[id]?.apply(project) ?? runCommands(project, first!.operation.apply[0]!.commands));
  const states = async (addition: string) => {
    const files = [...first!.files, ...second!.files].map((file) => ({ ...file, text: file.text + addition }));
    return valueOf(await readHistory(files, project.database.address, LOCAL)).migrations.map(({ state }) => state);
  };
  expect([await states(""), await states("--")]).toEqual([
    ["applied", "pending"],
    [changed, "pending"],
  ]);
});

it("leaves Django's makemigrations nothing to find, after a first migration and after a change", async () => {
  const before = await library();
  const [dropped, changed] = [before.tables.at(-1)!, before.tables[0]!];
  const nickname = { id: "nickname", name: "nickname", type: { kind: "text" }, nullable: true } as const;
  const tables = before.tables.map((it) => (it === changed ? { ...it, columns: [...it.columns, nickname] } : it));
  const after = removeObjects([dropped.id])({ ...before, tables });
  const chapters = await Promise.all(
    [
      { before: emptyDesign("", "postgresql"), after: before },
      { before, after },
    ].map(async (designs) => ({ designs, migration: valueOf(await planMigration(designs.before, designs.after, {})) })),
  );
  const project = projectOn(await DATABASES.postgresql());
  const check = "python manage.py makemigrations shop --check --dry-run";
  for (const [at, { files }] of writeChapters(findFramework("django")!, chapters).entries()) {
    const models = (await write("django", chapters[at]!.designs.after)).files;
    writeFiles(project.root, [...files, ...models.map((file) => ({ ...file, path: `shop/${file.path}` }))]);
    expect(await manageDjango(project, "python manage.py migrate", check)).toContain("No changes detected");
  }
  await manageDjango(project, "python manage.py migrate shop zero");
  expect(await project.database.catalog()).toEqual([]);
});
