import type { Dialect } from "@/lib/dialects/dialect";
import type { Design } from "@/lib/schema/model";
import { type Catalog, differencesBetween } from "../postgresql/catalog";
import type { Rehearsal, RehearsalFailure, RehearsalRequest, RehearsalRun, StepEffect } from "../rehearsal";
import type { TrialDatabase } from "./database";
import { TrialRows } from "./rows";
import { type Fault, type Leg, runScripts } from "./scripts";
import { faultOfDifferences, type Timed } from "./stages";

async function compare({ database, rows }: Leg, expected: Catalog, design: Design): Promise<Fault | undefined> {
  const inCatalog = differencesBetween(await database.catalog(), expected);
  return faultOfDifferences(inCatalog.length > 0 ? inCatalog : await rows.differences(design));
}

/** Gives the first failure, or the reason why the migration cannot be judged here. */
async function perform(watched: Leg, dialect: Dialect, timed: Timed): Promise<RehearsalFailure | string | undefined> {
  const { database, rows, request } = watched;
  const { before, after, migration } = request;
  const build = async (design: Design): Promise<Catalog | string> =>
    (await database.build((await dialect.write(design)).sql))?.message ?? database.catalog();
  const target = await timed("build-new", () => build(after));
  if (typeof target === "string" && database.lacks.test(target))
    return `${database.engine} cannot build this schema: ${target}.`;
  const origin = await timed("build-old", async () => {
    const catalog = await build(before);
    if (typeof catalog !== "string") await rows.insert();
    return catalog;
  });
  if (typeof origin === "string") return `The earlier schema does not build on ${database.engine}: ${origin}.`;

  const ups = migration.phases.map(({ up }) => up);
  const downs = migration.phases.map(({ down }) => down).reverse();
  if (typeof target === "string") {
    // The migration most likely trips over the same fault, and can tell at which step.
    const fault = await timed("up", () => runScripts(watched, ups));
    return fault ? { stage: "up", ...fault } : { stage: "build-new", message: target };
  }
  const legs = [
    ["up", ups, target, after],
    ["down", downs, origin, before],
    ["up-again", ups, target, after],
  ] as const;
  for (const [stage, scripts, expected, design] of legs) {
    const leg = stage === "up" ? watched : { ...watched, effects: undefined };
    const fault = await timed(stage, async () => (await runScripts(leg, scripts)) ?? compare(leg, expected, design));
    if (fault) return { stage, ...fault };
  }
  return undefined;
}

/** The rehearsal on SQLite, MySQL and MariaDB, from the moment that the database is open. */
export async function rehearseOn(
  database: TrialDatabase,
  dialect: Dialect,
  request: RehearsalRequest,
  { timed, durations }: Pick<RehearsalRun, "durations"> & { timed: Timed },
): Promise<Rehearsal> {
  const [rows, effects] = [new TrialRows(database, dialect, request), new Map<string, StepEffect>()];
  const verdict = await perform({ database, request, rows, effects }, dialect, timed);
  if (typeof verdict === "string") return { status: "not-rehearsed", reason: verdict };
  const run = { engine: database.engine, durations, standIns: [], rows: rows.report, effects: [...effects.values()] };
  return verdict ? { status: "failed", failure: verdict, ...run } : { status: "passed", ...run };
}
