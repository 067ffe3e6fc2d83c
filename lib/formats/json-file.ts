import { findNodeAtLocation, parse, parseTree, printParseErrorCode, type ParseError } from "jsonc-parser";
import { sentenceCase } from "change-case";
import type { z } from "zod";
import { fail, placeFinder, succeed, type Outcome, type Place, type TextFile } from "@/lib/schema/outcome";

type JsonPath = readonly PropertyKey[];

export interface JsonFile {
  content: unknown;
  /** The place of the value at `path`, or of the nearest value around it. */
  placeOf: (path: JsonPath) => Place;
  validate: <Value>(schema: z.ZodType<Value>) => Outcome<Value>;
}

const TOLERANCE = { allowTrailingComma: true };
export const MOST_PROBLEMS = 20;

function spellPath(path: JsonPath): string {
  const steps = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`));
  return steps.join("").replace(/^\./, "") || "The file";
}

function openJson(file: TextFile): Outcome<JsonFile> {
  const placeAt = placeFinder(file);
  const errors: ParseError[] = [];
  const content: unknown = parse(file.text, errors, TOLERANCE);
  const [error] = errors;
  if (error) {
    const cause = sentenceCase(printParseErrorCode(error.error)).toLowerCase();
    return fail({ ...placeAt(error.offset), message: `Invalid JSON: ${cause}.` });
  }

  let tree: ReturnType<typeof parseTree>;
  const placeOf = (path: JsonPath): Place => {
    tree = tree ?? parseTree(file.text, [], TOLERANCE);
    const steps = path.map((step) => (typeof step === "number" ? step : String(step)));
    const node = tree && findNodeAtLocation(tree, steps);
    return node || path.length === 0 ? placeAt(node?.offset ?? 0) : placeOf(path.slice(0, -1));
  };
  const validate = <Value>(schema: z.ZodType<Value>): Outcome<Value> => {
    const result = schema.safeParse(content);
    if (result.success) return succeed(result.data);
    const issues = result.error.issues.slice(0, MOST_PROBLEMS);
    return fail(
      ...issues.map(({ path, message }) => ({ ...placeOf(path), message: `${spellPath(path)}: ${message}` })),
    );
  };
  return succeed({ content, placeOf, validate });
}

/** Reads JSON as people save it, with comments and trailing commas, and keeps the place of every value. */
export function parseJsonFile(file: TextFile): Outcome<JsonFile> {
  try {
    return openJson(file);
  } catch (error) {
    if (error instanceof RangeError) return fail({ file: file.path, message: "The JSON is nested too deeply." });
    throw error;
  }
}
