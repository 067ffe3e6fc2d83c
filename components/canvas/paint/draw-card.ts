import type { Row } from "../diagram/cards";
import type { Shape } from "../diagram/diagram";
import { CARD_GAP, CARD_WIDTH, clamp, HEADER_HEIGHT, ROW_HEIGHT, rowTop, type Box } from "../diagram/geometry";
import { mix, type Palette } from "./palette";
import type { Pen } from "./pen";
import { textWidth, truncated, wordsOf, wrapped } from "./text-fit";

const RADIUS = 10;
const PADDING = 12;
const NAME_SIZE = 13.5;
const LINE = 1.14;
/** Below this zoom a card is too narrow for its name, and below the other its rows are bars instead of words. */
export const NAMES_ZOOM = 36 / CARD_WIDTH;
const ROW_TEXT_ZOOM = 0.4;

interface Title {
  lines: string[];
  size: number;
  bold: boolean;
  height: number;
}

/** From afar the name keeps a readable size on screen, and the header grows over the rows to hold it. */
function titleOf({ card, width }: Shape, zoom: number): Title {
  const room = width - 6 / zoom;
  const tallest = card.fullHeight + CARD_GAP / 2;
  const bold = card.kind === "table";
  const longestWord = wordsOf(card.name).reduce((most, word) => Math.max(most, textWidth(word, { size: 1, bold })), 0);
  const largest = clamp(6 + 17 * zoom, 9, 12) - (bold ? 0 : 1);
  let onScreen = clamp(Math.floor((2 * room * zoom) / longestWord) / 2, 7.5, largest);
  for (; ; onScreen -= 1) {
    const size = onScreen / zoom;
    const mostLines = clamp(Math.floor((tallest - 3 / zoom) / (size * LINE)), 1, 4);
    const lines = wrapped(card.name, { size, bold }, room, mostLines);
    if (onScreen >= 8.5 && lines.at(-1)?.endsWith("…")) continue;
    return { lines, size, bold, height: Math.max(HEADER_HEIGHT, lines.length * size * LINE + 7 / zoom) };
  }
}

function keyOf(row: Row, palette: Palette): { sign: string; fill: string } | undefined {
  if (row.primary) return { sign: "PK", fill: palette.tint("amber") };
  if (row.foreign) return { sign: "FK", fill: palette.accent };
  return row.unique ? { sign: "UQ", fill: palette.tint("teal") } : undefined;
}

function drawRow(pen: Pen, row: Row, { x, y, width }: Box, palette: Palette, asBar: boolean): void {
  const middle = y + ROW_HEIGHT / 2;
  const key = keyOf(row, palette);
  if (asBar) {
    const bar = { x: x + 16, y: middle - 4, width: Math.min(16 + 7 * row.name.length, 168), height: 8 };
    pen.rect(bar, 0, { fill: key ? mix(key.fill, 0.5, palette.raised) : palette.line });
    return;
  }
  const nameFont = { size: 12.5, bold: row.primary };
  const typeFont = { size: 11, mono: true };
  const room = width - 2 * PADDING - 20;
  const name = truncated(row.name, nameFont, row.type ? room - 48 : room);
  if (key) pen.text(key.sign, { x: x + PADDING - 1, y: middle }, { size: 9, bold: true, fill: key.fill });
  pen.text(name, { x: x + PADDING + 20, y: middle }, { ...nameFont, fill: palette.ink });
  if (!row.type) return;
  const type = truncated(row.type, typeFont, room - textWidth(name, nameFont) - 14) + (row.optional ? "?" : "");
  pen.text(type, { x: x + width - PADDING, y: middle }, { ...typeFont, fill: palette.faint, align: "end" });
}

function drawNote(pen: Pen, shape: Shape, palette: Palette, zoom: number): void {
  const { x, y, width, height, card } = shape;
  const tint = palette.tint(shape.color);
  pen.rect(shape, 6, { fill: mix(tint, 0.2, palette.raised), stroke: mix(tint, 0.45, palette.raised) });
  if (zoom < NAMES_ZOOM) return;
  const size = Math.max(13, 8 / zoom);
  const mostLines = Math.max(1, Math.floor((height - 2 * PADDING) / (1.45 * size)));
  const paragraphs = [...(card.name ? [card.name] : []), ...(card.comment ?? "").split("\n")];
  const lines = paragraphs.flatMap((text) => wrapped(text, { size }, width - 2 * PADDING, mostLines));
  lines.slice(0, mostLines).forEach((line, at) => {
    pen.text(line, { x: x + PADDING, y: y + PADDING + (at + 0.5) * 1.45 * size }, { size, fill: palette.ink });
  });
}

function drawPlainTitle(pen: Pen, { x, y, width, card }: Shape, palette: Palette): void {
  const [font, tagFont] = [{ size: NAME_SIZE, bold: true }, { size: 11 }];
  const middle = y + HEADER_HEIGHT / 2;
  const name = truncated(card.name, font, width - 2 * PADDING - (card.tag ? textWidth(card.tag, tagFont) + 8 : 0));
  pen.text(name, { x: x + PADDING, y: middle }, { ...font, fill: palette.ink });
  if (card.tag)
    pen.text(card.tag, { x: x + width - PADDING, y: middle }, { ...tagFont, fill: palette.muted, align: "end" });
}

function headerPath({ x, y, width }: Box, height: number): string {
  const corner = `a${RADIUS} ${RADIUS} 0 0 1 ${RADIUS}`;
  return `M${x} ${y + height}V${y + RADIUS}${corner} ${-RADIUS}H${x + width - RADIUS}${corner} ${RADIUS}V${y + height}Z`;
}

/** Draws a card as it should look at a zoom, and gives the box that it took. */
export function drawCard(pen: Pen, shape: Shape, palette: Palette, zoom: number, rough = false): Box {
  const { x, y, width, card } = shape;
  const tint = palette.tint(shape.color);
  if (card.kind === "note") {
    drawNote(pen, shape, palette, zoom);
    return shape;
  }
  if (zoom < NAMES_ZOOM) {
    pen.rect(shape, 0, { fill: mix(tint, 0.3, palette.raised) });
    pen.rect({ x, y, width, height: Math.min(shape.height, Math.max(HEADER_HEIGHT, 3 / zoom)) }, 0, { fill: tint });
    return shape;
  }

  const title = zoom * NAME_SIZE < 11 ? titleOf(shape, zoom) : undefined;
  const box = { x, y, width, height: Math.max(shape.height, title?.height ?? 0) };
  const filled = !!title && box.height - title.height < ROW_HEIGHT;
  const headerHeight = filled ? box.height : (title?.height ?? HEADER_HEIGHT);
  const headerFill = mix(tint, card.kind === "table" ? (title ? 0.26 : 0.15) : 0.06, palette.raised);
  pen.rect(box, RADIUS, { fill: filled ? headerFill : palette.raised });
  if (!filled) pen.path(headerPath(box, headerHeight), { fill: headerFill });

  if (title) {
    const top = y + (headerHeight - title.lines.length * title.size * LINE) / 2;
    const fill = card.kind === "table" ? palette.ink : palette.muted;
    title.lines.forEach((line, at) => {
      const middle = { x: x + width / 2, y: top + (at + 0.5) * title.size * LINE };
      pen.text(line, middle, { size: title.size, bold: title.bold, fill, align: "middle" });
    });
  } else drawPlainTitle(pen, shape, palette);

  card.rows.forEach((row, at) => {
    if (rowTop(at) + 6 < headerHeight) return;
    drawRow(pen, row, { x, y: y + rowTop(at), width, height: ROW_HEIGHT }, palette, rough || zoom < ROW_TEXT_ZOOM);
  });
  const footerTop = rowTop(card.rows.length);
  if (card.footer && zoom >= ROW_TEXT_ZOOM && footerTop + 6 >= headerHeight) {
    pen.text(card.footer, { x: x + PADDING, y: y + footerTop + ROW_HEIGHT / 2 }, { size: 12, fill: palette.faint });
  }
  const stroke = mix(tint, card.kind === "table" ? 0.6 : 0.3, palette.raised);
  pen.rect(box, RADIUS, { stroke, width: 1 / zoom, dashed: card.kind === "view" });
  return box;
}
