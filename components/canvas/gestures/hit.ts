import type { Id, Point } from "@/lib/schema/model";
import type { Board } from "../board";
import { shapeIndexOf, TALLEST_TITLE, withTitleRoom, type Frame, type Shape } from "../diagram/diagram";
import { encloses, grown, overlaps, ROW_HEIGHT, rowTop } from "../diagram/geometry";
import { NAMES_ZOOM } from "../paint/draw-card";
import { distanceTo } from "../routing/edge-path";
import type { Edge } from "../routing/edges";

/** What is under a point. It comes from geometry, not from elements, so that it is the same close up and from afar. */
export interface Hit {
  shape?: Shape;
  rowId?: Id;
  edge?: Edge;
  /** Only a group's name takes the pointer: its inside pans like the rest of the canvas. */
  frame?: Frame;
}

const EDGE_REACH = 5;

export function hitAt({ store, camera }: Board, point: Point, reach = 1): Hit {
  const { diagram, edges, emphasis, sight } = store.getState();
  const { zoom } = camera;
  const spot = grown({ ...point, width: 0, height: 0 }, reach);
  const under = shapeIndexOf(diagram)
    .within(grown(spot, 0, TALLEST_TITLE))
    .filter((each) => overlaps(sight?.near ? each : withTitleRoom(each), spot));
  const shape = under.findLast(({ id }) => emphasis.selected.has(id)) ?? under.at(-1);
  if (shape) {
    const row = sight?.near ? shape.card.rows[Math.floor((point.y - shape.y - rowTop(0)) / ROW_HEIGHT)] : undefined;
    return { shape, rowId: shape.card.kind === "view" ? undefined : row?.id };
  }
  const height = Math.max(32, 22 / zoom);
  const frame = diagram.frames.find(({ x, y, width }) =>
    encloses({ x, y: y - height, width, height: height + 8 }, point),
  );
  if (frame || zoom < NAMES_ZOOM) return { frame };
  const near = edges
    .filter((edge) => edge.link.kind === "relation" && encloses(edge, point))
    .map((edge) => ({ edge, distance: distanceTo(edge, point) - (emphasis.links.has(edge.link.id) ? 1 : 0) }))
    .filter(({ distance }) => distance <= EDGE_REACH / zoom);
  return { edge: near.sort((a, b) => a.distance - b.distance)[0]?.edge };
}

export function idOf({ shape, edge, frame }: Hit): Id | undefined {
  return shape?.id ?? edge?.link.id ?? frame?.group.id;
}
