import { memo, useMemo, type CSSProperties, type ReactNode } from "react";
import { useView } from "@/components/editor/editor-context";
import type { Id, Point } from "@/lib/schema/model";
import { useCanvas } from "../board";
import { isBeforeRelations, type Sight } from "../canvas-store";
import { BoxIndex } from "../diagram/box-index";
import type { Shape } from "../diagram/diagram";
import { overlaps, shifted } from "../diagram/geometry";
import { cssTint } from "../paint/palette";
import { endsPath, linePath, passesThrough } from "../routing/edge-path";
import { liveEdges, type Edge } from "../routing/edges";
import { obstacleOf, withExtra } from "../routing/search";

interface LineProps {
  id: Id;
  line: string;
  ends: string;
  color: string;
  loose?: boolean;
  look?: string;
}

const Line = memo(function Line({ id, line, ends, color, loose, look }: LineProps): ReactNode {
  return (
    <g className="edge" data-edge={id} data-look={look} style={{ "--tint": cssTint(color) } as CSSProperties}>
      <path d={line} fill="none" strokeDasharray={loose ? "6 4" : undefined} />
      {ends && <path d={ends} />}
    </g>
  );
});

function lineOf(edge: Edge, look: string | undefined, withEnds = true): ReactNode {
  const { link, points, color } = edge;
  const ends = withEnds ? endsPath(look === "selected" ? { ...edge, mixed: false } : edge) : "";
  return (
    <Line key={link.id} id={link.id} line={linePath(points)} ends={ends} color={color} loose={link.loose} look={look} />
  );
}

/** The lines in sight, close up. Those that a drag stretches are left to `StretchedEdges`. */
function RestingEdges({ sight }: { sight: Sight }): ReactNode {
  const edges = useCanvas((state) => state.edges);
  const emphasis = useCanvas((state) => state.emphasis);
  const moving = useCanvas((state) => state.moving);
  const marks = useView((view) => view.marks);
  const quiet = useView((view) => isBeforeRelations(view.stage));
  const shown = edges.filter(
    (edge) => !moving?.has(edge.link.from.cardId) && !moving?.has(edge.link.to.cardId) && passesThrough(edge, sight),
  );
  const isLit = ({ link }: Edge): boolean => emphasis.links.has(link.id);
  const plain = emphasis.lit ? "dimmed" : quiet ? "quiet" : undefined;
  return [
    ...shown.filter((edge) => !isLit(edge)).map((edge) => lineOf(edge, marks.get(edge.link.id) ?? plain, !quiet)),
    ...shown.filter(isLit).map((edge) => lineOf(edge, emphasis.selected.has(edge.link.id) ? "selected" : "lit")),
  ];
}

const MOST_STRETCHED = 150;

function StretchedEdges({ sight, moving, by }: { sight: Sight; moving: ReadonlySet<Id>; by: Point }): ReactNode {
  const { shapes } = useCanvas((state) => state.diagram);
  const edges = useCanvas((state) => state.edges);
  const { carried, stretched, obstacles } = useMemo(() => {
    const withEnds = (count: number): Edge[] =>
      edges.filter(({ link }) => Number(moving.has(link.from.cardId)) + Number(moving.has(link.to.cardId)) === count);
    const others = [...shapes.values()].filter(({ id }) => !moving.has(id));
    const links = withEnds(1).map(({ link }) => link);
    return {
      carried: withEnds(2),
      stretched: links.slice(0, MOST_STRETCHED),
      obstacles: new BoxIndex(others.map(obstacleOf)),
    };
  }, [shapes, edges, moving]);

  const shapeOf = (id: Id): Shape | undefined => {
    const shape = shapes.get(id);
    return shape && moving.has(id) ? shifted(shape, by) : shape;
  };
  const origin = shifted(sight, { x: -by.x, y: -by.y });
  const inWay = [...moving]
    .slice(0, 8)
    .flatMap((id) => shapeOf(id) ?? [])
    .map(obstacleOf);
  const { x, y, width, height } = sight;
  // While what is painted keeps its bounds, here those of the invisible rectangle, Chromium keeps its layers.
  return (
    <svg
      aria-hidden
      className="absolute"
      viewBox={`${x} ${y} ${width} ${height}`}
      style={{ left: x, top: y, width, height }}
    >
      <rect x={x} y={y} width={width} height={height} fill="transparent" />
      {sight.near && carried.length > 0 && (
        <g transform={`translate(${by.x} ${by.y})`}>
          {carried.filter((edge) => overlaps(edge, origin)).map((edge) => lineOf(edge, undefined))}
        </g>
      )}
      {liveEdges(stretched, shapeOf, withExtra(obstacles, inWay)).map((edge) => lineOf(edge, "lit", sight.near))}
    </svg>
  );
}

export function EdgeLayer({ sight }: { sight: Sight }): ReactNode {
  const moving = useCanvas((state) => state.moving);
  const movedBy = useCanvas((state) => state.movedBy);
  const hovered = useCanvas((state) => state.hovered?.edge);
  const resting = useMemo(() => sight.near && <RestingEdges sight={sight} />, [sight]);
  return (
    <>
      <svg aria-hidden className="absolute size-px overflow-visible">
        {resting}
      </svg>
      {/* Apart, so that a line that changes at every frame does not have all the others laid out again. */}
      {moving && movedBy && <StretchedEdges sight={sight} moving={moving} by={movedBy} />}
      <svg aria-hidden className="absolute size-px overflow-visible">
        {hovered && lineOf(hovered, "selected")}
      </svg>
    </>
  );
}
