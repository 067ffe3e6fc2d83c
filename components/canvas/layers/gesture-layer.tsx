import type { ReactNode } from "react";
import { useCanvas } from "../board";
import type { CanvasState } from "../canvas-store";
import type { Diagram } from "../diagram/diagram";
import { HEADER_HEIGHT, ROW_HEIGHT, rowTop } from "../diagram/geometry";
import { linePath } from "../routing/edge-path";
import { anchorOf } from "../routing/edges";
import { elbowRoute } from "../routing/search";

function NewRelation({
  shapes,
  from,
  to,
  at,
}: Pick<Diagram, "shapes"> & NonNullable<CanvasState["linking"]>): ReactNode {
  const [source, target] = [shapes.get(from.cardId), shapes.get(to?.cardId ?? "")];
  if (!source) return null;
  const end = target ? anchorOf(target, to?.rowId) : { left: at.x, right: at.x, y: at.y };
  const height = to?.rowId ? ROW_HEIGHT : HEADER_HEIGHT;
  return (
    <>
      <path d={linePath(elbowRoute(anchorOf(source, from.rowId), end))} fill="none" strokeDasharray="6 4" />
      {target ? (
        <rect x={target.x} y={end.y - height / 2} width={target.width} height={height} rx={6} />
      ) : (
        <circle cx={at.x} cy={at.y} r={4} fillOpacity={1} />
      )}
    </>
  );
}

/** What a gesture shows above the cards until it ends. */
export function GestureLayer({ zoom }: { zoom: number }): ReactNode {
  const shapes = useCanvas((state) => state.diagram.shapes);
  const guides = useCanvas((state) => state.guides);
  const box = useCanvas((state) => state.marquee ?? state.resizing);
  const linking = useCanvas((state) => state.linking ?? (state.proposal?.to && state.proposal));
  const reordering = useCanvas((state) => state.reordering);
  const reordered = shapes.get(reordering?.cardId ?? "");
  return (
    <svg
      aria-hidden
      className="stroke-accent fill-accent absolute z-10 size-px overflow-visible"
      fillOpacity={0.08}
      strokeWidth={1.5 / zoom}
    >
      {guides?.map(({ x, y, width, height }, at) => (
        <path key={at} d={`M${x} ${y}l${width} ${height}`} opacity={0.5} />
      ))}
      {box && <rect {...box} rx={4} />}
      {linking && <NewRelation shapes={shapes} {...linking} />}
      {reordering && reordered && (
        <path
          d={`M${reordered.x + 6} ${reordered.y + rowTop(reordering.before)}h${reordered.width - 12}`}
          strokeWidth={2.5}
          strokeLinecap="round"
        />
      )}
    </svg>
  );
}
