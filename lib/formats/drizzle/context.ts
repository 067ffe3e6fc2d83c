import type { Column, Enum, Table } from "@/lib/schema/model";
import type { Place } from "@/lib/schema/outcome";
import type { DesignBuilder } from "../design-builder";
import type { Resolver } from "./resolver";
import { stringOf, type Step, type Term } from "./terms";

export interface DeclaredTable {
  table: Table;
  step: Step;
  /** By their keys in the module, each with the chain that declares it. */
  columns: Map<string, { column: Column; steps: Step[] }>;
}

export interface Context {
  builder: DesignBuilder;
  resolver: Resolver;
  /** Gives the name of a column that has only its key. */
  spell: (key: string) => string;
  tables: Map<Term, DeclaredTable>;
  enums: Map<Term, Enum>;
}

export function reportUnread({ builder }: Context, name: string, place: Place): void {
  builder.losses.add("warning", "These are left out, because only running the code could tell what they are", {
    ...place,
    name,
  });
}

/** The column that `users.id` means. */
export function columnAt({ tables }: Context, step: Term | undefined): { table: Table; column: Column } | undefined {
  if (step?.kind !== "step" || !step.before) return undefined;
  const declared = tables.get(step.before);
  const found = declared?.columns.get(step.name);
  return declared && found && { table: declared.table, column: found.column };
}

const COMPARISONS = new Map(
  Object.entries({ eq: "=", ne: "<>", gt: ">", gte: ">=", lt: "<", lte: "<=", like: "LIKE" }),
);
const NULL_TESTS = new Map(Object.entries({ isNull: "IS NULL", isNotNull: "IS NOT NULL" }));
const MOST_PIECES = 10_000;

/** The SQL of a template, a column, a value or one of Drizzle's operators. */
export function sqlOf(context: Context, whole: Term | undefined): string | undefined {
  const { dialect } = context.builder;
  // Templates can hold each other many times over, so the work is counted.
  let pieces = 0;
  const all = (terms: readonly (string | Term)[]): string[] | undefined => {
    const texts = terms.map((term) => (typeof term === "string" ? term : spell(term)));
    return texts.every((text) => text !== undefined) ? texts : undefined;
  };
  const spell = (term: Term | undefined): string | undefined => {
    if (++pieces > MOST_PIECES) return undefined;
    if (term?.kind === "sql") return all(term.parts)?.join("");
    if (term?.kind === "literal")
      return stringOf(term) === undefined ? String(term.value) : dialect.quoteText(String(term.value));
    const column = columnAt(context, term)?.column;
    if (column) return dialect.quoteName(column.name);
    if (term?.kind !== "step" || term.before) return undefined;
    const operands = term.args && all(term.args);
    if (!operands) return undefined;
    if (term.name === "and" || term.name === "or") return `(${operands.join(` ${term.name.toUpperCase()} `)})`;
    if (NULL_TESTS.has(term.name)) return `${operands.join("")} ${NULL_TESTS.get(term.name)}`;
    return COMPARISONS.has(term.name) ? operands.join(` ${COMPARISONS.get(term.name)} `) : undefined;
  };
  return spell(whole);
}
