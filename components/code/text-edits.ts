import { diffLines, diffWordsWithSpace, type ChangeObject } from "diff";
import { changedSpan, type Span } from "@/lib/formats/merge/changed-span";

/** Past this many differences a comparison gives up, and the stretch that holds them is replaced whole. */
const MOST_DIFFERENCES = 1000;

function spansOf(changes: ChangeObject<string>[] | undefined, before: string, after: string): Span[] {
  if (!changes) return [changedSpan(before, after)];
  const spans: Span[] = [];
  let offset = 0;
  let open: Span | undefined;
  for (const { value, added, removed } of changes) {
    if (added || removed) {
      if (!open) spans.push((open = { start: offset, removed: "", added: "" }));
      open[added ? "added" : "removed"] += value;
    } else open = undefined;
    if (!added) offset += value.length;
  }
  return spans;
}

/** Edits that turn one text into another and touch as little as they can, so that a cursor stays by its words. */
export function textEdits(before: string, after: string): Span[] {
  const options = { maxEditLength: MOST_DIFFERENCES };
  return spansOf(diffLines(before, after, options), before, after).flatMap((hunk) =>
    spansOf(diffWordsWithSpace(hunk.removed, hunk.added, options), hunk.removed, hunk.added).map((span) => ({
      ...span,
      start: hunk.start + span.start,
    })),
  );
}
