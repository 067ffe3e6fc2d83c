import type { FrameworkId } from "../frameworks/catalog";

/** How one framework shows in a repository. */
export interface Sign {
  id: FrameworkId;
  /** Matches the end of a migration's path, from where its folder ends. */
  entry: RegExp;
  /** Where names do not tell: what a migration holds. */
  content?: RegExp;
  /** In a manifest. */
  dependency?: RegExp;
  /** Its files look like another tool's, so only the dependency tells. */
  needsDependency?: true;
  /** A file of settings, and in it the folder. */
  setting?: { file: RegExp; folder: RegExp; below?: string };
}

const entry = (pattern: string): RegExp => new RegExp(`(?<=^|/)(?:${pattern})$`);
const MODULE = entry("\\d[^/]*(?<!\\.d)\\.[cm]?[jt]s");
const UP_FILE = entry("\\d+_[^/]*\\.up\\.sql");

/** A file counts for the first sign that it fits. */
export const SIGNS: readonly Sign[] = [
  { id: "drizzle", entry: entry("\\d+_[^/]*/snapshot\\.json") },
  {
    id: "prisma",
    entry: entry("[^/]+/migration\\.sql"),
    dependency: /"(prisma|@prisma\/client)"\s*:/,
    setting: { file: /^schema\.prisma$/, folder: /()/, below: "migrations" },
  },
  { id: "diesel", entry: entry("\\d[\\d-]*_[^/]*/up\\.sql"), dependency: /^diesel\b/m },
  { id: "flyway", entry: entry("V\\d[\\d._]*__[^/]*\\.sql"), dependency: /\bflyway/ },
  {
    id: "liquibase",
    entry: entry("[^/]*\\.(?:sql|xml|ya?ml|json)"),
    content: /^\s*--\s*liquibase formatted|\bchangeSet\b/,
    dependency: /\bliquibase/,
  },
  { id: "goose", entry: entry("\\d+_[^/]*\\.sql"), content: /^--\s*\+goose up/im, dependency: /pressly\/goose/ },
  {
    id: "node-pg-migrate",
    entry: entry("\\d[^/]*\\.(?:[cm]?[jt]s|sql)"),
    content: /\bpgm\.\w+\(|["']node-pg-migrate["']|^--\s*up migration/im,
    dependency: /"node-pg-migrate"\s*:/,
  },
  { id: "typeorm", entry: MODULE, content: /\bqueryRunner\b/, dependency: /"typeorm"\s*:/ },
  {
    id: "sequelize",
    entry: MODULE,
    content: /\bqueryInterface\b/i,
    dependency: /"sequelize(-cli)?"\s*:/,
    setting: { file: /^\.sequelizerc$/, folder: /migrations-path["']\s*:[^"'\n]*((?:["'][^"'\n]+["'][, ]*)+)/ },
  },
  { id: "kysely", entry: MODULE, content: /["']kysely["']|\bdb\.schema\b/, dependency: /"kysely"\s*:/ },
  {
    id: "knex",
    entry: MODULE,
    content: /\bknex\b/i,
    dependency: /"knex"\s*:/,
    setting: { file: /^knexfile\./, folder: /\bmigrations\s*:\s*\{[^}]*?\bdirectory\s*:\s*["']([^"'\n]+)/ },
  },
  {
    id: "alembic",
    entry: entry("[^/]*\\.py"),
    content: /^down_revision\b/m,
    dependency: /\b(alembic|flask-migrate)\b/i,
    setting: { file: /^alembic\.ini$/, folder: /^script_location\s*=\s*(?:%\(here\)s\/)?(\S+)/m, below: "versions" },
  },
  {
    id: "django",
    entry: entry("\\d[^/]*\\.py"),
    content: /^class Migration\b/m,
    setting: { file: /^apps\.py$/, folder: /\bAppConfig\b()/, below: "migrations" },
  },
  {
    id: "rails",
    entry: entry("\\d+_[^/]*\\.rb"),
    content: /\bActiveRecord::Migration\b/,
    dependency: /^[ \t]*gem ["'](rails|activerecord)["']/m,
  },
  { id: "laravel", entry: entry("\\d{4}_\\d\\d_\\d\\d_\\d{6}_[^/]*\\.php"), dependency: /"laravel\/framework"/ },
  { id: "doctrine", entry: entry("Version\\d{14}\\w*\\.php"), dependency: /"doctrine\/(doctrine-)?migrations/ },
  { id: "efcore", entry: entry("\\d{14}_\\w+\\.cs"), dependency: /\bEntityFrameworkCore\b/ },
  {
    id: "room",
    entry: entry("Migration\\d+To\\d+\\.kt|\\w+\\.(?:kt|java)"),
    content: /@Database\(|^val MIGRATION_\d/m,
  },
  { id: "sqlx", entry: entry("\\d+_[^/]*(?<!\\.down)\\.sql"), dependency: /^sqlx\b/m, needsDependency: true },
  { id: "golang-migrate", entry: UP_FILE, dependency: /golang-migrate\/migrate/, needsDependency: true },
  // The width that `migrate create -seq` gives.
  { id: "golang-migrate", entry: entry("\\d{6}_[^/]*\\.up\\.sql") },
  {
    id: "drizzle",
    entry: entry("meta/_journal\\.json"),
    dependency: /"drizzle-kit"\s*:/,
    setting: { file: /^drizzle\.config\./, folder: /\bout\s*:\s*["']([^"'\n]+)/ },
  },
  { id: "sql", entry: UP_FILE },
];
