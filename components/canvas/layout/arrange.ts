import type { ElkNode } from "elkjs/lib/elk-api";
import type { Color } from "@/lib/schema/kinds";
import { groupBy } from "@/lib/schema/lookup";
import type { Id, Point } from "@/lib/schema/model";
import { BoxIndex } from "../diagram/box-index";
import { boundsOf, CARD_GAP, CARD_WIDTH, COLUMN_GAP, FRAME_PADDING, grown, snap, type Box } from "../diagram/geometry";
import { affinitiesOf, clustersOf, tiesBetween } from "./clusters";
import { inColumns, type ColumnsRequest } from "./columns";
import { subgraph, type Graph, type Tie } from "./graph";

/** The two slow parts of layout, which the page runs in workers. */
export interface Engines {
  elk: (graph: ElkNode) => Promise<ElkNode>;
  columns: (request: ColumnsRequest, onProgress: (done: number) => void) => Promise<Point[]>;
}

/** A card's place, with the whole arrangement's corner at the origin, and a colour for the cards that it belongs with. */
export interface Spot extends Box {
  id: Id;
  color?: Color;
}

const MOST_IN_LAYERS = 24;
/** Layers read best, so they may make the diagram this much larger than columns would. */
const LAYERS_ALLOWANCE = 1.3;
/** In an order that keeps the first few far apart. */
const CLUSTER_COLORS: Color[] = ["blue", "teal", "violet", "orange", "rose", "green", "amber"];

function elkGraph(sizes: { width: number; height: number }[], ties: Tie[], options: Record<string, string>): ElkNode {
  return {
    id: "root",
    layoutOptions: options,
    children: sizes.map(({ width, height }, at) => ({ id: `n${at}`, width, height })),
    edges: ties.map(({ from, to }, at) => ({ id: `e${at}`, sources: [`n${to}`], targets: [`n${from}`] })),
  };
}

function positionsIn({ children = [] }: ElkNode): Point[] {
  return children.map(({ x = 0, y = 0 }) => ({ x, y }));
}

/** Each table to the right of the tables that it points at. */
async function inLayers({ nodes, ties }: Graph, aspect: number, engines: Engines): Promise<Point[]> {
  const sizes = nodes.map(({ height }) => ({ width: CARD_WIDTH, height }));
  const graph = elkGraph(sizes, ties, {
    "elk.algorithm": "layered",
    "elk.aspectRatio": String(aspect),
    "elk.edgeRouting": "POLYLINE",
    "elk.layered.nodePlacement.strategy": "NETWORK_SIMPLEX",
    "elk.layered.spacing.nodeNodeBetweenLayers": String(COLUMN_GAP),
    "elk.spacing.nodeNode": String(CARD_GAP),
    "elk.spacing.componentComponent": String(COLUMN_GAP),
  });
  // With every line at one height, ELK lines related tables up by their tops.
  for (const node of graph.children ?? []) {
    node.layoutOptions = { "elk.portConstraints": "FIXED_POS" };
    node.ports = [
      { id: `${node.id} in`, x: 0, y: 0, layoutOptions: { "elk.port.side": "WEST" } },
      { id: `${node.id} out`, x: CARD_WIDTH, y: 0, layoutOptions: { "elk.port.side": "EAST" } },
    ];
  }
  graph.edges = graph.edges?.map(({ id, sources, targets }) => ({
    id,
    sources: [`${sources[0]} out`],
    targets: [`${targets[0]} in`],
  }));
  return positionsIn(await engines.elk(graph));
}

/** ELK spreads the clusters over the plane, and their cards are then packed into columns around those places. */
async function packed(
  graph: Graph,
  { ties, clusters }: Clustering,
  aspect: number,
  engines: Engines,
  onProgress: (done: number) => void,
): Promise<Point[]> {
  const members = [...groupBy(clusters.keys(), (node) => clusters[node]).values()];
  const between = tiesBetween(ties, (node) => clusters[node] ?? 0);
  const strongest = between.sort((a, b) => b.weight - a.weight).slice(0, 3 * members.length);
  const dots = members.map(() => ({ width: 10, height: 10 }));
  const options = { "elk.algorithm": "stress", "elk.stress.iterationLimit": "40", "elk.force.iterations": "30" };
  const centres = positionsIn(await engines.elk(elkGraph(dots, strongest, options)));
  // Members of a cluster also pull on each other, so that its colour makes one patch.
  const cohesion = members.flatMap((nodes) =>
    nodes.slice(1).map((from, at) => ({ from, to: nodes[Math.floor(at / 3)] ?? from, weight: 0.5 })),
  );
  const request = {
    heights: graph.nodes.map(({ height }) => height),
    ties: [...ties, ...cohesion],
    seeds: clusters.map((cluster) => centres[cluster] ?? { x: 0, y: 0 }),
    aspect,
    tries: Math.min(1000 * graph.nodes.length, 120_000),
  };
  return engines.columns(request, onProgress);
}

interface Clustering {
  ties: Tie[];
  clusters: number[];
}

function spotsAt({ nodes }: Graph, points: readonly Point[]): Spot[] {
  const corner = boundsOf(points);
  return nodes.map(({ id, height }, at) => {
    const { x, y } = points[at] ?? corner;
    return { id, x: snap(x - corner.x), y: snap(y - corner.y), width: CARD_WIDTH, height };
  });
}

/** Gives each cluster the colour that is rarest around it. One without tables stays grey. */
function colored(graph: Graph, spots: Spot[], clusters: readonly number[]): Spot[] {
  const index = new BoxIndex(spots);
  const uses = new Map<Color, number>();
  for (const [, members] of [...groupBy(spots.entries(), ([at]) => clusters[at] ?? 0)].sort(([a], [b]) => a - b)) {
    if (!members.some(([at]) => graph.nodes[at]?.isTable)) continue;
    const around = members.flatMap(([, spot]) => index.within(grown(spot, 2 * COLUMN_GAP)));
    const cost = (color: Color): number =>
      1000 * around.filter((spot) => spot.color === color).length + (uses.get(color) ?? 0);
    const color = CLUSTER_COLORS.reduce((best, other) => (cost(other) < cost(best) ? other : best));
    uses.set(color, (uses.get(color) ?? 0) + 1);
    for (const [, spot] of members) spot.color = color;
  }
  return spots;
}

async function arrangeBlock(
  graph: Graph,
  aspect: number,
  engines: Engines,
  onProgress: (done: number) => void,
): Promise<Spot[]> {
  const ties = affinitiesOf(graph);
  const clusters = clustersOf(graph, ties);
  let spots = spotsAt(graph, await packed(graph, { ties, clusters }, aspect, engines, onProgress));
  if (graph.nodes.length <= MOST_IN_LAYERS) {
    const screenWidthFor = ({ width, height }: Box): number => Math.max(width, height * aspect, 1300);
    const layered = spotsAt(graph, await inLayers(graph, aspect, engines));
    if (screenWidthFor(boundsOf(layered)) <= LAYERS_ALLOWANCE * screenWidthFor(boundsOf(spots))) spots = layered;
  }
  return colored(graph, spots, clusters);
}

/** Lays blocks out in rows, tallest first, with room for a group's frame and name around each. */
function shelved(blocks: Spot[][], aspect: number): Spot[] {
  const gap = 2 * FRAME_PADDING + COLUMN_GAP;
  const sized = blocks.map((spots) => ({ spots, ...grown(boundsOf(spots), gap / 2) }));
  const rowWidth = 1.15 * Math.sqrt(aspect * sized.reduce((area, { width, height }) => area + width * height, 0));
  let [x, y, bottom] = [0, 0, 0];
  return sized
    .sort((a, b) => b.height - a.height)
    .flatMap(({ spots, width, height }) => {
      if (x > 0 && x + width > rowWidth) [x, y] = [0, bottom];
      const placed = spots.map((spot) => ({ ...spot, x: spot.x + x, y: spot.y + y }));
      [x, bottom] = [x + width, Math.max(bottom, y + height)];
      return placed;
    });
}

function blocksOf(graph: Graph): Graph[] {
  return [...groupBy(graph.nodes, (node) => node.groupId).values()].map((nodes) => subgraph(graph, nodes));
}

/** Arranges cards in about the screen's shape, with related ones together and each group in a block of its own. */
export async function arrange(
  graph: Graph,
  aspect: number,
  engines: Engines,
  onProgress: (done: number) => void,
): Promise<Spot[]> {
  const blocks: Spot[][] = [];
  let finished = 0;
  for (const block of blocksOf(graph)) {
    const report = (done: number): void => onProgress((finished + done * block.nodes.length) / graph.nodes.length);
    blocks.push(await arrangeBlock(block, aspect, engines, report));
    finished += block.nodes.length;
  }
  return shelved(blocks, aspect);
}

/** Columns in the design's own order: instant, for when `arrange` is cancelled and the cards still need places. */
export function arrangePlainly(graph: Graph, aspect: number): Spot[] {
  const blocks = blocksOf(graph).map((block) => {
    const heights = block.nodes.map(({ height }) => height);
    const seeds = heights.map((_, at) => ({ x: at, y: at }));
    const points = inColumns({ heights, seeds, ties: [], aspect, tries: 0 }, () => undefined);
    return spotsAt(block, points);
  });
  return shelved(blocks, aspect);
}
