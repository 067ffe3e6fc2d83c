import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { spawnServer } from "@/lib/server/testing/server-process";
import { median, type Benchmark, type Figures } from "./benchmark";
import { generatedSchema } from "./generated-schema";

const COMMAND = "bin/schemawright.js";
const RUNS = 5;
const IDLE_MS = 10_000;

async function timed<Value>(work: () => Value | Promise<Value>): Promise<[ms: number, value: Value]> {
  const start = performance.now();
  const value = await work();
  return [performance.now() - start, value];
}

/** Each start is a first one, with its storage still to be made. */
async function serverFigures(folder: string): Promise<Figures> {
  const [ready, firstPage] = [[], []] as [number[], number[]];
  let idleMegabytes = NaN;
  for (let run = 0; run < RUNS; run++) {
    const [readyMs, server] = await timed(() => spawnServer(COMMAND, path.join(folder, `data-${run}`)));
    const [pageMs, page] = await timed(async () => (await fetch(server.url)).text());
    if (run === 0) {
      await sleep(IDLE_MS);
      idleMegabytes = Number(execFileSync("ps", ["-o", "rss=", "-p", String(server.pid)], { encoding: "utf8" })) / 1024;
    }
    await server.kill();
    if (!page.includes("My designs")) throw new Error("The home page was not served.");
    ready.push(readyMs);
    firstPage.push(readyMs + pageMs);
  }
  return { ready_ms: median(ready), first_page_ms: median(firstPage), idle_mb: idleMegabytes };
}

async function inspectFigures(folder: string): Promise<Figures> {
  const sql = path.join(folder, "small.sql");
  writeFileSync(sql, generatedSchema(10));
  const figures: Figures = {};
  for (const [format, file] of Object.entries({ sql, prisma: "prisma/schema.prisma" })) {
    const times: number[] = [];
    for (let run = 0; run < RUNS; run++)
      times.push((await timed(() => execFileSync(process.execPath, [COMMAND, "inspect", file])))[0]);
    figures[`inspect_${format}_ms`] = median(times);
  }
  return figures;
}

async function run(): Promise<Figures> {
  const folder = mkdtempSync(path.join(tmpdir(), "schemawright-bench-"));
  try {
    const figures = { ...(await serverFigures(folder)), ...(await inspectFigures(folder)) };
    for (const [name, value] of Object.entries(figures)) console.log(`  ${name}: ${value.toFixed(0)}`);
    return figures;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** How soon the server is ready, what it holds at rest after one page, and how long a small command takes. */
export const startupBenchmark: Benchmark = { name: "startup", run };
