import type { CSSProperties, ReactNode } from "react";
import { useCanvas } from "../board";
import { TextField } from "../cards/text-field";
import { framesOf } from "../diagram/diagram";
import { shifted } from "../diagram/geometry";
import { cssTint } from "../paint/palette";

/** Groups' frames, close up. They follow their members through a drag. */
export function FrameLayer(): ReactNode {
  const { frames, shapes } = useCanvas((state) => state.diagram);
  const selected = useCanvas((state) => state.emphasis.selected);
  const editing = useCanvas((state) => state.editing);
  const moving = useCanvas((state) => state.moving);
  const movedBy = useCanvas((state) => (frames.length ? state.movedBy : undefined));
  const shown = movedBy
    ? framesOf(
        frames.map(({ group }) => group),
        [...shapes.values()].map((shape) => (moving?.has(shape.id) ? shifted(shape, movedBy) : shape)),
      )
    : frames;
  return shown.map(({ group, x, y, width, height, color }) => (
    <div
      key={group.id}
      role="group"
      aria-label={`group ${group.name}`}
      className="frame"
      data-selected={selected.has(group.id) || undefined}
      style={{ left: x, top: y, width, height, "--tint": cssTint(color) } as CSSProperties}
    >
      <div className="frame-name" title={group.comment}>
        {editing?.id === group.id ? (
          <TextField editing={editing} label="Group name" value={group.name} className="-ml-1 w-56" />
        ) : (
          <span className="truncate">{group.name}</span>
        )}
      </div>
    </div>
  ));
}
