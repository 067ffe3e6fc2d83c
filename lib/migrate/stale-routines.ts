import type { SchemaObject, Step } from "@/lib/dialects/migration";
import { cached, groupBy } from "@/lib/schema/lookup";
import type { Design, SourceObject } from "@/lib/schema/model";
import { isRoutine, isView } from "./dependencies";
import { labelOf } from "./describe";
import { hazard } from "./hazard-list";
import type { Hazard } from "./migration";
import type { Planning } from "./planning";
import { isSucceeded } from "./successors";
import { wordsAnywhereIn } from "./words";

/** The text that no rename reaches: a routine's body, and the arguments that a trigger passes to its function. */
function looseTextOf(source: SourceObject): string {
  const text = source.sql.filter((part) => typeof part === "string").join(" ");
  if (isRoutine(source)) return text;
  return source.kind === "trigger" ? (/\bexecute\s+(?:function|procedure)\b[^(]*\(([^]*)/i.exec(text)?.[1] ?? "") : "";
}

/** Each routine and trigger under every word of that text, with the tables whose rows it is given. */
const routinesByWord = cached(({ sources }: Design) => {
  const calls = sources.flatMap(({ id: own, onId, dependsOn }) =>
    onId ? [own, ...dependsOn].map((id) => ({ id, onId })) : [],
  );
  const callers = groupBy(calls, ({ id }) => id);
  const mentions = sources.flatMap((routine) => {
    const words = wordsAnywhereIn(looseTextOf(routine)).all;
    const tableIds = new Set(callers.get(routine.id)?.map(({ onId }) => onId));
    return [...words].map((word) => ({ word, routine, words, tableIds }));
  });
  return groupBy(mentions, ({ word }) => word);
});

function isNamedInBodies({ kind, value }: SchemaObject): boolean {
  if (kind === "source") return isView(value);
  return ["namespace", "table", "column", "enum", "enumValue", "domain", "sequence"].includes(kind);
}

/** Warns of routines that stay as they are, and name something that this step renames, moves or drops. */
export function staleRoutines(planning: Planning, step: Step): Hazard[] {
  const { before, after, diff } = planning;
  const takesNameAway =
    step.action === "drop"
      ? diff.dropped.has(step.object.id) && !isSucceeded(planning, before.table(step.object.id))
      : step.action === "move" || (step.action === "rename" && !step.aside);
  const old = diff.kept.get(step.object.id)?.before ?? diff.dropped.get(step.object.id);
  if (!takesNameAway || !old || !isNamedInBodies(old)) return [];
  const table = old.kind === "column" ? old.owner : undefined;
  const mentions = routinesByWord(after.design).get(old.value.name?.toLowerCase() ?? "") ?? [];
  return mentions.flatMap(({ routine, words, tableIds }) => {
    const change = diff.kept.get(routine.id);
    const isAboutIt = !table || words.has(table.name.toLowerCase()) || tableIds.has(table.id);
    if (!change || change.differences.has("sql") || !isAboutIt) return [];
    return [hazard("stale-routine", `${labelOf(change.after, after)} seems to name ${labelOf(old, before)}`)];
  });
}
