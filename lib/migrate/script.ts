import type { MigrationRenderer, Step, StepRenderer } from "@/lib/dialects/migration";
import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { fail, type Outcome, succeed } from "@/lib/schema/outcome";
import { inBatches } from "./batches";
import { describeStep, labelOf } from "./describe";
import { diffDesigns } from "./diff";
import { hazardsOf, tableOf } from "./hazards";
import type { MigrationScript, MigrationStep } from "./migration";
import type { Planning } from "./planning";
import { decideRebuilds } from "./rebuilds";
import { orderedSteps, type PlacedStep } from "./steps";
import { withSuccessors } from "./successors";

export interface ScriptRequest {
  direction: "up" | "down";
  /** Both are normalised, and the same id is the same object. */
  from: Design;
  to: Design;
  renderer: MigrationRenderer;
  using: ReadonlyMap<Id, string>;
  /** For an engine that takes batches: each statement says how it will run. */
  online?: boolean;
  /** Enums to rebuild even though they only gain values. */
  rebuiltEnums?: Iterable<Id>;
}

export interface PlannedScript {
  script: MigrationScript;
  /** The enums whose new values the script goes on to use, which no engine allows before they are committed. */
  impatientEnums: Id[];
}

const REFUSALS = new Map([["inheritedFrom", "its parent drops the column while it keeps it. Detach the table first"]]);

/** The safety net: whatever no step has taken on stops the plan, so a change is never skipped. */
function refuseOpenDifferences({ diff, after, problems }: Planning): void {
  for (const change of diff.kept.values()) {
    for (const property of change.open) {
      const cause = REFUSALS.get(property) ?? `a change to its "${property}" is not supported`;
      problems.push({ message: `Cannot migrate ${labelOf(change.after, after)}: ${cause}.` });
    }
  }
}

function backupOf(
  { before, renderer }: Planning,
  placed: PlacedStep[],
  steps: MigrationStep[],
): MigrationScript["backup"] {
  const overwritesRows = ({ step }: PlacedStep, at: number): boolean =>
    step.action === "convert" || step.action === "fill"
      ? step.action === "convert"
        ? step.conversion.effect !== "widen"
        : step.rows === "null"
      : step.action === "drop" && !!steps[at]?.hazards.some(({ level }) => level === "FAIL");
  const ids = new Set(placed.filter(overwritesRows).map(({ step }) => tableOf(step.object)?.id));
  for (const { step } of placed) if (step.action === "copy") ids.add(step.source.id);
  const tables = before.design.tables.filter(({ id }) => ids.has(id));
  if (tables.length === 0) return undefined;
  return { tables: tables.map((table) => displayName(before, table)), command: renderer.backupCommand(tables, before) };
}

/** Errs towards yes: a value counts as used wherever another step has its text, or casts rows to its enum. */
function impatientEnumsOf(placed: PlacedStep[], steps: MigrationStep[]): Id[] {
  const additions = placed.flatMap(({ step }) => (step.action === "addValue" ? [step.object] : []));
  if (additions.length === 0) return [];
  const writesRows = ({ step }: PlacedStep): boolean =>
    step.action === "convert" || step.action === "copy" || (step.action === "fill" && step.using !== undefined);
  const others = steps.filter((_step, at) => placed[at]?.step.action !== "addValue");
  const sql = others.flatMap(({ statements }) => statements).join("\n");
  const isQuoted = (name: string): boolean =>
    /['"\\]/.test(name) ? others.length > 0 : ["'", "{", ",", '"'].some((opener) => sql.includes(opener + name));
  const used = placed.some(writesRows) ? additions : additions.filter(({ value }) => isQuoted(value.name));
  return [...new Set(used.map(({ owner }) => owner.id))];
}

function stepIdOf(step: Step): string {
  const detail = "setting" in step ? step.setting : "parent" in step ? step.parent.id : undefined;
  const action =
    "aside" in step && step.aside ? "setAside" : "columnId" in step && !step.columnId ? "free" : step.action;
  return [action, step.object.id, detail].filter(Boolean).join(":");
}

function stepByStep(
  planning: Planning,
  renderer: StepRenderer,
  placed: PlacedStep[],
  told: MigrationStep[],
): MigrationScript {
  const steps = told.map((item, at) => {
    const { step, current } = placed[at] as PlacedStep;
    const statements = renderer.statements(step, { before: planning.before, current });
    if (!statements.ok) planning.problems.push(...statements.problems);
    return { ...item, statements: statements.ok ? statements.value : [] };
  });
  return { ...renderer.transaction(placed.map(({ step }) => step)), steps };
}

/** The differences, and what each of them takes: a rebuild, a new definition or a conversion. */
export function startPlanning(request: ScriptRequest): Planning {
  const { direction, from, renderer, using, online } = request;
  const { to, predecessors } = withSuccessors(request);
  const planning: Planning = {
    direction,
    online,
    renderer,
    using,
    before: lookupOf(from),
    after: lookupOf(to),
    diff: diffDesigns(from, to),
    rebuilt: new Set(request.rebuiltEnums),
    redefined: new Set(),
    conversions: new Map(),
    lingering: new Set(),
    predecessors,
    problems: [],
  };
  decideRebuilds(planning);
  return planning;
}

/** Plans one transaction. */
export function planScript(request: ScriptRequest): Outcome<PlannedScript> {
  const { renderer } = request;
  const planning = startPlanning(request);
  const placed = orderedSteps(planning);
  refuseOpenDifferences(planning);

  const told = placed.map(({ step, current }): MigrationStep => ({
    id: stepIdOf(step),
    objectId: planning.predecessors.get(step.object.id) ?? step.object.id,
    summary: describeStep(step, { before: planning.before, current }, planning.rebuilt.has(step.object.id)),
    statements: [],
    hazards: hazardsOf(planning, { step, current }),
  }));
  const { begin, steps, commit } =
    "script" in renderer ? inBatches(planning, renderer, placed, told) : stepByStep(planning, renderer, placed, told);
  if (planning.problems.length > 0) return fail(...planning.problems.slice(0, 100));
  const backup = backupOf(planning, placed, told);
  const script = {
    begin,
    steps: steps.filter(({ statements }) => statements.length > 0),
    commit,
    ...(backup && { backup }),
  };
  return succeed({ script, impatientEnums: impatientEnumsOf(placed, steps) });
}
