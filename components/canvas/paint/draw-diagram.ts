import type { ViewState } from "@/components/editor/view-store";
import { groupBy } from "@/lib/schema/lookup";
import { BoxIndex } from "../diagram/box-index";
import type { Frame, Shape } from "../diagram/diagram";
import type { Emphasis } from "../diagram/emphasis";
import { boundsOf, centreOf, encloses, grown, type Box } from "../diagram/geometry";
import { endsPath, linePath } from "../routing/edge-path";
import type { Edge } from "../routing/edges";
import { drawCard, NAMES_ZOOM } from "./draw-card";
import { faded, MARK_LOOKS, mix, type Palette } from "./palette";
import type { Pen } from "./pen";
import { textWidth, truncated } from "./text-fit";

export interface Picture extends Partial<Pick<ViewState, "marks" | "problems">> {
  shapes: readonly Shape[];
  edges: readonly Edge[];
  frames: readonly Frame[];
  emphasis?: Emphasis;
  /** Lines are faint and have no ends while the review is not about relations yet. */
  quiet?: boolean;
  /** Rows are bars, whatever the zoom. */
  rough?: boolean;
}

const ENDS_ZOOM = 0.3;

function drawFrame(pen: Pen, frame: Frame, palette: Palette, zoom: number, selected: boolean): void {
  const tint = palette.tint(frame.color);
  const stroke = selected ? palette.accent : mix(tint, 0.4, palette.canvas);
  pen.rect(frame, 16, { fill: mix(tint, 0.07, palette.canvas), stroke, width: (selected ? 2 : 1) / zoom });
  const font = { size: Math.max(14, 11 / zoom), bold: true };
  const name = truncated(frame.group.name, font, frame.width);
  pen.text(name, { x: frame.x + 8, y: frame.y - font.size }, { ...font, fill: mix(tint, 0.6, palette.ink) });
}

function drawEdges(pen: Pen, { edges, emphasis, marks, quiet }: Picture, palette: Palette, zoom: number): void {
  const isLit = (edge: Edge): boolean => !!emphasis?.links.has(edge.link.id);
  const strength = emphasis?.lit ? 0.2 : zoom < NAMES_ZOOM ? 0.3 : quiet ? 0.5 : 0.8;
  const { true: lit = [], false: rest = [] } = Object.fromEntries(groupBy(edges, (edge) => String(isLit(edge))));
  for (const edge of [...rest, ...lit]) {
    const mark = marks?.get(edge.link.id);
    const plain = mix(mix(palette.tint(edge.color), 0.6, palette.edge), strength, palette.canvas);
    const stroke = mark ? palette[MARK_LOOKS[mark].tone] : isLit(edge) ? palette.accent : plain;
    // A line of under one pixel takes the rasteriser's fast path, which matters with thousands of them.
    const width = Math.max(1.5 * Math.min(1, zoom), mark || isLit(edge) ? 1.5 : 0.95) / zoom;
    pen.path(linePath(edge.points), { stroke, width, dashed: edge.link.loose && zoom >= NAMES_ZOOM });
    if (zoom >= ENDS_ZOOM && !quiet) pen.path(endsPath(edge), { stroke, width, fill: palette.canvas });
  }
}

function drawBadge(pen: Pen, x: number, y: number, sign: string, fill: string, palette: Palette, zoom: number): void {
  const radius = (zoom < NAMES_ZOOM ? 2.5 : 5) / zoom;
  pen.rect(grown({ x, y, width: 0, height: 0 }, radius), radius, { fill });
  if (zoom < NAMES_ZOOM) return;
  pen.text(sign, { x, y }, { size: 8.5 / zoom, bold: true, fill: palette.raised, align: "middle" });
}

/** Where cards are too small for names, a few are named as towns are on a map: the selected and the best connected. */
function drawLandmarks(pen: Pen, { shapes, edges, emphasis }: Picture, palette: Palette, zoom: number): void {
  const pointingAt = groupBy(edges, ({ link }) => link.to.cardId);
  const rank = ({ id }: Shape): number => (emphasis?.selected.has(id) ? 1e6 : (pointingAt.get(id)?.length ?? 0));
  const named = shapes.filter(({ id, card }) => card.kind === "table" && (emphasis?.lit?.has(id) ?? true));
  const font = { size: 10.5 / zoom, bold: true };
  const bounds = grown(boundsOf(shapes), 16 / zoom);
  const taken = new BoxIndex<Box>();
  for (const shape of named.sort((a, b) => rank(b) - rank(a)).slice(0, 240)) {
    const name = truncated(shape.card.name, font, 140 / zoom);
    const centre = centreOf(shape);
    const label = grown({ ...centre, width: 0, height: 0 }, textWidth(name, font) / 2 + 5 / zoom, 8.5 / zoom);
    if (!emphasis?.lit && !encloses(bounds, label)) continue;
    if (taken.within(emphasis?.lit ? label : grown(label, 28 / zoom)).length) continue;
    taken.add(label);
    pen.rect(label, 4 / zoom, { fill: palette.raised, stroke: palette.tint(shape.color), width: 1 / zoom });
    pen.text(name, centre, { ...font, fill: palette.ink, align: "middle" });
  }
}

export function drawDiagram(pen: Pen, picture: Picture, palette: Palette, zoom: number): void {
  const { shapes, frames, emphasis, marks, problems } = picture;
  const dimmed = faded(palette);
  for (const frame of frames) drawFrame(pen, frame, palette, zoom, !!emphasis?.selected.has(frame.group.id));
  drawEdges(pen, picture, palette, zoom);
  for (const shape of shapes) {
    const colors = emphasis?.lit && !emphasis.lit.has(shape.id) ? dimmed : palette;
    const box = drawCard(pen, shape, colors, zoom, picture.rough);
    const [mark, problem] = [marks?.get(shape.id), problems?.get(shape.id)];
    if (emphasis?.selected.has(shape.id)) pen.rect(box, 10, { stroke: palette.accent, width: 2 / zoom });
    if (mark) drawBadge(pen, box.x, box.y, MARK_LOOKS[mark].sign, colors[MARK_LOOKS[mark].tone], colors, zoom);
    // From afar, warnings would freckle the whole diagram.
    if (problem === "error") drawBadge(pen, box.x + box.width, box.y, "!", colors.danger, colors, zoom);
  }
  if (zoom < NAMES_ZOOM) drawLandmarks(pen, picture, palette, zoom);
}
