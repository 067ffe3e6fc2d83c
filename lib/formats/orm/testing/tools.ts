// Has each real tool build its tables from generated models.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import pg from "pg";
import type { Sequelize } from "sequelize";
import type { DataSource } from "typeorm";
import { readCatalog } from "@/lib/dialects/postgresql/testing/catalog";
import type { Project } from "./project";

export async function withClient<Result>(url: string, use: (client: pg.Client) => Promise<Result>): Promise<Result> {
  const client = new pg.Client(url);
  await client.connect();
  return use(client).finally(() => client.end());
}

/** Without the tools' own bookkeeping, and with one spelling for defaults that mean the same. */
export async function catalogAt(url: string): Promise<string[]> {
  const lines = await withClient(url, (client) => readCatalog({ exec: (sql) => client.query(sql) as never }));
  return lines
    .filter((line) => !/typeorm_metadata|django_migrations|^extension pgcrypto/.test(line))
    .map((line) =>
      line
        .replace("default CURRENT_TIMESTAMP", "default now()")
        .replace(/default '(-?[\d.]+)'::(?!text|char).*$/, "default $1"),
    );
}

/** What was built and should not be, after `+`, and what is missing, after `-`. */
export function differences(built: readonly string[], wanted: readonly string[]): string[] {
  const only = (sign: string, lines: readonly string[], others: readonly string[]) => {
    const known = new Set(others);
    return lines.filter((line) => !known.has(line)).map((line) => `${sign} ${line}`);
  };
  return [...only("-", wanted, built), ...only("+", built, wanted)];
}

const KIT_NAMES = { pg: "", mysql: "MySQL", sqlite: "SQLite" };

/** The first migration that drizzle-kit makes for a schema. */
export async function drizzleStatements(
  project: Project,
  folder: string,
  core: keyof typeof KIT_NAMES,
): Promise<string[]> {
  const kit = project.require("drizzle-kit/api");
  const snapshot = kit[`generate${KIT_NAMES[core]}DrizzleJson`];
  const schema = project.require(`./${folder}/src/db/schema.js`);
  return kit[`generate${KIT_NAMES[core]}Migration`](await snapshot({}), await snapshot(schema));
}

export async function syncTypeorm(project: Project, folder: string, options: object): Promise<DataSource> {
  const { entities } = project.require(`./${folder}/src/entities/index.js`);
  const { DataSource } = project.require("typeorm");
  return new DataSource({
    type: "postgres",
    uuidExtension: "pgcrypto",
    ...options,
    entities,
    synchronize: true,
  }).initialize();
}

export async function syncSequelize(project: Project, folder: string, url: string, options = {}): Promise<Sequelize> {
  const { Sequelize } = project.require("sequelize");
  const sequelize = new Sequelize(url, { logging: false, ...options });
  project.require(`./${folder}/src/models/index.js`).initModels(sequelize);
  return sequelize.sync().catch(async (error: unknown) => {
    await sequelize.close();
    throw error;
  });
}

export type PythonResults = Record<string, { problems: string[]; used?: unknown }>;

function runPython(project: Project, script: string, databases: object): PythonResults {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const env = { ...process.env, SQLALCHEMY_WARN_20: "1" };
  // Debian's packages are for Debian's Python, whatever else is on the PATH.
  const output = execFileSync("/usr/bin/python3", ["-B", path, JSON.stringify(databases)], {
    cwd: project.folder,
    env,
  });
  return JSON.parse(output.toString());
}

/** `urls` has the database of each folder. */
export function useSqlalchemy(project: Project, urls: Record<string, string>): PythonResults {
  return runPython(project, "use_sqlalchemy.py", urls);
}

export function useDjango(project: Project, urls: Record<string, string>): PythonResults {
  const settingsOf = ({ protocol, username, password, hostname, port, pathname }: URL) =>
    protocol === "sqlite:"
      ? { ENGINE: "django.db.backends.sqlite3", NAME: ":memory:" }
      : {
          ENGINE: `django.db.backends.${protocol.slice(0, -1)}`,
          USER: username,
          PASSWORD: password,
          HOST: hostname,
          PORT: port,
          NAME: pathname.slice(1),
        };
  const databases = Object.entries(urls).map(([folder, url]) => [folder, settingsOf(new URL(url))]);
  return runPython(project, "use_django.py", Object.fromEntries(databases));
}
