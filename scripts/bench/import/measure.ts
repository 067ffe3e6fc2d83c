// `node measure.mjs READER TABLES READS`. Each measurement has a process of its own, so that none inherits another's heap.
import { importText } from "@/lib/formats/import";
import { generatedDump } from "./generated-dump";

export interface Measurement {
  /** The CPU time of each read in turn. The first includes compiling the reader's code. */
  cpuMs: number[];
  /** How long the first read took by the clock. A free core takes the compiling off it. */
  firstElapsedMs: number;
  /** How far the first read raised the process's peak. */
  megabytes: number;
}

/** Each gives the number of tables that it found. */
const READERS = {
  async schemawright(text: string): Promise<number | undefined> {
    const result = await importText([{ path: "dump.sql", text }]);
    return result.ok ? result.value.design.tables.length : undefined;
  },
  async dbml(text: string): Promise<number | undefined> {
    const { Parser } = await import("@dbml/core");
    return Parser.parse(text, "postgres").schemas[0]?.tables.length;
  },
};
export type Reader = keyof typeof READERS;

const [reader, tables, reads] = process.argv.slice(2) as [Reader, string, string];
const text = generatedDump(Number(tables));
// Loading a reader's modules is not counted.
await READERS[reader](generatedDump(10));

const measurement: Measurement = { cpuMs: [], firstElapsedMs: 0, megabytes: 0 };
const peakBefore = process.resourceUsage().maxRSS;
for (let read = 0; read < Number(reads); read++) {
  const [start, startedAt] = [process.cpuUsage(), performance.now()];
  const found = await READERS[reader](text);
  const { user, system } = process.cpuUsage(start);
  if (found !== Number(tables)) throw new Error(`${reader} found ${found} tables of ${tables}.`);
  measurement.cpuMs.push((user + system) / 1000);
  if (read > 0) continue;
  measurement.firstElapsedMs = performance.now() - startedAt;
  measurement.megabytes = (process.resourceUsage().maxRSS - peakBefore) / 1024;
}
console.log(JSON.stringify(measurement));
