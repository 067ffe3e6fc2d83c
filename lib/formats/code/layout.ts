import type { TextFile } from "@/lib/schema/outcome";
import { indentLines } from "./language";

/** A piece of code, or nothing where it does not apply. */
export type Piece = string | false | undefined;

export function present(pieces: readonly Piece[]): string[] {
  return pieces.filter((piece): piece is string => typeof piece === "string");
}

export const lines = (...pieces: Piece[]): string => present(pieces).join("\n");

/** With a blank line between them. */
export const paragraphs = (...pieces: Piece[]): string => present(pieces).filter(Boolean).join("\n\n");

export function sourceFile(path: string, parts: readonly Piece[], gap = "\n\n"): TextFile {
  return { path, text: `${present(parts).filter(Boolean).join(gap)}\n` };
}

/** Lays code out in one language's manner. What it indents must hold no multi-line literal. */
export class Layout {
  /** `width` is what a piece may take before it is broken up. It leaves room for the indentation around it. */
  constructor(
    private readonly unit: string,
    private readonly width: number,
    private readonly lastComma = ",",
  ) {}

  indent = (text: string): string => indentLines(text, this.unit);

  /** `head { ... }`, with the body indented. */
  block = (head: string, body: string, open = " {", close = "}"): string =>
    body ? `${head}${open}\n${this.indent(body)}\n${close}` : `${head}${open}${close}`;

  /** One item a line. */
  tall = (open: string, items: readonly Piece[], close: string): string => {
    const given = present(items);
    return this.block(open, given.length ? given.join(",\n") + this.lastComma : "", "", close);
  };

  /** On one line if the items fit. */
  list = (open: string, items: readonly Piece[], close: string, padding = ""): string => {
    const given = present(items);
    const flat = given.length ? `${open}${padding}${given.join(", ")}${padding}${close}` : open + close;
    return flat.length <= this.width && !flat.includes("\n") ? flat : this.tall(open, given, close);
  };

  call = (callee: string, ...args: Piece[]): string => this.list(`${callee}(`, args, ")");

  /** `first.second().third()`, with a line for each step if they do not fit on one. */
  chain = (first: string, ...steps: Piece[]): string => {
    const given = present(steps);
    const flat = [first, ...given].join(".");
    if (given.length === 0 || (flat.length <= this.width && !flat.includes("\n"))) return flat;
    return [first, ...given.map((step) => this.indent(`.${step}`))].join("\n");
  };
}

/** `name=value` and the like, for each value that is given. */
export function named(values: Record<string, Piece>, separator: string): string[] {
  return Object.entries(values).flatMap(([name, value]) => (value ? [`${name}${separator}${value}`] : []));
}

/** Gathers what a file imports while its body is written. */
export class Imports {
  private readonly byModule = new Map<string, Set<string>>();

  use = (module: string, name: string): string => {
    this.byModule.set(module, (this.byModule.get(module) ?? new Set<string>()).add(name));
    return name;
  };

  /** Modules and their names, both sorted. */
  sorted(): [module: string, names: string[]][] {
    return [...this.byModule.keys()].sort().map((module) => [module, [...(this.byModule.get(module) ?? [])].sort()]);
  }
}
