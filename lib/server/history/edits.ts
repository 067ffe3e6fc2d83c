import { changedPart } from "@/lib/collab/difference";
import { changedKeys } from "@/lib/collab/document-format";
import type { Change } from "@/lib/collab/revert";
import { findTarget } from "@/lib/collab/targets";
import { subjectsOf } from "@/lib/review/subjects";
import type { Stage } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";

/** What a run of edits did to one object. */
export interface Touch {
  id: string;
  type: "added" | "changed" | "removed";
  name: string;
}

const NAMED_LISTS = ["tables", "enums", "relations", "sources"] as const;
const OTHER_NAMES: Record<string, string> = { name: "the design's name", review: "the notes", formats: "the settings" };

/** Moving and colouring things touches nothing. */
export function touchesOf({ before, after }: Change): Touch[] {
  const keys = changedKeys(before, after).filter((key) => key !== "layout");
  if (keys.length === 0) return [];
  const idsIn = (design: Design): Set<string> =>
    new Set(NAMED_LISTS.flatMap((list) => design[list].map(({ id }) => id)));
  const [was, is] = [idsIn(changedPart(before, after)), idsIn(changedPart(after, before))];
  const objects = [...new Set([...is, ...was])].map((id): Touch => {
    const type = !was.has(id) ? "added" : is.has(id) ? "changed" : "removed";
    return { id, type, name: findTarget(is.has(id) ? after : before, id)?.name ?? "" };
  });
  const others = keys.filter((key) => !NAMED_LISTS.some((list) => list === key));
  return [...objects, ...others.map((id): Touch => ({ id, type: "changed", name: OTHER_NAMES[id] ?? `the ${id}` }))];
}

/** The net effect: what was added and then changed is added, and what was added and then removed was never there. */
export function addTouches(run: Map<string, Touch>, touches: Iterable<Touch>): void {
  for (const touch of touches) {
    const earlier = run.get(touch.id)?.type;
    if (earlier === "added" && touch.type === "removed") run.delete(touch.id);
    else if (earlier === "added") run.set(touch.id, { ...touch, type: "added" });
    else run.set(touch.id, earlier && touch.type === "added" ? { ...touch, type: "changed" } : touch);
  }
}

/** Those of `stages` whose content the change has altered. */
export function stagesChangedBy({ before, after }: Change, stages: readonly Stage[]): Stage[] {
  if (stages.length === 0) return [];
  const [was, is] = [changedPart(before, after), changedPart(after, before)];
  const fingerprints = (part: Design, stage: Stage): string =>
    subjectsOf(part, stage)
      .map(({ fingerprint }) => fingerprint)
      .join();
  return stages.filter((stage) => fingerprints(was, stage) !== fingerprints(is, stage));
}
