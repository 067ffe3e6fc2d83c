// `node measure.mjs KIND TABLES`. Each kind of work has a process of its own, so that none inherits another's heap.
import { importText } from "@/lib/formats/import";
import { findFormat } from "@/lib/formats/registry";
import { lintDesign } from "@/lib/lint/lint";
import { planMigration } from "@/lib/migrate/plan";
import { readSql, valueOf } from "@/lib/migrate/testing/plans";
import { findExportTarget } from "@/lib/review/targets";
import { emptyDesign } from "@/lib/schema/create";
import { matchByName } from "@/lib/schema/match";
import { generatedSchema, tableName } from "../generated-schema";

export interface Measurement {
  cpuMs: number;
  /** The process's peak, with the input in it. */
  megabytes: number;
}

/** Prepares the input, and gives the work that is timed. */
async function prepared([kind, id = ""]: string[], tables: number): Promise<() => unknown> {
  const sql = generatedSchema(tables);
  const design = await readSql(sql);
  if (kind === "lint") return () => lintDesign(design);
  if (kind === "diff" && id === "from-empty")
    return async () => valueOf(await planMigration(emptyDesign("empty"), design, {}));
  if (kind === "diff") {
    const changes = Array.from({ length: tables / 10 }, (_, at) => tableName(at * 10)).map(
      (table) => `ALTER TABLE ${table} ALTER quantity TYPE bigint, ADD note text; CREATE INDEX ON ${table} (name);`,
    );
    const edited = await readSql([sql, ...changes].join("\n"));
    return async () => valueOf(await planMigration(design, valueOf(matchByName(design, edited)), {}));
  }
  const target = findExportTarget(id);
  if (!target) throw new Error(`There is no target ${id}.`);
  if (kind === "export") return () => target.write(design, {});
  const { files } = await target.write(design, {});
  return async () => {
    const read = valueOf(await importText(files, { from: findFormat(id)?.id })).design.tables.length;
    if (read !== tables) throw new Error(`${read} tables of ${tables} were read.`);
  };
}

const [kind = "", tables] = process.argv.slice(2);
// Loading and first compiling the code is not counted.
await (
  await prepared(kind.split(" "), 100)
)();
const work = await prepared(kind.split(" "), Number(tables));
const start = process.cpuUsage();
await work();
const { user, system } = process.cpuUsage(start);
const measurement: Measurement = { cpuMs: (user + system) / 1000, megabytes: process.resourceUsage().maxRSS / 1024 };
console.log(JSON.stringify(measurement));
