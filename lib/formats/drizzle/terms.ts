// What an expression in a schema module stands for, as far as its text tells.
import type { ArrowFunctionExpression, FunctionDeclaration, FunctionExpression, Node } from "@babel/types";
import type { Place } from "@/lib/schema/outcome";

/** One step of a chain such as `text("email").notNull()` or `users.id`. A step that is not called has no `args`. */
export interface Step {
  kind: "step";
  before?: Step;
  name: string;
  args?: Term[];
  place: Place;
}

export interface Scope {
  file: string;
  /** Gives a name's term when it is first needed. */
  names: Map<string, () => Term>;
  outer?: Scope;
}

export type Term =
  | Step
  | { kind: "literal"; value: string | number | boolean | null }
  | { kind: "array"; items: Term[] }
  | { kind: "object"; entries: Map<string, Term> }
  | { kind: "function"; node: ArrowFunctionExpression | FunctionExpression | FunctionDeclaration; scope: Scope }
  /** A `sql` template. */
  | { kind: "sql"; parts: (string | Term)[] }
  /** What `import * as` names. */
  | { kind: "module"; isDrizzle: boolean }
  | { kind: "unknown"; place: Place };

export function placeOfNode(file: string, { loc }: Node): Place {
  return { file, line: loc?.start.line, column: loc ? loc.start.column + 1 : undefined };
}

/** The chain that ends in this term, first step first. */
export function stepsOf(term: Term | undefined): Step[] {
  const steps: Step[] = [];
  for (let step = term?.kind === "step" ? term : undefined; step; step = step.before) steps.push(step);
  return steps.reverse();
}

export function stringOf(term: Term | undefined): string | undefined {
  return term?.kind === "literal" && typeof term.value === "string" ? term.value : undefined;
}

export function itemsOf(term: Term | undefined): Term[] {
  if (term?.kind === "object") return [...term.entries.values()];
  return term?.kind === "array" ? term.items : [];
}

export function entryOf(term: Term | undefined, key: string): Term | undefined {
  return term?.kind === "object" ? term.entries.get(key) : undefined;
}

export function settingOf(term: Term | undefined, key: string): string | number | boolean | undefined {
  const entry = entryOf(term, key);
  return entry?.kind === "literal" ? (entry.value ?? undefined) : undefined;
}
