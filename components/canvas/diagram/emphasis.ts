import { findById } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { linksAt, type Diagram } from "./diagram";

/** What a selection brings forward. */
export interface Emphasis {
  selected: ReadonlySet<Id>;
  /** The cards that keep their colour while the rest are dimmed. Absent when nothing is dimmed. */
  lit?: ReadonlySet<Id>;
  links: ReadonlySet<Id>;
  /** The rows at the ends of those links. */
  rows: ReadonlySet<Id>;
}

/** One selected card lights its neighbours, and one selected relation its two tables. */
export function emphasisOf(diagram: Diagram, selection: readonly Id[]): Emphasis {
  const [only] = selection.length === 1 ? selection : [];
  const chosen = selection.flatMap((id) => findById(diagram.links, id) ?? []);
  const links = only && diagram.shapes.has(only) ? linksAt(diagram, only) : chosen;
  const ends = links.flatMap(({ from, to }) => [from, to]);
  return {
    selected: new Set(selection),
    lit: only && links.length ? new Set(ends.map(({ cardId }) => cardId)) : undefined,
    links: new Set(links.map(({ id }) => id)),
    rows: new Set(
      links.flatMap(({ kind, from, to }) => (kind === "relation" ? [from.rowId ?? "", to.rowId ?? ""] : [])),
    ),
  };
}
