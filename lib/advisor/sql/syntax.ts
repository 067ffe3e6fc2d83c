import type { Token } from "@/lib/dialects/ddl/text/token";

export interface Expression {
  /** A `keyword` is a value that the engine supplies, such as `CURRENT_DATE`. */
  kind: "column" | "star" | "literal" | "parameter" | "keyword" | "call" | "operation" | "subquery";
  /** An operator (`=`, `NOT IN`, `= ANY`, `CAST`) or a function, in upper case. For a cast, `type` says to what. */
  name: string;
  type?: string;
  operands: Expression[];
  tokens: Token[];
  query?: Query;
}

export interface Ordering {
  expression: Expression;
  descending: boolean;
  nulls?: "first" | "last";
}

export interface FromItem {
  /** A table's name with its qualifiers. Otherwise it is a subquery or a call. */
  path?: Token[];
  query?: Query;
  call?: Expression;
  alias?: Token;
  columns?: Token[];
  isLeftJoined?: boolean;
  on?: Expression;
  using?: Token[] | "natural";
}

export interface Block {
  /** What a statement changes is its first `from` item. */
  verb: "select" | "insert" | "update" | "delete";
  outputs: { expression: Expression; alias?: Token }[];
  from: FromItem[];
  where?: Expression;
  groupBy: Expression[];
  /** The columns that an insert or update sets. */
  assigned: Expression[];
  /** All else that names columns: `HAVING`, new values, windows. */
  others: Expression[];
  /** The rows of `INSERT ... SELECT`. */
  input?: Query;
}

export interface Query {
  ctes: { name: Token; columns?: Token[]; query: Query }[];
  /** Several for a union, an intersection or a difference. */
  branches: (Block | Query)[];
  order: Ordering[];
  limit?: Expression;
  offset?: Expression;
}

/** The expression and all inside it, short of what its subqueries hold. */
export function partsOf(expression: Expression, found: Expression[] = []): Expression[] {
  found.push(expression);
  for (const operand of expression.operands) partsOf(operand, found);
  return found;
}

export function isOperation({ kind, name }: Expression, ...names: string[]): boolean {
  return kind === "operation" && names.includes(name);
}

/** The sides of a chain of `AND` or of `OR`, through any brackets. */
export function chainOf(expression: Expression, operator: "AND" | "OR"): Expression[] {
  return isOperation(expression, operator)
    ? expression.operands.flatMap((operand) => chainOf(operand, operator))
    : [expression];
}

export function withoutCasts(expression: Expression): Expression {
  const [inner] = expression.operands;
  return inner && isOperation(expression, "CAST") ? withoutCasts(inner) : expression;
}

/** The value of a constant as text, such as `paid` for `'paid'::text` and `true` for `TRUE`. */
export function constantOf(expression: Expression | undefined): string | undefined {
  const bare = expression && withoutCasts(expression);
  return bare?.kind === "literal" ? bare.name : undefined;
}
