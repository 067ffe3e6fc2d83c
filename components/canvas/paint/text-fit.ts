import { cssFont, type Font } from "./pen";

const SAMPLE_SIZE = 100;
const letterWidths = new Map<string, number>();
let ruler: CanvasRenderingContext2D | null | undefined;

function letterWidth(letter: string, font: Font): number {
  const key = letter + (font.mono ? "m" : font.bold ? "b" : "");
  let width = letterWidths.get(key);
  if (width === undefined) {
    ruler = ruler ?? document.createElement("canvas").getContext("2d");
    if (ruler) ruler.font = cssFont({ ...font, size: SAMPLE_SIZE });
    width = (ruler?.measureText(letter).width ?? 0) / SAMPLE_SIZE;
    letterWidths.set(key, width);
  }
  return width * font.size;
}

/** Resolves once the page's fonts are ready to draw with, and forgets what was measured in their stand-ins. */
export async function loadFonts(): Promise<void> {
  await Promise.allSettled([false, true].map((mono) => document.fonts.load(cssFont({ size: 12, mono }))));
  letterWidths.clear();
}

/** The sum of its letters' widths: close enough, and far cheaper than shaping thousands of names. */
export function textWidth(text: string, font: Font): number {
  let width = 0;
  for (const letter of text) width += letterWidth(letter, font);
  return width;
}

function longestStart(text: string, font: Font, width: number): string {
  let [start, left] = ["", width];
  for (const letter of text) {
    left -= letterWidth(letter, font);
    if (left < 0) break;
    start += letter;
  }
  return start;
}

export function truncated(text: string, font: Font, width: number): string {
  return textWidth(text, font) <= width ? text : `${longestStart(text, font, width - textWidth("…", font))}…`;
}

/** Where a name or a sentence may break: after a space, `_`, `.` or `-`, and before a capital. */
export function wordsOf(text: string): string[] {
  return text.split(/(?<=[^\s_.-][\s_.-])|(?<=\p{Ll})(?=\p{Lu})/u);
}

export function wrapped(text: string, font: Font, width: number, mostLines: number): string[] {
  const lines: string[] = [];
  for (const word of wordsOf(text)) {
    const last = lines.at(-1);
    const joins =
      last !== undefined && (lines.length >= mostLines || textWidth((last + word).trimEnd(), font) <= width);
    if (joins) lines[lines.length - 1] = last + word;
    else lines.push(word);
  }
  return lines.map((line) => truncated(line.trimEnd(), font, width));
}
