import type { BoundQuery } from "@/lib/advisor/queries";
import { conditionsOf, type Replacements } from "@/lib/advisor/shape/shape";
import { sqlOfTokens } from "@/lib/advisor/shape/terms";
import { constantOf, isOperation, partsOf, withoutCasts, type Expression } from "@/lib/advisor/sql/syntax";
import type { Study } from "@/lib/advisor/study";
import { quoteName, quoteText } from "@/lib/dialects/postgresql/quoting";
import { sqlOf } from "@/lib/dialects/postgresql/write/spelling";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, SqlText, Table } from "@/lib/schema/model";

/** What is known of the rows that a query is planned on. */
export interface Rows {
  /** A column's values in order, at even steps from the least to the greatest. */
  histogram: (table: Table, column: Column) => Promise<string[]>;
  /** The share of a table's expected rows that are there. */
  scale: (table: Table) => number;
}

export interface Statement {
  sql: string;
  parameters: number;
}

/** Where among a column's values a bound is put, so that a range keeps a few rows in a hundred. */
const BOUNDS = { from: 0.96, toAfterFrom: 0.99, to: 0.03 };
const PAGE = 20;
/** A limit or an offset beyond this shrinks with the table. */
const LONG_PAGE = 100;

const parametersIn = (expression: Expression): Expression[] =>
  partsOf(expression).filter(({ kind }) => kind === "parameter");

function put(samples: Replacements<SqlText>, { tokens }: Expression, text: string): void {
  if (tokens[0]) samples.set(tokens[0], { length: tokens.length, value: [text] });
}

/**
 * Typical values for the parameters whose values decide a plan. Without one, the planner takes a range for a third of
 * the table and a limit for a tenth, and uses no index for a pattern. An equality needs none.
 */
async function samplesFor({ shape }: BoundQuery, { histogram, scale }: Rows): Promise<Replacements<SqlText>> {
  const samples: Replacements<SqlText> = new Map();
  for (const { limit, offset, access } of shape.pages) {
    for (const count of [limit ?? [], offset ?? []].flat()) {
      const rows = Number(constantOf(count));
      if (parametersIn(count).length > 0) put(samples, count, String(PAGE));
      else if (access && rows > LONG_PAGE)
        put(samples, count, String(Math.max(LONG_PAGE, Math.round(rows * scale(access.table)))));
    }
  }
  for (const part of shape.expressions) {
    const [operand] = part.operands;
    if (!operand || withoutCasts(operand).kind !== "parameter") continue;
    if (isOperation(part, "IS NULL", "IS NOT NULL")) put(samples, part, String(part.name !== "IS NULL"));
    // pg_stat_statements leaves `interval $1`, which is not SQL.
    if (part.tokens[0]?.key === part.type?.toUpperCase())
      put(samples, part, part.type === "interval" ? "interval '7 days'" : `NULL::${part.type}`);
  }
  for (const access of shape.accesses) {
    const conditions = conditionsOf(access);
    for (const { kind, operator, term, values } of conditions) {
      for (const [at, value] of values.entries()) {
        const parameters = parametersIn(value);
        if (parameters.length === 0) continue;
        if (kind === "pattern" || kind === "prefix") {
          const isWhole =
            kind === "pattern" && operator.endsWith("LIKE") && !partsOf(value).some((part) => part.kind === "literal");
          if (!operator.endsWith("ANY"))
            for (const parameter of parameters) put(samples, parameter, isWhole ? "'%word%'" : "'word'");
        } else if (kind === "range" && term.column) {
          const hasStart = conditions.some((other) => other.term.key === term.key && other.operator.startsWith(">"));
          const place =
            operator.startsWith("<") || at > 0 ? (hasStart || at > 0 ? BOUNDS.toAfterFrom : BOUNDS.to) : BOUNDS.from;
          const steps = await histogram(access.table, term.column);
          const bound = steps[Math.round(place * (steps.length - 1))];
          if (bound !== undefined) put(samples, value, quoteText(bound));
        }
      }
    }
  }
  return samples;
}

/**
 * The query as PostgreSQL can plan it, in the forms to try in turn. Outside a comparison a parameter often has no
 * type, as in `sum($3)` from pg_stat_statements, so the later forms put a constant there.
 */
export async function statementsOf({ design }: Study, query: BoundQuery, rows: Rows): Promise<Statement[]> {
  const { tokens, references, expressions, accesses } = query.shape;
  const samples = await samplesFor(query, rows);
  const compared = new Set(accesses.flatMap(conditionsOf).flatMap(({ values }) => values.flatMap(parametersIn)));
  const forms = [undefined, "1", "NULL"].map((loose): Statement => {
    const replacements: Replacements<SqlText> = new Map();
    for (const token of tokens)
      if (token.raw.startsWith("`")) replacements.set(token, { length: 1, value: [quoteName(token.value)] });
    for (const [token, { length, value }] of references) replacements.set(token, { length, value: [value] });
    for (const part of expressions.filter(({ kind }) => kind === "parameter")) {
      put(replacements, part, loose && !compared.has(part) ? loose : "\0");
    }
    for (const [token, sample] of samples) replacements.set(token, sample);
    let parameters = 0;
    const sql = sqlOf(lookupOf(design), sqlOfTokens(tokens, replacements)).replaceAll("\0", () => `$${++parameters}`);
    return { sql, parameters };
  });
  return [...new Map(forms.map((form) => [form.sql, form])).values()];
}
