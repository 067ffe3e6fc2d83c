import { GripVertical } from "lucide-react";
import type { ReactNode } from "react";
import { useMay } from "@/components/editor/editor-context";
import type { Card } from "../diagram/cards";
import { HEADER_HEIGHT, ROW_HEIGHT, rowTop } from "../diagram/geometry";

/** One set of handles a card, moved to the row in question, keeps a thousand rows from each having their own. */
export function RowHandles({ card, at }: { card: Card; at: number }): ReactNode {
  if (!useMay("edit")) return null;
  const onHeader = at < 0;
  const top = onHeader ? (HEADER_HEIGHT - ROW_HEIGHT) / 2 : rowTop(at);
  return (
    <div className="pointer-events-none absolute inset-x-0 h-6" style={{ top }}>
      {!onHeader && (
        <span
          data-handle="reorder"
          title="Drag to reorder"
          className="bg-subtle text-faint pointer-events-auto absolute top-1 left-2.5 flex size-4 cursor-grab items-center justify-center rounded"
        >
          <GripVertical className="size-3" />
        </span>
      )}
      {card.kind === "table" &&
        ["-left-3.5", "-right-3.5"].map((side) => (
          <span
            key={side}
            data-handle="relate"
            title="Drag to another table to relate them"
            className={`card-port ${side}`}
          />
        ))}
    </div>
  );
}
