import type { Design, Id } from "./model";

/** Where in a file something stands. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
}

/** An expected failure: its cause in one sentence, and its place when it has one. */
export interface Problem extends Place {
  message: string;
}

/** Something that an import or export could not carry. The message names the object and the reason. */
export interface Notice extends Problem {
  /** `info`: nothing that matters is lost. `warning`: meaning is lost or changed. `error`: part of the input is invalid. */
  level: "info" | "warning" | "error";
  objectId?: Id;
}

export type Outcome<T> = { ok: true; value: T } | { ok: false; problems: Problem[] };

export interface TextFile {
  /** Relative, with forward slashes. */
  path: string;
  text: string;
}

export interface Reading {
  design: Design;
  notices: Notice[];
}

export interface Writing {
  files: TextFile[];
  notices: Notice[];
}

export function succeed<T>(value: T): Outcome<T> {
  return { ok: true, value };
}

export function fail(...problems: Problem[]): Outcome<never> {
  return { ok: false, problems };
}

/** `file:line:column: message`, as compilers print it. */
export function describeProblem({ file, line, column, message }: Problem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(":");
  return place ? `${place}: ${message}` : message;
}

/** Gives the place of any offset in a file, after one pass over its text. */
export function placeFinder({ path, text }: TextFile): (offset: number) => Required<Place> {
  const starts = [0];
  const end = text.includes("\n") ? "\n" : "\r";
  for (let at = text.indexOf(end); at !== -1; at = text.indexOf(end, at + 1)) starts.push(at + 1);
  return (offset) => {
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { file: path, line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  };
}
