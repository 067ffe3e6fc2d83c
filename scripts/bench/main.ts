// `npm run bench [-- NAME...]`. The last line is every benchmark's figures, as JSON.
import { cpus, loadavg } from "node:os";
import { rounded, type Benchmark, type Figures } from "./benchmark";
import { advisorBenchmark } from "./advisor";
import { editorBenchmark } from "./editor";
import { importBenchmark } from "./import";
import { liveBenchmark } from "./live";
import { onlineBenchmark, planningBenchmark } from "./migration";
import { scaleBenchmark } from "./scale";
import { startupBenchmark } from "./startup";

const benchmarks: readonly Benchmark[] = [
  startupBenchmark,
  importBenchmark,
  scaleBenchmark,
  planningBenchmark,
  onlineBenchmark,
  advisorBenchmark,
  editorBenchmark,
  liveBenchmark,
];

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !benchmarks.some((benchmark) => benchmark.name === name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${benchmarks.map(({ name }) => name).join(", ")}.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0]?.model}, Node ${process.versions.node}`);
const figures: Figures = {};
for (const { name, run } of benchmarks.filter(({ name }) => wanted.length === 0 || wanted.includes(name))) {
  console.log(`\n${name} (load average ${loadavg()[0]?.toFixed(1)} at the start)`);
  Object.assign(figures, await run());
}
console.log(JSON.stringify(rounded(figures)));
