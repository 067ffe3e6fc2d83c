import { cached, groupBy } from "@/lib/schema/lookup";
import type { Id, Point } from "@/lib/schema/model";
import { BoxIndex } from "../diagram/box-index";
import { withTitleRoom, type Diagram, type Shape } from "../diagram/diagram";
import {
  boundsOf,
  CARD_GAP,
  COLUMN_GAP,
  grown,
  HEADER_HEIGHT,
  ROW_HEIGHT,
  rowTop,
  type Box,
} from "../diagram/geometry";
import type { Link } from "../diagram/links";
import { emptyLanes, inLanes, takeLanes } from "./lanes";
import { elbowRoute, obstacleOf, searchRoute, isClearAlong, type Anchor, type Obstacles } from "./search";

/** A link with its route. The box encloses the line and its ends. */
export interface Edge extends Box {
  link: Link;
  points: readonly Point[];
  /** Its target's colour. */
  color: string;
  /** It ends where both optional and required relations do, so the shared end can only say "one". */
  mixed?: boolean;
}

interface Route {
  /** The anchors that it was found for. */
  ends: string;
  points: readonly Point[];
}

export interface Routes {
  /** The shapes that they go around. */
  shapes: Diagram["shapes"];
  byLink: ReadonlyMap<Id, Route>;
}

export const NO_ROUTES: Routes = { shapes: new Map(), byLink: new Map() };

type ShapeOf = (id: Id) => Shape | undefined;

export function anchorOf({ x, y, width, card }: Shape, rowId?: Id): Anchor {
  const at = card.rows.findIndex((row) => row.id === rowId);
  return { left: x, right: x + width, y: y + (at < 0 ? HEADER_HEIGHT / 2 : rowTop(at) + ROW_HEIGHT / 2) };
}

function anchorsOf({ from, to }: Link, shapeOf: ShapeOf): [Anchor, Anchor] | undefined {
  const [source, target] = [shapeOf(from.cardId), shapeOf(to.cardId)];
  if (!source || !target) return undefined;
  const [start, end] = [anchorOf(source, from.rowId), anchorOf(target, to.rowId)];
  // A self-reference whose rows are hidden still needs two heights to make a loop.
  return [source === target && start.y === end.y ? { ...start, y: start.y + ROW_HEIGHT } : start, end];
}

function spell([from, to]: [Anchor, Anchor]): string {
  return `${from.left} ${from.y} ${to.left} ${to.y}`;
}

export const obstaclesOf = cached((diagram: Diagram): Obstacles => {
  return new BoxIndex([...diagram.shapes.values()].map(withTitleRoom).map(obstacleOf));
});

function isSameBox(a: Box, b: Box | undefined): boolean {
  return a.x === b?.x && a.y === b.y && a.width === b.width && a.height === b.height;
}

/** Around the cards that have come, gone or moved: a route through here may now be blocked, or longer than it need be. */
function disturbed(before: Diagram["shapes"], now: Diagram["shapes"]): Obstacles {
  const missingFrom = (others: Diagram["shapes"], shapes: Diagram["shapes"]): Shape[] =>
    [...shapes.values()].filter((shape) => !isSameBox(shape, others.get(shape.id)));
  const changed = [...missingFrom(now, before), ...missingFrom(before, now)];
  return new BoxIndex(changed.map((shape) => grown(withTitleRoom(shape), COLUMN_GAP - 8, CARD_GAP)));
}

/** Routes every link that is always drawn, pausing after each search. Routes far from any change stay as they are. */
export function* routeAll(diagram: Diagram, previous: Routes): Generator<undefined, Routes> {
  const { shapes, links } = diagram;
  const changes = disturbed(previous.shapes, shapes);
  const lanes = emptyLanes();
  const byLink = new Map<Id, Route>();
  const missing = links.flatMap((link) => {
    const anchors = link.kind !== "use" && anchorsOf(link, (id) => shapes.get(id));
    if (!anchors) return [];
    const [ends, bundle] = [spell(anchors), `${link.to.cardId} ${anchors[1].y}`];
    const last = previous.byLink.get(link.id);
    if (last?.ends !== ends || !isClearAlong(changes, last.points)) return { id: link.id, anchors, ends, bundle };
    takeLanes(last.points, bundle, lanes);
    byLink.set(link.id, last);
    return [];
  });
  const obstacles = obstaclesOf(diagram);
  for (const { id, anchors, ends, bundle } of missing) {
    const found = searchRoute(obstacles, ...anchors);
    byLink.set(id, { ends, points: found ? inLanes(found, bundle, obstacles, lanes) : elbowRoute(...anchors) });
    yield;
  }
  return { shapes, byLink };
}

/** Whether the edges of one diagram are those of the other too, as they are after a rename. */
export function edgesAlike(a: Diagram, b: Diagram): boolean {
  if (a.shapes.size !== b.shapes.size || a.links.length !== b.links.length) return false;
  for (const shape of a.shapes.values()) {
    const other = b.shapes.get(shape.id);
    if (other === shape) continue;
    if (other?.color !== shape.color || !isSameBox(shape, other)) return false;
    if (shape.card.rows.some(({ id }, at) => id !== other.card.rows[at]?.id)) return false;
  }
  return a.links.every((link, at) => link === b.links[at] || JSON.stringify(link) === JSON.stringify(b.links[at]));
}

const boxOf = cached((points: readonly Point[]) => grown(boundsOf(points), 12));

function edgeAlong(link: Link, points: readonly Point[], color = "slate"): Edge {
  const { x, y, width, height } = boxOf(points);
  return { x, y, width, height, link, points, color };
}

/** The edges that are always drawn. A link whose route is not ready yet takes the direct way. */
export function edgesOf({ links, shapes }: Diagram, routes: Routes): Edge[] {
  const edges = links.flatMap((link) => {
    const anchors = link.kind !== "use" && anchorsOf(link, (id) => shapes.get(id));
    if (!anchors) return [];
    const route = routes.byLink.get(link.id);
    const points = route?.ends === spell(anchors) ? route.points : elbowRoute(...anchors);
    return edgeAlong(link, points, shapes.get(link.to.cardId)?.color);
  });
  for (const sharing of groupBy(edges, ({ points }) => `${points.at(-1)?.x} ${points.at(-1)?.y}`).values()) {
    const mixed = sharing.some(({ link }) => link.optional !== sharing[0]?.link.optional);
    for (const edge of sharing) edge.mixed = mixed;
  }
  return edges;
}

const MOST_LIVE_SEARCHES = 24;

/** Routes a few links at once, apart from the rest: those of a card in motion, or those that only a selection shows. */
export function liveEdges(links: readonly Link[], shapeOf: ShapeOf, obstacles: Obstacles): Edge[] {
  const lanes = emptyLanes();
  return links.flatMap((link) => {
    const anchors = anchorsOf(link, shapeOf);
    if (!anchors) return [];
    const found = links.length <= MOST_LIVE_SEARCHES && searchRoute(obstacles, ...anchors);
    const points = found ? inLanes(found, link.to.cardId, obstacles, lanes) : elbowRoute(...anchors);
    return edgeAlong(link, points, shapeOf(link.to.cardId)?.color);
  });
}
