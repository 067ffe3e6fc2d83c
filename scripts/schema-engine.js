// Prisma's schema engine as WebAssembly. The native one would have to be downloaded.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { PrismaLibSql } from "@prisma/adapter-libsql";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as glue from "@prisma/schema-engine-wasm/schema_engine_bg";
import { schemaFor } from "./storage-schema.js";

const gluePath = createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm/schema_engine_bg");
const { instance } = await WebAssembly.instantiate(readFileSync(gluePath.replace(/\.js$/, ".wasm")), {
  "./schema_engine_bg.js": glue,
});
glue.__wbg_set_wasm(instance.exports);
instance.exports.__wbindgen_start();

const target = (content) =>
  content === undefined ? { tag: "empty" } : { tag: "schemaDatamodel", files: [{ path: "schema.prisma", content }] };

async function throwawayDatabase(provider) {
  if (provider === "sqlite") return { factory: new PrismaLibSql({ url: ":memory:" }), close() {} };
  const [{ PGlite }, { PrismaPGlite }] = await Promise.all([
    import("@electric-sql/pglite"),
    import("pglite-prisma-adapter"),
  ]);
  const database = new PGlite();
  return { factory: new PrismaPGlite(database), close: () => database.close() };
}

/** The SQL that takes a provider's database from one Prisma schema, or from nothing, to another. */
export async function migrationSql(provider, before, after) {
  const [from, to] = [before, after].map((schema) => schema && schemaFor(provider, schema));
  const { factory, close } = await throwawayDatabase(provider);
  const adapter = bindMigrationAwareSqlAdapterFactory(factory);
  const engine = await glue.SchemaEngine.new({ datamodels: [["schema.prisma", to]] }, () => {}, adapter);
  const filters = { externalTables: [], externalEnums: [] };
  const { stdout } = await engine.diff({ from: target(from), to: target(to), script: true, exitCode: false, filters });
  await close();
  // The tables go wherever the connection's search path says, which need not be `public`.
  return stdout.replace('-- CreateSchema\nCREATE SCHEMA IF NOT EXISTS "public";', "");
}
