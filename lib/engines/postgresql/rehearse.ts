import type { PGlite } from "@electric-sql/pglite";
import { postgresql } from "@/lib/dialects/postgresql";
import { schemasToSearch } from "@/lib/dialects/postgresql/write/extensions";
import type { Design } from "@/lib/schema/model";
import type { Rehearsal, RehearsalFailure, RehearsalRequest, RehearsalStage, StepEffect } from "../rehearsal";
import { faultOfDifferences, stageTimer, type Timed } from "../trial/stages";
import { type Catalog, differencesBetween, readCatalog } from "./catalog";
import { extensionsNeededBy, isBundled } from "./extensions";
import { attempt, type Fault, runScripts, type Stage } from "./scripts";
import { type StandIn, standInForError, standInsFor } from "./stand-ins";
import { startPglite } from "./start";
import { TrialRows } from "./trial-rows";

/** What a production server may well have, so that lacking it here says nothing about the migration. */
const ENGINE_LACKS =
  /^collation ".*" for encoding|has no installation script|^language ".*" does not exist|^tablespace|^could not (access|open) /;

/** Runs a script in a transaction that is left open, making up each role that the script turns out to need. */
async function build(engine: PGlite, sql: string, standIns: StandIn[]): Promise<string | undefined> {
  for (;;) {
    const complaint = (await attempt(engine, `BEGIN;\n${sql}`))?.message;
    const standIn = complaint === undefined ? undefined : standInForError(complaint);
    if (!standIn || (await attempt(engine, standIn.sql)) !== undefined) return complaint;
    standIns.push(standIn);
  }
}

async function compare({ engine, rows }: Stage, expected: Catalog, design: Design): Promise<Fault | undefined> {
  const inCatalog = differencesBetween(await readCatalog(engine), expected);
  return faultOfDifferences(inCatalog.length > 0 ? inCatalog : await rows.differences(design));
}

/** Gives the first failure, or the reason why the migration cannot be judged here. */
async function perform(
  watched: Stage,
  standIns: StandIn[],
  timed: Timed,
): Promise<RehearsalFailure | string | undefined> {
  const { engine, request, rows } = watched;
  const { before, after, migration } = request;
  const [oldSql, newSql] = [(await postgresql.write(before)).sql, (await postgresql.write(after)).sql];
  for (const standIn of standInsFor([before, after], oldSql + newSql)) {
    if ((await attempt(engine, standIn.sql)) === undefined) standIns.push(standIn);
  }
  // One path for both, since it decides how the catalog spells a name.
  const searched = ["public", ...[before, after].flatMap(schemasToSearch)].map(postgresql.quoteName);
  const catalogOf = async (sql: string, ending: string): Promise<Catalog | string> => {
    const built =
      (await build(engine, `${sql}SET search_path = ${searched.join(", ")};`, standIns)) ?? (await readCatalog(engine));
    await engine.exec(`${ending}; RESET check_function_bodies`);
    return built;
  };
  const target = await timed("build-new", () => catalogOf(newSql, "ROLLBACK"));
  if (typeof target === "string" && ENGINE_LACKS.test(target))
    return `The built-in engine cannot build this schema: ${target}.`;
  const origin = await timed("build-old", async () => {
    const catalog = await catalogOf(oldSql, "COMMIT");
    if (typeof catalog !== "string") await rows.insert();
    return catalog;
  });
  if (typeof origin === "string") return `The earlier schema does not build on the built-in engine: ${origin}.`;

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
    const setting = stage === "up" ? watched : { ...watched, effects: undefined };
    const fault = await timed(
      stage,
      async () => (await runScripts(setting, scripts)) ?? compare(setting, expected, design),
    );
    if (fault) return { stage, ...fault };
  }
  return undefined;
}

/** PGlite keeps its files in memory and has no network, so the SQL reaches nothing outside it. */
export async function rehearseOnPglite(
  request: RehearsalRequest,
  onStage: (stage: RehearsalStage) => void,
): Promise<Rehearsal> {
  const needed = extensionsNeededBy([request.before, request.after]);
  const lacking = needed.filter((name) => !isBundled(name));
  if (lacking.length > 0) {
    return { status: "not-rehearsed", reason: `The built-in engine has no extension ${lacking.join(" or ")}.` };
  }
  const { timed, durations } = stageTimer(onStage);
  const engine = await timed("start", () => startPglite(needed));
  const { rows } = await engine.query<{ server_version: string }>("SHOW server_version");
  const standIns: StandIn[] = [];
  const [trialRows, effects] = [new TrialRows(engine, request), new Map<string, StepEffect>()];
  const verdict = await perform({ engine, request, rows: trialRows, effects }, standIns, timed);
  if (typeof verdict === "string") return { status: "not-rehearsed", reason: verdict };
  const labels = [...new Set(standIns.map(({ label }) => label))];
  const run = {
    engine: `PostgreSQL ${rows[0]?.server_version} (PGlite)`,
    durations,
    standIns: labels,
    rows: trialRows.report,
    effects: [...effects.values()],
  };
  return verdict ? { status: "failed", failure: verdict, ...run } : { status: "passed", ...run };
}
