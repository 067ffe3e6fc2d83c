import { Compiler, DEFAULT_ENTRY, MemoryProjectLayout, type TokenPosition } from "@dbml/parse";
import {
  fail,
  placeFinder,
  succeed,
  type Outcome,
  type Place,
  type Problem,
  type TextFile,
} from "@/lib/schema/outcome";
import { MOST_PROBLEMS } from "../json-file";
import { type DbmlElements, parseQuickly } from "./quick";

export interface ParsedDbml {
  database: DbmlElements;
  /** Faults that the parser read past. */
  problems: Problem[];
  placeOf: (element: { token: TokenPosition }) => Place;
  sourceOf: (element: { token: TokenPosition }) => string;
}

/** The full parser holds about 500 bytes for each character, so more would exhaust a browser tab. */
const MOST_CHARACTERS = 3 * 1024 * 1024;

/** The files are read as one, which makes their imports of each other needless. */
const IMPORT = /^[ \t]*(?:re)?use[ \t]+(?:\*|\{[^{}]*\})\s*from[ \t]*(?:'[^'\n]*'|"[^"\n]*")/gim;

type Parsed = Pick<ParsedDbml, "database" | "problems">;

function parseFully(source: string, placeAt: (offset: number) => Place): Outcome<Parsed> {
  const layout = new MemoryProjectLayout();
  layout.setSource(DEFAULT_ENTRY, source);
  let report: ReturnType<Compiler["interpretFile"]>;
  try {
    report = new Compiler(layout).interpretFile(DEFAULT_ENTRY);
  } catch (error) {
    const cause = error instanceof RangeError ? "it is nested too deeply" : (error as Error).message;
    return fail({ file: placeAt(0).file, message: `The DBML parser gave up on this file: ${cause}.` });
  }
  const errors = report.getErrors().toSorted((one, other) => one.start - other.start);
  const problems = errors
    .slice(0, MOST_PROBLEMS)
    .map(({ start, diagnostic }) => ({ ...placeAt(start), message: diagnostic.replace(/\.?$/, ".") }));
  const database = report.getValue();
  return database ? succeed({ database, problems }) : fail(...problems);
}

/** `tryFirst` gives the elements, or the offset of what it leaves to the full parser. */
export function parseDbml(files: readonly TextFile[], tryFirst = parseQuickly): Outcome<ParsedDbml> {
  let source = "";
  const parts = files.map((file) => {
    const part = { start: source.length, placeAt: placeFinder(file) };
    source += `${file.text.replace(IMPORT, (statement) => statement.replace(/[^\n]/g, " "))}\n`;
    return part;
  });
  const placeAt = (offset: number): Place => {
    const part = parts.findLast(({ start }) => start <= offset);
    return part ? part.placeAt(offset - part.start) : {};
  };
  const quick = tryFirst(source);
  if (typeof quick === "number" && source.length > MOST_CHARACTERS) {
    return fail({
      ...placeAt(quick),
      message: `This is a fault, or a rare part of DBML that is read only in files of up to ${MOST_CHARACTERS / 2 ** 20} MB. Mend or remove it.`,
    });
  }
  const parsed = typeof quick === "number" ? parseFully(source, placeAt) : succeed({ database: quick, problems: [] });
  if (!parsed.ok) return parsed;
  return succeed({
    ...parsed.value,
    placeOf: ({ token }) => placeAt(token.start.offset),
    sourceOf: ({ token }) => source.slice(token.start.offset, token.end.offset),
  });
}
