// Pages and every run of the command line load this file, so it holds no code that writes.
import type { Proof } from "@/lib/formats/proof";
import { DIALECT_IDS, type DialectId } from "@/lib/schema/kinds";
import type { FrameworkEntry } from "./framework";

const WITHOUT_SQL_SERVER = DIALECT_IDS.filter((id) => id !== "sqlserver");

const run = (how: string): Proof => ({ level: "run", how });
const runBy = (tool: string, engines = "PostgreSQL, MariaDB and SQLite"): Proof =>
  run(`${tool} applies and reverts it on ${engines}`);
const sqlRun = (how: string): Proof => ({ level: "sql-run", how });
const splitAs = (tool: string): Proof =>
  sqlRun(`Its SQL is sent to PostgreSQL, MariaDB and SQLite by ${tool}'s rules, without ${tool}`);

type Entry = Omit<FrameworkEntry, "id" | "dialects"> & { dialects?: readonly DialectId[] };

const ENTRIES = {
  sql: {
    label: "Plain SQL",
    description: "NNN_name.up.sql and NNN_name.down.sql, numbered after those in the folder",
    home: "",
    proof: run("The engine's own client applies and reverts it on PostgreSQL, MariaDB and SQLite"),
  },
  prisma: {
    label: "Prisma Migrate",
    description: "prisma/migrations/<timestamp>_<name>/migration.sql, with down.sql",
    home: "prisma/migrations",
    proof: run("Prisma's schema engine, built for WebAssembly, applies it on PostgreSQL, and its down is sent whole"),
  },
  knex: { label: "Knex", description: "<timestamp>_<name>.ts", home: "migrations", proof: runBy("Knex") },
  typeorm: { label: "TypeORM", description: "<ms>-<Name>.ts", home: "src/migrations", proof: runBy("TypeORM") },
  sequelize: {
    label: "Sequelize",
    description: "<timestamp>-<name>.js",
    home: "migrations",
    proof: runBy("Umzug, with Sequelize,", "PostgreSQL and MariaDB"),
  },
  drizzle: {
    label: "Drizzle Kit",
    description: "NNNN_<name>.sql and meta/_journal.json, with a down to run by hand",
    home: "drizzle",
    dialects: WITHOUT_SQL_SERVER,
    proof: run("Drizzle applies it on PostgreSQL, MariaDB and SQLite, and the engine's client runs its down"),
  },
  "node-pg-migrate": {
    label: "node-pg-migrate",
    description: "<ms>_<name>.js",
    home: "migrations",
    dialects: ["postgresql"],
    proof: runBy("node-pg-migrate", "PostgreSQL"),
  },
  kysely: { label: "Kysely", description: "<ms>_<name>.ts", home: "migrations", proof: runBy("Kysely") },
  alembic: {
    label: "Alembic",
    description: "versions/<revision>_<name>.py, chained to the head",
    home: "alembic/versions",
    proof: runBy("Alembic 1.8"),
  },
  django: {
    label: "Django",
    description: "NNNN_<name>.py, with the changes to the models' state",
    home: "app/migrations",
    proof: runBy("Django 3.2"),
  },
  rails: {
    label: "Rails",
    description: "db/migrate/<timestamp>_<name>.rb",
    home: "db/migrate",
    proof: runBy("Active Record 6.1"),
  },
  laravel: {
    label: "Laravel",
    description: "<date>_<time>_<name>.php",
    home: "database/migrations",
    proof: runBy("Laravel 8's migrator"),
  },
  doctrine: {
    label: "Doctrine Migrations",
    description: "Version<timestamp>.php",
    home: "migrations",
    proof: sqlRun("PHP runs the class, and Doctrine DBAL sends its SQL to PostgreSQL, without Doctrine Migrations"),
  },
  flyway: {
    label: "Flyway",
    description: "V<n>__<name>.sql and U<n>__<name>.sql",
    home: "src/main/resources/db/migration",
    proof: splitAs("Flyway"),
  },
  liquibase: {
    label: "Liquibase",
    description: "NNN_<name>.sql, a formatted SQL changelog",
    home: "db/changelog",
    proof: runBy("Liquibase 4.28"),
  },
  "golang-migrate": {
    label: "golang-migrate",
    description: "NNNNNN_<name>.up.sql and .down.sql",
    home: "migrations",
    proof: splitAs("golang-migrate"),
  },
  goose: { label: "goose", description: "<timestamp>_<name>.sql", home: "migrations", proof: splitAs("goose") },
  sqlx: {
    label: "SQLx",
    description: "<timestamp>_<name>.up.sql and .down.sql",
    home: "migrations",
    dialects: WITHOUT_SQL_SERVER,
    proof: splitAs("SQLx"),
  },
  diesel: {
    label: "Diesel",
    description: "<date>-<time>_<name>/up.sql and down.sql",
    home: "migrations",
    dialects: WITHOUT_SQL_SERVER,
    proof: splitAs("Diesel"),
  },
  efcore: {
    label: "EF Core",
    description: "<timestamp>_<Name>.cs",
    home: "Migrations",
    proof: sqlRun("The C# is parsed, and the SQL in it runs on PostgreSQL"),
  },
  room: {
    label: "Room",
    description: "Migration<n>To<m>.kt",
    home: "app/src/main/java",
    dialects: ["sqlite"],
    proof: sqlRun("The Kotlin is parsed, and the SQL in it runs on SQLite"),
  },
} satisfies Record<string, Entry>;

export type FrameworkId = keyof typeof ENTRIES;

export function frameworkEntry(id: FrameworkId): FrameworkEntry {
  return { id, dialects: DIALECT_IDS, ...ENTRIES[id] };
}

export const frameworkCatalog: readonly FrameworkEntry[] = (Object.keys(ENTRIES) as FrameworkId[]).map(frameworkEntry);
