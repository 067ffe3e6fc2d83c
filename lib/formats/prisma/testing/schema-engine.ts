import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as glue from "@prisma/schema-engine-wasm/schema_engine_bg";
import { PrismaPGlite } from "pglite-prisma-adapter";
import { afterAll } from "vitest";
import { startPglite } from "@/lib/engines/postgresql/start";
import { readCatalog } from "@/lib/dialects/postgresql/testing/catalog";

export interface SchemaEngine {
  /** The script that Prisma would run on an empty database. */
  scriptFor: (schema: string) => Promise<string>;
  catalogOf: (sql: string) => Promise<string[]>;
  /** The statements that Prisma would run to bring the database that `sql` builds into line with the schema. */
  drift: (sql: string, schema: string) => Promise<string[]>;
}

const RESET = "DROP SCHEMA IF EXISTS audit CASCADE; DROP SCHEMA public CASCADE; CREATE SCHEMA public";

/** Prisma's own schema engine over one PGlite, which closes after the file's last test. */
export async function startSchemaEngine(): Promise<SchemaEngine> {
  const database = await startPglite(["citext", "pg_trgm", "uuid-ossp"]);
  afterAll(() => database.close());
  const gluePath = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm/schema_engine_bg");
  const wasm = readFileSync(gluePath.replace(/\.js$/, ".wasm"));
  const { instance } = await WebAssembly.instantiate(wasm, { "./schema_engine_bg.js": glue });
  glue.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();

  async function build(sql: string): Promise<void> {
    await database.exec(RESET);
    await database.exec(sql);
  }

  async function diff(from: "empty" | "database", content: string): Promise<string> {
    const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPGlite(database));
    const engine = await glue.SchemaEngine.new({ datamodels: [["schema.prisma", content]] }, () => {}, adapter);
    const files = [{ path: "schema.prisma", content }];
    const { stdout } = await engine.diff({
      from: from === "empty" ? { tag: "empty" } : { tag: "schemaDatasource", files, configDir: "." },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: false,
      filters: { externalTables: [], externalEnums: [] },
    });
    return stdout ?? "";
  }

  return {
    scriptFor: (schema) => diff("empty", schema),
    catalogOf: async (sql) => {
      await build(sql);
      return readCatalog(database);
    },
    drift: async (sql, schema) => {
      await build(sql);
      return (await diff("database", schema)).split("\n").filter((line) => line && !line.startsWith("--"));
    },
  };
}
