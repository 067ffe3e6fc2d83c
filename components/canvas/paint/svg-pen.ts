import type { Box } from "../diagram/geometry";
import { baselineOf, fontFamily, type Ink, type Pen } from "./pen";

/** XML has no spelling for control characters or lone surrogates, and one of them would void the whole file. */
function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, "\ufffd")
    .replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

type Attributes = Record<string, string | number | undefined>;

function element(name: string, attributes: Attributes, content?: string): string {
  const spelled = Object.entries(attributes).flatMap(([key, value]) => {
    if (value === undefined) return [];
    return ` ${key}="${typeof value === "number" ? Math.round(value * 100) / 100 : escaped(value)}"`;
  });
  return `<${name}${spelled.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

function inked({ fill = "none", stroke, width, dashed }: Ink): Attributes {
  return { fill, stroke, "stroke-width": width, "stroke-dasharray": dashed ? "6 4" : undefined };
}

/** An SVG document of what `draw` draws in an area. */
export function svgOf(title: string, { x, y, width, height }: Box, draw: (pen: Pen) => void): string {
  const lines = [element("title", {}, escaped(title))];
  draw({
    rect: ({ x, y, width, height }, rx, ink) => lines.push(element("rect", { x, y, width, height, rx, ...inked(ink) })),
    path: (d, ink) => lines.push(element("path", { d, ...inked(ink) })),
    text: (text, at, lettering) => {
      const { size, bold, mono, fill, align } = lettering;
      const font = {
        "font-family": mono ? fontFamily(lettering) : undefined,
        "font-size": size,
        "font-weight": bold ? 600 : undefined,
      };
      const place = { x: at.x, y: baselineOf(at, lettering), "text-anchor": align };
      lines.push(element("text", { ...place, ...font, fill }, escaped(text)));
    },
  });
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `${x} ${y} ${width} ${height}`,
    width,
    height,
    "font-family": fontFamily({ size: 0 }),
  };
  return `${element("svg", root, `\n${lines.join("\n")}\n`)}\n`;
}
