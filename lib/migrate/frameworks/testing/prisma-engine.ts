import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PrismaPg } from "@prisma/adapter-pg";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as glue from "@prisma/schema-engine-wasm/schema_engine_bg";
import pg from "pg";
import { filesIn, folderOf, inSession, type Project, readIn, revertCommands, type Runner } from "./runner";
import { FOLDER } from "./stories";

let started: Promise<void> | undefined;

async function start(): Promise<void> {
  const gluePath = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm/schema_engine_bg");
  const wasm = readFileSync(gluePath.replace(/\.js$/, ".wasm"));
  const { instance } = await WebAssembly.instantiate(wasm, { "./schema_engine_bg.js": glue });
  glue.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
}

async function apply(project: Project): Promise<void> {
  await (started ??= start());
  const pool = new pg.Pool({ connectionString: project.database.address, max: 1 });
  const factory = new PrismaPg(pool);
  const adapter = await factory.connect();
  // The adapter would cut a script at every semicolon. The native engine, which `prisma migrate` runs, does not.
  adapter.executeScript = async (script) => void (await pool.query(script));
  factory.connect = async () => adapter;
  const datamodels: [string, string][] = [["schema.prisma", 'datasource db {\n  provider = "postgresql"\n}']];
  const engine = await glue.SchemaEngine.new({ datamodels }, () => {}, bindMigrationAwareSqlAdapterFactory(factory));
  const migrationsList = {
    baseDir: folderOf(project),
    lockfile: { path: "migration_lock.toml", content: readIn(project, `${FOLDER}/migration_lock.toml`) },
    shadowDbInitScript: "",
    migrationDirectories: filesIn(project, /migration\.sql$/).map((file) => ({
      path: path.dirname(file),
      migrationFile: {
        path: "migration.sql",
        content: { tag: "ok", value: readIn(project, `${FOLDER}/${file}`) } as const,
      },
    })),
  };
  const filters = { externalTables: [], externalEnums: [] };
  await engine.applyMigrations({ migrationsList, filters }).finally(() => pool.end());
}

/** Prisma's schema engine, built for WebAssembly, on PostgreSQL. `prisma db execute` sends what it is given whole. */
export const prismaEngine: Runner = {
  apply,
  revert: (project, operations) =>
    inSession(project.database, async ({ send }) => {
      for (const command of revertCommands(operations)) {
        const [, file, sql = ""] = /--file (.*)|^echo "(.*)"/.exec(command) ?? [];
        await send(file ? readIn(project, file) : sql);
      }
    }),
};
