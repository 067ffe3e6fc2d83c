import { execFileSync } from "node:child_process";
import path from "node:path";
import { build } from "esbuild";
import type { Benchmark, Figures } from "../benchmark";
import type { Measurement } from "./measure";

const KINDS = [
  ...["sql", "prisma"].map((format) => `import ${format}`),
  "lint",
  ...["sql", "prisma", "apsorc", "dbml", "brief"].map((target) => `export ${target}`),
  "diff edited",
  "diff from-empty",
];

async function run(): Promise<Figures> {
  const outfile = path.join(import.meta.dirname, "measure-scale.mjs");
  const entryPoints = ["scripts/bench/scale/measure.ts"];
  await build({ entryPoints, outfile, bundle: true, format: "esm", platform: "node", packages: "external" });
  const measure = (kind: string, tables: number): Measurement =>
    JSON.parse(execFileSync(process.execPath, [outfile, kind, String(tables)], { encoding: "utf8" })) as Measurement;

  const figures: Figures = {};
  console.log("  CPU time and peak memory at 1,000 and at 10,000 tables");
  for (const kind of process.env.SCALE_KINDS?.split(",") ?? KINDS) {
    const [small, large] = [measure(kind, 1000), measure(kind, 10_000)];
    const growth = large.cpuMs / small.cpuMs;
    const both = [small, large].map(({ cpuMs, megabytes }) => `${cpuMs.toFixed(0)} ms, ${megabytes.toFixed(0)} MB`);
    console.log(`  ${kind}: ${both.join("; ")} (${growth.toFixed(1)} times)`);
    const name = `scale_${kind.replace(/\W/g, "_")}`;
    Object.assign(figures, { [`${name}_cpu_ms`]: large.cpuMs, [`${name}_growth`]: growth });
  }
  return figures;
}

/** `SCALE_KINDS="export drizzle,import drizzle"` measures other targets and formats. */
export const scaleBenchmark: Benchmark = { name: "scale", run };
