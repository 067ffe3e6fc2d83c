import clsx from "clsx";
import { useLayoutEffect, useMemo, useRef, type ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import { useView } from "@/components/editor/editor-context";
import type { Point } from "@/lib/schema/model";
import { useCanvas } from "../board";
import { dragOrigin, isBeforeRelations, type Sight } from "../canvas-store";
import type { Frame } from "../diagram/diagram";
import { boundsOf, grown, overlaps, type Box } from "../diagram/geometry";
import { drawDiagram, type Picture } from "../paint/draw-diagram";
import type { Palette } from "../paint/palette";
import { penOn } from "../paint/pen";
import type { Edge } from "../routing/edges";

/** The part of `limit` that the picture covers, on whole pixels so that the bitmap is not resampled. */
function areaOf({ shapes, frames, edges }: Picture, limit: Box, zoom: number): Box {
  const all = grown(boundsOf([...shapes, ...frames, ...edges]), 80 / zoom);
  const onPixel = (value: number): number => Math.round(value * zoom) / zoom;
  const [x, y] = [onPixel(Math.max(all.x, limit.x)), onPixel(Math.max(all.y, limit.y))];
  const right = onPixel(Math.min(all.x + all.width, limit.x + limit.width));
  const bottom = onPixel(Math.min(all.y + all.height, limit.y + limit.height));
  return { x, y, width: Math.max(0, right - x), height: Math.max(0, bottom - y) };
}

interface BitmapProps {
  picture: Picture;
  area: Box;
  zoom: number;
  palette: Palette;
  offset?: Point;
}

/** It lies in the diagram's own coordinates, so panning, zooming and dragging move it without painting it again. */
function Bitmap({ picture, area, zoom, palette, offset }: BitmapProps): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { x, y, width, height } = area;
  useLayoutEffect(() => {
    const box = { x, y, width, height };
    const pen = canvas.current && penOn(canvas.current, box, zoom * devicePixelRatio);
    const reach = grown(box, 80 / zoom);
    const within = <Item extends Box>(items: readonly Item[]): Item[] => items.filter((item) => overlaps(item, reach));
    if (pen)
      drawDiagram(pen, { ...picture, shapes: within(picture.shapes), edges: within(picture.edges) }, palette, zoom);
  }, [picture, x, y, width, height, zoom, palette]);
  const transform = `translate(${x + (offset?.x ?? 0)}px, ${y + (offset?.y ?? 0)}px) scale(${1 / zoom})`;
  return (
    <canvas
      ref={canvas}
      className={clsx("absolute origin-top-left", offset && "gliding")}
      style={{ transform, width: width * zoom, height: height * zoom }}
    />
  );
}

/** The diagram from afar: one bitmap, and a second for the cards in a drag. */
export function FarLayer({ sight, palette }: { sight: Sight; palette: Palette }): ReactNode {
  const diagram = useCanvas((state) => state.diagram);
  const edges = useCanvas((state) => state.edges);
  const emphasis = useCanvas((state) => state.emphasis);
  const moving = useCanvas((state) => state.moving);
  const movedBy = useCanvas((state) => state.movedBy);
  const origin = useCanvas(useShallow(dragOrigin));
  const marks = useView((view) => view.marks);
  const problems = useView((view) => view.problems);
  const quiet = useView((view) => isBeforeRelations(view.stage));

  const [resting, moved] = useMemo(() => {
    const isMoving = (id: string): boolean => !!moving?.has(id);
    return [false, true].map((wanted): Picture => {
      const hasEdge = ({ link }: Edge): boolean =>
        isMoving(link.from.cardId) === wanted && isMoving(link.to.cardId) === wanted;
      const hasFrame = ({ memberIds }: Frame): boolean => memberIds.every(isMoving) === wanted;
      const shapes = [...diagram.shapes.values()].filter(({ id }) => isMoving(id) === wanted);
      return {
        shapes,
        edges: edges.filter(hasEdge),
        frames: diagram.frames.filter(hasFrame),
        emphasis,
        marks,
        problems,
        quiet,
        rough: sight.rough,
      };
    }) as [Picture, Picture];
  }, [diagram, edges, emphasis, moving, marks, problems, quiet, sight.rough]);

  const { zoom } = sight;
  const restingArea = useMemo(() => areaOf(resting, sight, sight.zoom), [resting, sight]);
  return (
    <>
      <Bitmap picture={resting} area={restingArea} zoom={zoom} palette={palette} />
      {origin && (
        <Bitmap picture={moved} area={areaOf(moved, origin, zoom)} zoom={zoom} palette={palette} offset={movedBy} />
      )}
    </>
  );
}
