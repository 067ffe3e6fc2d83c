// `npm run migration -- NNN_name` writes prisma/migrations/NNN_name/{sqlite,postgresql}.sql from prisma/schema.prisma.
// A new name adds a migration. The latest one's name rewrites it, which is safe only until it has been released.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { migrationSql } from "./schema-engine.js";

const root = path.join(import.meta.dirname, "..");
const folder = path.join(root, "prisma", "migrations");
const git = (...args) => execFileSync("git", args, { cwd: root, encoding: "utf8" });

const name = process.argv[2] ?? "";
const others = readdirSync(folder).filter((other) => other !== name);
const previous = others.sort().at(-1);
if (!/^\d{3}_\w+$/.test(name) || name < previous) {
  console.error(`Give a name like 002_comments that sorts after the other migrations: ${others.join(", ")}.`);
  process.exit(2);
}

/** The schema as it was in the commit that last wrote a migration. */
function schemaAt(migration) {
  const commit = git("log", "-1", "--format=%H", "--", path.join(folder, migration)).trim();
  if (commit) return git("show", `${commit}:prisma/schema.prisma`);
  console.error(`Commit ${migration} before adding another migration.`);
  process.exit(2);
}

const schema = readFileSync(path.join(root, "prisma", "schema.prisma"), "utf8");
const before = previous && schemaAt(previous);
mkdirSync(path.join(folder, name), { recursive: true });
for (const provider of ["sqlite", "postgresql"]) {
  const sql = await migrationSql(provider, before, schema);
  writeFileSync(path.join(folder, name, `${provider}.sql`), `${sql.trim()}\n`);
  console.log(`Wrote prisma/migrations/${name}/${provider}.sql`);
}
