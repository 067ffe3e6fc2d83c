import type { Point } from "@/lib/schema/model";
import type { Box } from "../diagram/geometry";

export interface Ink {
  fill?: string;
  stroke?: string;
  width?: number;
  dashed?: boolean;
}

export interface Font {
  size: number;
  bold?: boolean;
  mono?: boolean;
}

export interface Lettering extends Font {
  fill: string;
  align?: "start" | "middle" | "end";
}

/** What the diagram is drawn with, so that the far view, a PNG and an SVG come from the same code. */
export interface Pen {
  rect: (box: Box, radius: number, ink: Ink) => void;
  path: (data: string, ink: Ink) => void;
  /** `at.y` is the middle of the line. */
  text: (text: string, at: Point, lettering: Lettering) => void;
}

export function fontFamily({ mono }: Font): string {
  return mono
    ? "'JetBrains Mono Variable', 'JetBrains Mono', ui-monospace, Menlo, Consolas, monospace"
    : "'Inter Variable', Inter, system-ui, Arial, sans-serif";
}

export function cssFont(font: Font): string {
  return `${font.bold ? 600 : 400} ${font.size}px ${fontFamily(font)}`;
}

export function baselineOf(at: Point, { size }: Font): number {
  return at.y + 0.36 * size;
}

function canvasPen(context: CanvasRenderingContext2D): Pen {
  let font = "";
  const finish = (path: Path2D, { fill, stroke, width = 1, dashed }: Ink): void => {
    if (fill) {
      context.fillStyle = fill;
      context.fill(path);
    }
    if (!stroke) return;
    context.strokeStyle = stroke;
    context.lineWidth = width;
    context.setLineDash(dashed ? [4 * width, 3 * width] : []);
    context.stroke(path);
  };
  return {
    rect({ x, y, width, height }, radius, ink) {
      if (radius === 0 && ink.fill && !ink.stroke) {
        context.fillStyle = ink.fill;
        return context.fillRect(x, y, width, height);
      }
      const path = new Path2D();
      path.roundRect(x, y, width, height, radius);
      finish(path, ink);
    },
    path: (data, ink) => finish(new Path2D(data), ink),
    text(text, at, lettering) {
      if (font !== cssFont(lettering)) context.font = font = cssFont(lettering);
      context.fillStyle = lettering.fill;
      context.textAlign = lettering.align === "middle" ? "center" : (lettering.align ?? "start");
      context.fillText(text, at.x, baselineOf(at, lettering));
    },
  };
}

/** Sizes a canvas for an area of the diagram at `scale` pixels a unit, and gives a pen that draws in those units. */
export function penOn(canvas: HTMLCanvasElement, area: Box, scale: number): Pen | undefined {
  canvas.width = Math.max(1, Math.round(area.width * scale));
  canvas.height = Math.max(1, Math.round(area.height * scale));
  const context = canvas.getContext("2d");
  context?.setTransform(scale, 0, 0, scale, -area.x * scale, -area.y * scale);
  return context ? canvasPen(context) : undefined;
}
