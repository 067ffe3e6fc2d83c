// The tools of Node.js, each through the API that its own command line calls.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { compileFunction } from "node:vm";
import { transformSync } from "esbuild";
import type { Knex } from "knex";
import type { Kysely, Migration as KyselyMigration, Migrator, MysqlPool, SqliteDatabase } from "kysely";
import type { QueryInterface } from "sequelize";
import type { DataSource, DataSourceOptions } from "typeorm";
import type { Umzug } from "umzug";
import { countOf, filesIn, folderOf, type Project, revertCommands, type Runner, runIn } from "./runner";

/** Much quicker than having the test runner import them. */
const require = createRequire(import.meta.url);

/** As a TypeScript loader would, with this project's packages. */
function load<Module>(project: Project, name: string): Module {
  const source = readFileSync(path.join(folderOf(project), name), "utf8");
  const module = { exports: {} };
  const { code } = transformSync(source, { loader: "ts", format: "cjs" });
  compileFunction(code, ["module", "exports", "require"])(module, module.exports, require);
  return module.exports as Module;
}

const modulesIn = (project: Project): string[] => filesIn(project, /\.[jt]s$/).sort();
const mysqlOptions = ({ database }: Project) => ({ socketPath: database.address, user: "root", database: "test" });

async function withKnex(project: Project, work: (migrate: Knex.Migrator) => Promise<unknown>): Promise<void> {
  const { dialect, address } = project.database;
  // libsql has the API of better-sqlite3.
  const sqlite = class extends require("knex/lib/dialects/better-sqlite3") {
    _driver(): unknown {
      return require("libsql");
    }
  };
  const configs = {
    postgresql: { client: "pg", connection: address },
    mariadb: { client: "mysql2", connection: mysqlOptions(project) },
    sqlite: { client: sqlite, connection: { filename: address }, useNullAsDefault: true },
  };
  const migrationSource = {
    getMigrations: async () => modulesIn(project),
    getMigrationName: (name: string) => name,
    getMigration: async (name: string) => load(project, name),
  };
  const knex: Knex = require("knex")({ ...configs[dialect], migrations: { migrationSource } });
  await work(knex.migrate).finally(() => knex.destroy());
}

async function withTypeorm(project: Project, work: (source: DataSource) => Promise<unknown>): Promise<void> {
  const { dialect, address } = project.database;
  const options = {
    postgresql: { type: "postgres", url: address, installExtensions: false },
    mariadb: { type: "mariadb", socketPath: address, username: "root", database: "test", charset: "utf8mb4" },
    sqlite: { type: "better-sqlite3", database: address, driver: require("libsql") },
  };
  const migrations = modulesIn(project).flatMap((name) => Object.values(load<object>(project, name)));
  const source: DataSource = new (require("typeorm").DataSource)({
    ...options[dialect],
    migrations,
  } as DataSourceOptions);
  await source.initialize();
  await work(source).finally(() => source.destroy());
}

async function withUmzug(project: Project, work: (umzug: Umzug) => Promise<unknown>): Promise<void> {
  const [{ Sequelize }, { Umzug, SequelizeStorage }] = [require("sequelize"), require("umzug")];
  const { dialect, address } = project.database;
  const sequelize =
    dialect === "postgresql"
      ? new Sequelize(address, { logging: false })
      : new Sequelize("test", "root", "", {
          dialect: "mysql",
          dialectOptions: { socketPath: address },
          logging: false,
        });
  const migrations = modulesIn(project).map((name) => {
    const { up, down } = load<Record<"up" | "down", (given: QueryInterface) => Promise<void>>>(project, name);
    return { name, up: () => up(sequelize.getQueryInterface()), down: () => down(sequelize.getQueryInterface()) };
  });
  await work(new Umzug({ migrations, storage: new SequelizeStorage({ sequelize }) })).finally(() => sequelize.close());
}

async function withKysely(project: Project, work: (migrator: Migrator) => Promise<{ error?: unknown }>): Promise<void> {
  const kysely = require("kysely") as typeof import("kysely");
  const { dialect, address } = project.database;
  const dialects = {
    postgresql: () => new kysely.PostgresDialect({ pool: new (require("pg").Pool)({ connectionString: address }) }),
    mariadb: () => new kysely.MysqlDialect({ pool: require("mysql2").createPool(mysqlOptions(project)) as MysqlPool }),
    sqlite: () => {
      const file = new (require("libsql"))(address);
      const prepare = (sql: string) =>
        Object.defineProperty(file.prepare(sql), "reader", { value: /^(select|with)/i.test(sql) });
      return new kysely.SqliteDialect({ database: { prepare, close: () => file.close() } as SqliteDatabase });
    },
  };
  const db: Kysely<unknown> = new kysely.Kysely({ dialect: dialects[dialect]() });
  const names = modulesIn(project);
  const getMigrations = async () =>
    Object.fromEntries(names.map((name) => [name, load<KyselyMigration>(project, name)]));
  // As the notice asks, once there is a migration of several phases.
  const migrator = new kysely.Migrator({ db, provider: { getMigrations }, disableTransactions: names.length > 1 });
  const { error } = await work(migrator).finally(() => db.destroy());
  if (error) throw error;
}

async function nodePgMigrate(project: Project, direction: "up" | "down", count?: number): Promise<unknown> {
  const { runner } = await import("node-pg-migrate");
  const settings = { migrationsTable: "pgmigrations", singleTransaction: true, log: () => undefined };
  return runner({ ...settings, databaseUrl: project.database.address, dir: folderOf(project), direction, count });
}

async function drizzle(project: Project): Promise<void> {
  const { dialect, address } = project.database;
  const [driver, connection] = {
    postgresql: ["node-postgres", address],
    mariadb: ["mysql2", { connection: mysqlOptions(project) }],
    sqlite: ["libsql", `file:${address}`],
  }[dialect];
  const db = require(`drizzle-orm/${driver}`).drizzle(connection);
  const { migrate } = require(`drizzle-orm/${driver}/migrator`);
  await migrate(db, { migrationsFolder: folderOf(project) }).finally(() =>
    (db.$client.end ?? db.$client.close).call(db.$client),
  );
}

/** Runs a guide's commands in a shell, with the engines' clients pointed at the test's database. */
export function runCommands(project: Project, commands: string[]): Promise<string> {
  const database = project.database.dialect === "sqlite" ? '"$DATABASE_URL"' : "test";
  const mariadb = 'mariadb() { command mariadb --no-defaults -uroot --socket="$DATABASE_URL" "$@"; }';
  return runIn(project, "sh", "-ec", [`DATABASE=${database}`, mariadb, ...commands].join("\n"));
}

async function times(count: number, step: () => Promise<unknown>): Promise<void> {
  for (let done = 0; done < count; done++) await step();
}

export const NODE_TOOLS: Record<string, Runner> = {
  knex: {
    apply: (project) => withKnex(project, (migrate) => migrate.latest()),
    revert: (project, operations) => withKnex(project, (migrate) => times(countOf(operations), () => migrate.down())),
  },
  typeorm: {
    apply: (project) => withTypeorm(project, (source) => source.runMigrations({ transaction: "each" })),
    revert: (project, operations) =>
      withTypeorm(project, async (source) => {
        for (const command of revertCommands(operations))
          await source.undoLastMigration({ transaction: command.endsWith("-t none") ? "none" : "all" });
      }),
  },
  sequelize: {
    apply: (project) => withUmzug(project, (umzug) => umzug.up()),
    revert: (project, operations) => withUmzug(project, (umzug) => umzug.down({ step: countOf(operations) })),
  },
  drizzle: { apply: drizzle, revert: (project, operations) => runCommands(project, revertCommands(operations)) },
  "node-pg-migrate": {
    apply: (project) => nodePgMigrate(project, "up"),
    revert: (project, operations) => nodePgMigrate(project, "down", countOf(operations)),
  },
  kysely: {
    apply: (project) => withKysely(project, (migrator) => migrator.migrateToLatest()),
    revert: (project, operations) =>
      times(countOf(operations), () => withKysely(project, (migrator) => migrator.migrateDown())),
  },
};
