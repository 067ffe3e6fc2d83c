import type { Step } from "@/lib/dialects/migration";
import { cached, groupBy } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import { isRoutine } from "./dependencies";
import { labelOf } from "./describe";
import { hazard } from "./hazard-list";
import type { Hazard } from "./migration";
import type { Planning } from "./planning";
import { wordsAnywhereIn } from "./words";

/** Each routine under every word of its text, with the tables whose triggers call it. */
const routinesByWord = cached(({ sources }: Design) => {
  const calls = sources.flatMap(({ onId, dependsOn }) => (onId ? dependsOn.map((id) => ({ id, onId })) : []));
  const callers = groupBy(calls, ({ id }) => id);
  const mentions = sources.filter(isRoutine).flatMap((routine) => {
    const words = wordsAnywhereIn(routine.sql.filter((part) => typeof part === "string").join(" ")).all;
    const tableIds = new Set(callers.get(routine.id)?.map(({ onId }) => onId));
    return [...words].map((word) => ({ word, routine, words, tableIds }));
  });
  return groupBy(mentions, ({ word }) => word);
});

/** Warns of routines that stay as they are, and name a table or a column that this step renames or drops. */
export function staleRoutines({ before, after, diff }: Planning, step: Step): Hazard[] {
  const takesNameAway =
    step.action === "drop" ? diff.dropped.has(step.object.id) : step.action === "rename" && !step.aside;
  const old = diff.kept.get(step.object.id)?.before ?? diff.dropped.get(step.object.id);
  if (!takesNameAway || (old?.kind !== "table" && old?.kind !== "column")) return [];
  const { value, owner } = old;
  return (routinesByWord(after.design).get(value.name.toLowerCase()) ?? []).flatMap(({ routine, words, tableIds }) => {
    const change = diff.kept.get(routine.id);
    const isAboutIt = !owner || words.has(owner.name.toLowerCase()) || tableIds.has(owner.id);
    if (!change || change.differences.has("sql") || !isAboutIt) return [];
    return [hazard("stale-routine", `${labelOf(change.after, after)} seems to name ${labelOf(old, before)}`)];
  });
}
