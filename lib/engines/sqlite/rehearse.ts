import type { Database } from "@sqlite.org/sqlite-wasm";
import { sqlite } from "@/lib/dialects/sqlite";
import type { MigrationScript } from "@/lib/migrate/migration";
import type { Design } from "@/lib/schema/model";
import { type Catalog, differencesBetween } from "../postgresql/catalog";
import type { Rehearsal, RehearsalFailure, RehearsalRequest, RehearsalRun, RehearsalStage } from "../rehearsal";
import { readCatalog } from "./catalog";
import { attempt, openDatabase, texts } from "./database";

type Fault = Omit<RehearsalFailure, "stage">;
type Timed = <Value>(stage: RehearsalStage, work: () => Value | Promise<Value>) => Promise<Value>;

const SHOWN_DIFFERENCES = 5;
/** What an application may well register, so that lacking it here says nothing about the migration. */
const ENGINE_LACKS = /^no such (module|collation sequence|function|tokenizer)/;

function runScript(database: Database, { begin, steps, commit }: MigrationScript): Fault | undefined {
  const opening = attempt(database, begin.join("\n"));
  if (opening !== undefined) return { message: opening };
  for (const { id, summary, statements } of steps) {
    for (const statement of statements) {
      const message = attempt(database, statement);
      if (message !== undefined) return { message, step: { id, summary, statement } };
    }
  }
  const closing = attempt(database, commit.join("\n"));
  return closing === undefined ? undefined : { message: closing };
}

function runLeg(database: Database, scripts: readonly MigrationScript[], expected?: Catalog): Fault | undefined {
  for (const script of scripts) {
    const fault = runScript(database, script);
    if (fault) return fault;
  }
  const differences = expected ? differencesBetween(readCatalog(database), expected) : [];
  const more = differences.splice(SHOWN_DIFFERENCES).length;
  return differences.length > 0
    ? { message: differences.join(" ") + (more > 0 ? ` And ${more} more.` : "") }
    : undefined;
}

async function build(database: Database, design: Design): Promise<Catalog | string> {
  return attempt(database, (await sqlite.write(design)).sql) ?? readCatalog(database);
}

/** Gives the first failure, or the reason why the migration cannot be judged here. */
async function perform(
  [database, scratch]: readonly [Database, Database],
  { before, after, migration: { phases } }: RehearsalRequest,
  timed: Timed,
): Promise<RehearsalFailure | string | undefined> {
  const target = await timed("build-new", () => build(scratch, after));
  const isBuilt = typeof target !== "string";
  if (!isBuilt && ENGINE_LACKS.test(target)) return `The built-in engine cannot build this schema: ${target}.`;
  const origin = await timed("build-old", () => build(database, before));
  if (typeof origin === "string") return `The earlier schema does not build on the built-in engine: ${origin}.`;

  // If the new schema does not build, the migration most likely trips over the same fault, and can tell at which step.
  for (const stage of ["up", "down", "up-again"] as const) {
    const scripts = stage === "down" ? phases.map(({ down }) => down).reverse() : phases.map(({ up }) => up);
    const fault = await timed(stage, () =>
      runLeg(database, scripts, stage === "down" ? origin : isBuilt ? target : undefined),
    );
    if (fault) return { stage, ...fault };
    if (!isBuilt) return { stage: "build-new", message: target };
  }
  return undefined;
}

export async function rehearseOnSqlite(
  request: RehearsalRequest,
  onStage: (stage: RehearsalStage) => void,
): Promise<Rehearsal> {
  const run: RehearsalRun = { engine: "", durations: [], standIns: [] };
  const timed: Timed = async (stage, work) => {
    const start = performance.now();
    onStage(stage);
    const value = await work();
    run.durations.push({ stage, ms: Math.round(performance.now() - start) });
    return value;
  };
  const databases = await timed("start", () => Promise.all([openDatabase(), openDatabase()]));
  try {
    run.engine = `SQLite ${texts(databases[0], "SELECT sqlite_version()")[0]} (WebAssembly)`;
    const verdict = await perform(databases, request, timed);
    if (typeof verdict === "string") return { status: "not-rehearsed", reason: verdict };
    return verdict ? { status: "failed", failure: verdict, ...run } : { status: "passed", ...run };
  } finally {
    for (const database of databases) database.close();
  }
}
