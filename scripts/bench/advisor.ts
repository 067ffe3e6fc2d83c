import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { workloadOf } from "@/lib/advisor/testing/advising";
import { bareTemplates, WORKLOAD } from "@/lib/advisor/testing/shop-and-saas";
import { median, type Benchmark, type Figures } from "./benchmark";

const RUNS = 3;
const PRINT_CPU = "data:text/javascript,process.on('exit',()=>console.error(JSON.stringify(process.cpuUsage())))";

interface Printed {
  create: { measured: boolean }[];
  total: { before: number; after: number };
}

/** The whole command, from the start of its process to its answer. */
async function run(): Promise<Figures> {
  const folder = mkdtempSync(path.join(tmpdir(), "advisor-"));
  const [design, queries] = [path.join(folder, "shop.schemawright.json"), path.join(folder, "queries.sql")];
  writeFileSync(design, JSON.stringify(await bareTemplates()));
  writeFileSync(queries, WORKLOAD);
  const [seconds, cpu]: [number[], number[]] = [[], []];
  try {
    for (let at = 0; at < RUNS; at++) {
      const start = performance.now();
      const words = ["--import", PRINT_CPU, "bin/schemawright.js", "advise", design, "--queries", queries, "--json"];
      const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: "utf8" });
      if (status !== 0) throw new Error(stderr);
      seconds.push((performance.now() - start) / 1000);
      const { user, system } = JSON.parse(stderr) as NodeJS.CpuUsage;
      cpu.push((user + system) / 1e6);
      const { create, total } = JSON.parse(stdout) as Printed;
      console.log(
        `  ${workloadOf(WORKLOAD).queries.length} queries: ${seconds.at(-1)?.toFixed(1)} s (${cpu.at(-1)?.toFixed(1)} s of CPU), ${create.filter(({ measured }) => measured).length} measured indexes, cost ${total.before.toFixed(0)} → ${total.after.toFixed(0)}`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
  return { advisor_seconds: median(seconds), advisor_cpu_seconds: median(cpu) };
}

export const advisorBenchmark: Benchmark = { name: "advisor", run };
