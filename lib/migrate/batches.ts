import type { Batch, BatchRenderer, Step } from "@/lib/dialects/migration";
import { primaryStore } from "@/lib/schema/create";
import { labelOf } from "./describe";
import { inEngineWords } from "./engine-hazards";
import { hazard } from "./hazard-list";
import type { MigrationScript, MigrationStep } from "./migration";
import type { Planning } from "./planning";
import type { PlacedStep } from "./steps";

function takesExpression({ action, object }: Step): boolean {
  if (object.kind !== "column" || object.value.generated) return false;
  return action === "setNullable" ? !object.value.nullable : ["create", "convert", "fill"].includes(action);
}

/** Lets the engine gather the steps into batches. Each batch tells what its steps do, and carries their hazards. */
export function inBatches(
  planning: Planning,
  renderer: BatchRenderer,
  placed: readonly PlacedStep[],
  told: readonly MigrationStep[],
): MigrationScript {
  const { before, after, using, rebuilt, lingering, online } = planning;
  const places = new Map(placed.map(({ step }, at) => [step, at]));
  const namesAt = (step: Step): Planning["after"] => placed[places.get(step) ?? -1]?.current ?? after;
  const plan = { before, after, using, rebuilt, lingering, online, namesAt, steps: [...places.keys()] };
  const { begin, batches, commit, refusals } = renderer.script(plan);
  const messages = refusals.map(({ object, reason }) => `Cannot migrate ${labelOf(object, after)}: ${reason}.`);
  for (const message of new Set(messages)) planning.problems.push({ message });

  const { kind } = primaryStore(after.design);
  const merge = ({ id, objectId, steps, lead, statements, hazards: own = [] }: Batch): MigrationStep => {
    const parts = steps.flatMap((step) => {
      const part = told[places.get(step) ?? -1];
      const label = labelOf(step.object, namesAt(step));
      return part ? [{ ...part, hazards: part.hazards.flatMap((item) => inEngineWords(kind, item, label)) }] : [];
    });
    // A table that is copied is copied once, whatever the number of causes.
    const isCopied = own.some(({ code }) => code === "rewrite-table");
    const hazards = [
      ...parts
        .flatMap((part) => part.hazards)
        .filter(({ code }) => !isCopied || (code !== "rewrite-table" && code !== "volatile-default")),
      ...own.flatMap(({ code, subject }) => inEngineWords(kind, hazard(code, subject), subject)),
    ];
    const summary = [lead ?? [], parts.map((part) => part.summary)].flat().join(" ");
    const columnIds = [...new Set(steps.filter(takesExpression).map(({ object }) => object.id))];
    return { id, objectId, ...(columnIds.length > 0 && { columnIds }), summary, statements, hazards };
  };
  return { begin, steps: batches.map(merge), commit };
}
