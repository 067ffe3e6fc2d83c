import { messages, type PGlite } from "@electric-sql/pglite";
import type { MigrationScript, MigrationStep } from "@/lib/migrate/migration";
import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { RehearsalFailure, RehearsalRequest, StepEffect } from "../rehearsal";
import { tableOfStep } from "../trial/sample";
import { effectBetween, readTableState } from "./effects";
import type { TrialRows } from "./trial-rows";

export type Fault = Omit<RehearsalFailure, "stage">;

export interface Stage {
  engine: PGlite;
  request: RehearsalRequest;
  rows: TrialRows;
  /** Where it is given, each step's effect is noted in it. */
  effects?: Map<string, StepEffect>;
}

interface Complaint {
  message: string;
  /** The values in the rows are at fault, and not the SQL. */
  isAboutRows: boolean;
}

/** The engine's complaint, if it has one. Any other error is not the SQL's fault, and is thrown. */
export async function attempt(engine: PGlite, sql: string): Promise<Complaint | undefined> {
  try {
    if (sql) await engine.exec(sql);
    return undefined;
  } catch (error) {
    if (!(error instanceof messages.DatabaseError)) throw error;
    await engine.exec("ROLLBACK");
    return {
      message: error.detail ? `${error.message} (${error.detail})` : error.message,
      isAboutRows: /^(2[123]|P0)/.test(error.code ?? ""),
    };
  }
}

type Mishap = Complaint & { at?: { step: MigrationStep; statement: string } };

async function runStep({ engine, request, rows, effects }: Stage, step: MigrationStep): Promise<Mishap | undefined> {
  const table = effects && tableOfStep(request, step);
  const oid = table && rows.oidOf(table);
  const before = oid ? await readTableState(engine, oid) : undefined;
  for (const statement of [step.beforeRetry ?? "", ...step.statements]) {
    const complaint = await attempt(engine, statement);
    if (complaint) return { ...complaint, at: { step, statement } };
  }
  const after = oid ? await readTableState(engine, oid) : undefined;
  if (table && before && after) {
    const expectedRows = lookupOf(request.after).table(table.id)?.expectedRows ?? table.expectedRows;
    const name = displayName(lookupOf(request.before), table);
    effects.set(step.id, { stepId: step.id, table: name, ...effectBetween(before, after, expectedRows) });
  }
  return undefined;
}

async function runScript(stage: Stage, { begin, steps, commit }: MigrationScript): Promise<Mishap | undefined> {
  await attempt(stage.engine, begin.join("\n"));
  for (const step of steps) {
    const mishap = await runStep(stage, step);
    if (mishap) return mishap;
  }
  return attempt(stage.engine, commit.join("\n"));
}

/** A phase that fails has been rolled back, or can be run again as it is. */
export async function runScripts(stage: Stage, scripts: readonly MigrationScript[]): Promise<Fault | undefined> {
  for (const script of scripts) {
    let mishap = await runScript(stage, script);
    while (mishap?.isAboutRows && (await stage.rows.giveWay(mishap.at?.step, mishap.message)))
      mishap = await runScript(stage, script);
    if (!mishap) continue;
    const { message, at } = mishap;
    return at ? { message, step: { id: at.step.id, summary: at.step.summary, statement: at.statement } } : { message };
  }
  return undefined;
}
