import { MessageSquare } from "lucide-react";
import type { ReactNode } from "react";
import { useCanvas } from "@/components/canvas/board";
import { ROW_HEIGHT, rowTop } from "@/components/canvas/diagram/geometry";
import { useDesign, useEditor, useTeam } from "@/components/editor/editor-context";
import { count } from "@/components/ui/count";
import { findTarget } from "@/lib/collab/targets";
import { findById, groupBy, lookupOf } from "@/lib/schema/lookup";
import { OverCards } from "./over-cards";

/** A pin for each card and row with open threads. A relation's is on its first column, and an index's on its table. */
export function CommentPins(): ReactNode {
  const { viewStore } = useEditor();
  const threads = useTeam((state) => state.threads) ?? [];
  const design = useDesign((current) => current);
  const shapes = useCanvas((state) => state.diagram.shapes);
  const near = useCanvas((state) => state.sight?.near);
  const moving = useCanvas((state) => state.moving);

  const placed = threads.flatMap(({ targetId, resolvedBy }) => {
    const target = resolvedBy === null ? findTarget(design, targetId) : undefined;
    const shape = shapes.get(target?.cardId ?? "");
    if (!target || !shape || moving?.has(shape.id)) return [];
    const rowId = lookupOf(design).relation(targetId)?.columnIds[0] ?? targetId;
    return { target, shape, row: near ? findById(shape.card.rows, rowId) : undefined };
  });
  const pins = [...groupBy(placed, ({ shape, row }) => (row ?? shape).id)];
  return (
    <OverCards>
      {pins.map(([key, [first, ...more]]) => {
        if (!first) return null;
        const { shape, row } = first;
        const label = `${count(more.length + 1, "open thread")} on ${shape.card.name}${row ? `.${row.name}` : ""}`;
        return (
          <button
            key={key}
            type="button"
            aria-label={label}
            title={label}
            onClick={() =>
              viewStore.setState({ selection: [shape.id], partId: row?.id, panel: "comments", panelShown: true })
            }
            style={{
              left: shape.x + shape.width - 4,
              top: shape.y + (row ? rowTop(shape.card.rows.indexOf(row)) + ROW_HEIGHT / 2 : 4),
            }}
            className="nopan bg-accent-solid text-on-accent text-2xs shadow-card pointer-events-auto absolute flex h-5 origin-bottom-left -translate-y-full scale-(--pixel) items-center gap-1 rounded-full rounded-bl-none px-1.5 font-semibold"
          >
            <MessageSquare className="size-3" strokeWidth={2.5} />
            {more.length + 1}
          </button>
        );
      })}
    </OverCards>
  );
}
