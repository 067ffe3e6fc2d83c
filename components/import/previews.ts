import type { Import } from "@/lib/formats/import";
import { ImportInto, type ImportChoices } from "@/lib/formats/merge/import-into";
import type { Difference } from "@/lib/formats/merge/three-way";
import { changesBetween, type Change } from "@/lib/review/changes";
import type { Item } from "@/lib/review/items";
import { subjectsOf } from "@/lib/review/subjects";
import { newId } from "@/lib/schema/ids";
import { STAGES } from "@/lib/schema/kinds";
import type { LikelyRename } from "@/lib/schema/match";
import type { Design } from "@/lib/schema/model";
import { succeed, type Notice, type Outcome } from "@/lib/schema/outcome";

export interface ImportPreview {
  difference: Difference;
  /** The difference in a reviewer's words. The parts of a table that comes or goes whole are not listed. */
  changes: Change[];
  /** What converting the file to the design's database loses. */
  notices: Notice[];
  questions: LikelyRename[];
}

function itemsOf(design: Design): Item[] {
  return STAGES.flatMap((stage) => subjectsOf(design, stage).flatMap(({ content }) => content));
}

function changesOf({ before, after }: Difference): Change[] {
  const all = before === after ? [] : changesBetween(itemsOf(before), itemsOf(after));
  const whole = new Set(all.flatMap(({ type, item }) => (type === "changed" ? [] : [item.id])));
  return all.filter(({ type, item }) => type === "changed" || !whole.has(item.ownerId ?? ""));
}

/** Does the slow part once. The function that it gives previews the import for any choices. */
export async function prepareImport(
  design: Design,
  file: Import,
): Promise<(choices: ImportChoices) => Outcome<ImportPreview>> {
  const merge = await ImportInto.prepare(design, file, newId());
  return (choices) => {
    const plan = merge.plan(choices);
    if (!plan.ok) return plan;
    const difference = { before: design, after: plan.value.design };
    return succeed({
      difference,
      changes: changesOf(difference),
      notices: merge.notices,
      questions: plan.value.questions,
    });
  };
}
