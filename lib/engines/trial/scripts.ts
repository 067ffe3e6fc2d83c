import type { MigrationScript, MigrationStep } from "@/lib/migrate/migration";
import { lookupOf } from "@/lib/schema/lookup";
import type { RehearsalFailure, RehearsalRequest, StepEffect } from "../rehearsal";
import { type Complaint, isComplaint, type TrialDatabase, type Work } from "./database";
import { estimateOf } from "./estimate";
import type { TrialRows } from "./rows";
import { tableOfStep } from "./sample";

export type Fault = Omit<RehearsalFailure, "stage">;

export interface Leg {
  database: TrialDatabase;
  request: RehearsalRequest;
  rows: TrialRows;
  /** It is given on the first way up, and each step's effect is noted in it. */
  effects?: Map<string, StepEffect>;
}

/** From the least to the most. */
const WORKS: StepEffect["work"][] = ["none", "scanned", "updated", "rewritten"];

const weightOf = ({ work, lock }: Work): number => 2 * WORKS.indexOf(work) + Number(!!lock);

/** A step's effect is that of its heaviest statement. */
function note({ request, effects }: Leg, step: MigrationStep, done: Work): void {
  const [table, earlier] = [tableOfStep(request, step), effects?.get(step.id)];
  if (!table || (earlier && weightOf(earlier) >= weightOf(done))) return;
  const expectedRows = lookupOf(request.after).table(table.id)?.expectedRows ?? table.expectedRows;
  effects?.set(step.id, { stepId: step.id, table: table.name, ...done, estimate: estimateOf(done.work, expectedRows) });
}

function faultOf({ message }: Complaint, statement: string, step: MigrationStep | undefined): Fault {
  return step ? { message, step: { id: step.id, summary: step.summary, statement } } : { message };
}

async function runScript(leg: Leg, { begin, steps, commit }: MigrationScript): Promise<Fault | undefined> {
  const { database, rows, effects } = leg;
  const lines: { statement: string; step?: MigrationStep }[] = [
    ...begin.map((statement) => ({ statement })),
    ...steps.flatMap((step) => step.statements.map((statement) => ({ statement, step }))),
    ...commit.map((statement) => ({ statement })),
  ];
  for (let at = 0, line = lines[0]; line; line = lines[at]) {
    const { statement, step } = line;
    const answer = await database.run(statement);
    if (!isComplaint(answer)) {
      if (step) note(leg, step, answer);
      at++;
      continue;
    }
    database.rollBack?.();
    if (!answer.isAboutRows || !(await rows.giveWay(step, !!effects, answer.message)))
      return faultOf(answer, statement, step);
    // Without a transaction only the statement runs again, after the query that it takes its verdict from.
    at = database.rollBack ? 0 : at - Number(/^SELECT/.test(lines[at - 1]?.statement ?? ""));
  }
  return undefined;
}

export async function runScripts(leg: Leg, scripts: readonly MigrationScript[]): Promise<Fault | undefined> {
  for (const script of scripts) {
    const fault = await runScript(leg, script);
    if (fault) return fault;
  }
  return undefined;
}
