import { expect, test } from "vitest";
import { cssTint } from "./palette";
import { svgOf } from "./svg-pen";

test("names stay text in an SVG", () => {
  const name = '</text><script>"a" & 名\0';
  const svg = svgOf(name, { x: 0, y: 0, width: 10, height: 10 }, (pen) =>
    pen.text(name, { x: 0, y: 0 }, { size: 10, fill: '"><' }),
  );
  expect(svg.match(/<\/?\w+/g)).toEqual(["<svg", "<title", "</title", "<text", "</text", "</svg"]);
  expect(svg).toContain(">&#60;/text&#62;&#60;script&#62;&#34;a&#34; &#38; 名\ufffd</text>");
});

test("only a plain colour reaches a style", () => {
  expect(["teal", "#12ab34", "url(/x)"].map(cssTint)).toEqual([
    "var(--color-tint-teal)",
    "#12ab34",
    "var(--color-tint-slate)",
  ]);
});
