import { execFileSync } from "node:child_process";
import path from "node:path";
import { build } from "esbuild";
import type { Benchmark, Figures } from "../benchmark";
import type { Measurement, Reader } from "./measure";

const TABLES = 1000;
const READS = 3;

async function run(): Promise<Figures> {
  const outfile = path.join(import.meta.dirname, "measure-import.mjs");
  const entryPoints = ["scripts/bench/import/measure.ts"];
  await build({ entryPoints, outfile, bundle: true, format: "esm", platform: "node", packages: "external" });
  const measure = (reader: Reader, tables: number): Record<"first" | "elapsed" | "warm" | "megabytes", number> => {
    const output = execFileSync(process.execPath, [outfile, reader, String(tables), String(READS)], {
      encoding: "utf8",
    });
    const { cpuMs, firstElapsedMs: elapsed, megabytes } = JSON.parse(output) as Measurement;
    const [first = NaN, ...later] = cpuMs;
    const warm = Math.min(...later);
    const figures = `${first.toFixed(0)} ms of CPU at first (${elapsed.toFixed(0)} ms elapsed), ${warm.toFixed(0)} ms warm, ${megabytes.toFixed(0)} MB`;
    console.log(`${reader}, ${tables.toLocaleString("en")} tables: ${figures}`);
    return { first, elapsed, warm, megabytes };
  };

  const [ours, theirs] = [measure("schemawright", TABLES), measure("dbml", TABLES)];
  const larger = measure("schemawright", TABLES * 10);
  return {
    importFirstMs: ours.first,
    importWarmMs: ours.warm,
    importFirstSpeedup: theirs.first / ours.first,
    importFirstElapsedSpeedup: theirs.elapsed / ours.elapsed,
    importWarmSpeedup: theirs.warm / ours.warm,
    importTenfoldTime: larger.warm / ours.warm,
    importTenfoldMemory: larger.megabytes / ours.megabytes,
  };
}

/** Reads a PostgreSQL dump side by side with @dbml/core, and then one ten times as large. */
export const importBenchmark: Benchmark = { name: "import", run };
