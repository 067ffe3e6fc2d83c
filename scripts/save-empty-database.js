// Saves the data directory that lib/engines/postgresql/start.ts starts PGlite from.
import { writeFileSync } from "node:fs";
import { PGlite } from "@electric-sql/pglite";

const engine = await PGlite.create();
const archive = await engine.dumpDataDir("gzip");
writeFileSync(new URL(import.meta.resolve("#empty-database")), await archive.bytes());
await engine.close();
