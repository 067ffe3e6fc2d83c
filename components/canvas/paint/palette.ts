import { COLORS } from "@/lib/schema/kinds";

const TOKENS = [
  "canvas",
  "raised",
  "line",
  "line-strong",
  "ink",
  "muted",
  "faint",
  "edge",
  "accent",
  "success",
  "warning",
  "danger",
] as const;

/** The page's colour tokens as `#rrggbb`, for what is painted outside CSS. */
export interface Palette extends Record<(typeof TOKENS)[number], string> {
  tint: (color: string) => string;
}

export const MARK_LOOKS = {
  added: { sign: "+", tone: "success" },
  changed: { sign: "~", tone: "warning" },
  removed: { sign: "−", tone: "danger" },
} as const;

/** A placement's colour as a CSS value. Anything that is not a plain colour, as a tampered design may hold, is grey. */
export function cssTint(color: string): string {
  if (/^#[0-9a-f]{6}$/.test(color)) return color;
  return `var(--color-tint-${COLORS.find((name) => name === color) ?? "slate"})`;
}

function hex(channels: number[]): string {
  return `#${channels.map((value) => Math.round(value).toString(16).padStart(2, "0")).join("")}`;
}

const mixes = new Map<string, string>();

/** `share` of the first colour, and the rest of the second. */
export function mix(first: string, share: number, second: string): string {
  const key = first + second + share;
  const channel = (color: string, at: number): number => parseInt(color.slice(at, at + 2), 16);
  const mixed =
    mixes.get(key) ?? hex([1, 3, 5].map((at) => channel(first, at) * share + channel(second, at) * (1 - share)));
  mixes.set(key, mixed);
  return mixed;
}

function paletteFrom(token: (name: (typeof TOKENS)[number]) => string, tint: Palette["tint"]): Palette {
  return { ...Object.fromEntries(TOKENS.map((name) => [name, token(name)])), tint } as Palette;
}

/** The tokens hold `light-dark()` pairs, which only an element's computed style resolves. */
export function readPalette(): Palette {
  const probe = document.body.appendChild(document.createElement("i"));
  const read = (name: string): string => {
    probe.style.color = `var(--color-${name})`;
    return hex((getComputedStyle(probe).color.match(/[\d.]+/g) ?? []).slice(0, 3).map(Number));
  };
  const tints = new Map<string, string>(COLORS.map((name) => [name, read(`tint-${name}`)]));
  const grey = read("tint-slate");
  const palette = paletteFrom(read, (color) => tints.get(color) ?? (cssTint(color) === color ? color : grey));
  probe.remove();
  return palette;
}

/** The same colours, most of the way to the background. */
export function faded(palette: Palette): Palette {
  const fade = (color: string): string => mix(color, 0.38, palette.canvas);
  return paletteFrom(
    (name) => fade(palette[name]),
    (color) => fade(palette.tint(color)),
  );
}
