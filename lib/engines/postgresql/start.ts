import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { PGlite } from "@electric-sql/pglite";
import { loadExtensions } from "./extensions";

/** A first release locks all that it creates in one transaction. The other two keep the engine's memory small. */
const SETTINGS = ["max_locks_per_transaction = 4096", "max_connections = 4", "shared_buffers = 16MB"];

/**
 * An empty PostgreSQL in memory, in which the named extensions can be created. It starts from a data directory that
 * the build saved, since making one takes several times as long as loading one.
 */
export async function startPglite(extensions: readonly string[] = []): Promise<PGlite> {
  const saved = await readFile(createRequire(import.meta.url).resolve("#empty-database"));
  return PGlite.create({
    loadDataDir: new Blob([saved], { type: "application/x-gzip" }),
    extensions: await loadExtensions(extensions),
    postgresqlconf: SETTINGS,
  });
}
