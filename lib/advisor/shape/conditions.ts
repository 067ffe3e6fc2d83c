import type { Token } from "@/lib/dialects/ddl/text/token";
import type { DialectId } from "@/lib/schema/kinds";
import type { SqlText } from "@/lib/schema/model";
import { chainOf, constantOf, isOperation, partsOf, withoutCasts, type Expression } from "../sql/syntax";
import type { Source } from "./scope";
import type { Access, Condition, ConditionKind, Term } from "./shape";
import { collated, type Origin } from "./terms";

/** What the binder knows of a block's expressions. */
export interface Bound {
  dialect: DialectId;
  origins: (expression: Expression) => Origin[];
  /** What its columns belong to. */
  sources: (expression: Expression) => Source[];
  /** The terms behind each column of a subquery. */
  outputs: (subquery: Expression) => Origin[][];
  /** Its text with references, and without qualifiers. */
  sql: (expression: Expression) => SqlText;
  /** Hears that a constant is compared with a term. */
  compare: (term: Term, constant: Token) => void;
}

export interface Found {
  access: Access;
  condition: Condition;
  /** Set for the sides of an `OR` that are not one list of values. */
  sides?: Condition[][];
}

const MIRRORED: Record<string, string> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=", "@>": "<@", "<@": "@>" };
const SYMMETRIC = ["=", "<=>", "<>", "&&", "@@", "%", "IS"];
const KINDS: [ConditionKind, string[]][] = [
  ["equal", ["=", "<=>", "IS", "IS TRUE", "IS FALSE"]],
  ["list", ["IN", "= ANY"]],
  ["null", ["IS NULL"]],
  ["range", ["<", "<=", ">", ">=", "BETWEEN"]],
  ["prefix", ["^@"]],
  ["pattern", ["LIKE", "ILIKE", "GLOB", "LIKE ANY", "ILIKE ANY", "~", "~*", "SIMILAR", "%", "%>"]],
  ["contains", ["@>", "<@", "&&", "@?"]],
  ["key", ["?", "?|", "?&"]],
  ["search", ["@@"]],
  ["overlap", ["<<", "<<=", ">>", ">>="]],
  ["exclude", ["<>", "NOT IN", "IS NOT NULL", "IS NOT TRUE", "IS NOT FALSE", "IS DISTINCT FROM"]],
];
const KIND_OF = new Map(KINDS.flatMap(([kind, operators]) => operators.map((operator) => [operator, kind] as const)));

/** A pattern as far as the query spells it. A parameter inside it reads as letters, and one alone could be anything. */
export function patternOf(value: Expression): string | undefined {
  const bare = withoutCasts(value);
  const [only] = bare.operands;
  if (only && (bare.name === "LOWER" || bare.name === "UPPER")) return patternOf(only);
  if (bare.kind === "literal") return bare.name;
  const isJoined = isOperation(bare, "||") || (bare.kind === "call" && bare.name === "CONCAT");
  return isJoined ? bare.operands.map((operand) => patternOf(operand) ?? "word").join("") : undefined;
}

function refined(kind: ConditionKind, operator: string, { column }: Term, value?: Expression): ConditionKind {
  if (kind === "pattern" && value) {
    const pattern = patternOf(value) ?? "%";
    const isPrefix = { LIKE: /^[^%_]+%*$/, GLOB: /^[^*?[]+\**$/, "~": /^\^[\w -]+$/ }[operator]?.test(pattern);
    return isPrefix ? "prefix" : kind;
  }
  if (kind === "search" && column?.type.kind === "json") return "contains";
  const isSpatial = column?.type.kind === "other" && !column.array && column.type.native !== "hstore";
  return kind === "contains" && isSpatial ? "overlap" : kind;
}

function compared(bound: Bound, whole: Expression, operator: string, side: Expression, values: Expression[]): Found[] {
  const kind = KIND_OF.get(operator);
  const [own, others] = [bound.sources(side), values.flatMap(bound.sources)];
  if (!kind || others.some((source) => own.includes(source))) return [];
  // `LEFT JOIN b ... WHERE b.id IS NULL` asks for rows that b lacks.
  if (kind === "null" && own.some(({ isLeftJoined }) => isLeftJoined)) return [];
  const [first] = values;
  const items = values.flatMap((value) => (isOperation(value, "ARRAY") ? value.operands : [value]));
  const isConstant = side.kind === "column" && items.every((value) => constantOf(value) !== undefined);
  const isJoin = others.length > 0 || (kind === "list" && first?.kind === "subquery");
  return bound.origins(side).map(({ access, term: plain }): Found => {
    const finalKind = refined(kind, operator, plain, first);
    // SQLite's LIKE ignores case, and so needs an index that does.
    const implied = bound.dialect === "sqlite" && operator === "LIKE" ? "NOCASE" : undefined;
    const term = collated(plain, first && isOperation(first, "COLLATE") ? first.type : implied);
    if (["equal", "list", "exclude"].includes(kind)) {
      for (const { tokens } of items.map(withoutCasts))
        if (tokens[0]?.kind === "string") bound.compare(term, tokens[0]);
    }
    const predicate = isConstant && term.column ? bound.sql(whole) : undefined;
    return { access, condition: { kind: finalKind, term, operator, values: items, isJoin, predicate } };
  });
}

function simple(bound: Bound, side: Expression, kind: ConditionKind, operator: string, values: Expression[]): Found[] {
  const isJoin = values.some((value) => bound.sources(value).length > 0);
  return bound
    .origins(side)
    .map(({ access, term }) => ({ access, condition: { kind, term, operator, values, isJoin } }));
}

function inCall(bound: Bound, { name, operands }: Expression): Found[] {
  const [first, ...rest] = operands;
  if (!first) return [];
  if (name === "STARTS_WITH") return simple(bound, first, "prefix", name, rest);
  if (/^ST_(DWITHIN|INTERSECTS|CONTAINS|WITHIN|COVERS|COVEREDBY)$/.test(name)) {
    return operands.slice(0, 2).flatMap((operand) => simple(bound, operand, "overlap", name, []));
  }
  if (name !== "MATCH") return [];
  const origins = operands.flatMap(bound.origins);
  const columns = origins.flatMap(({ term }) => term.columns);
  const term = { key: origins.map((origin) => origin.term.key).join(), sql: [], columns };
  return origins
    .slice(0, 1)
    .map(({ access }) => ({ access, condition: { kind: "search", term, operator: name, values: [] } }));
}

/** An `OR` narrows a table only if each of its sides does. */
function inAlternatives(bound: Bound, expression: Expression): Found[] {
  // In `$1 IS NULL OR status = $1`, the first side is settled before the query is planned.
  const open = chainOf(expression, "OR").filter((side) =>
    partsOf(side).some(({ kind }) => kind === "column" || kind === "subquery"),
  );
  const found = open.map((side) => conditionsIn(bound, side));
  if (found.length === 1) return found.flat();
  return [...new Set(found[0]?.map(({ access }) => access))].flatMap((access): Found[] => {
    const sides = found.map((side) =>
      side.flatMap((item) => (item.access === access && !item.sides ? [item.condition] : [])),
    );
    const all = sides.flat();
    const [first] = all;
    if (!first || sides.some((side) => side.length === 0)) return [];
    const isList = all.every(({ kind, term }) => term.key === first.term.key && (kind === "equal" || kind === "list"));
    // An ORM spells a list of composite keys as one side for each. Sides of one shape need the same index.
    const shapes = new Map(sides.map((side) => [side.map(({ kind, term }) => kind + term.key).join(), side]));
    if (!isList) return [{ access, condition: first, sides: [...shapes.values()] }];
    const predicate = all.every((item) => item.predicate) ? ["(", ...bound.sql(expression), ")"] : undefined;
    return [{ access, condition: { ...first, kind: "list", values: all.flatMap(({ values }) => values), predicate } }];
  });
}

function inComparison(bound: Bound, expression: Expression): Found[] {
  const { name } = expression;
  const [left, ...values] = expression.operands;
  const [right] = values;
  if (!left) return [];
  const lefts = isOperation(left, "ROW") ? left.operands : [left];
  // The subquery of `a IN (SELECT b ...)` can be entered from outside, by b.
  const entered = KIND_OF.get(name) === "list" && right?.kind === "subquery" ? bound.outputs(right).flat() : [];
  const inward = entered.map(({ access, term }): Found => {
    return { access, condition: { kind: "equal", term, operator: "=", values: [], isJoin: true } };
  });
  if (lefts.length > 1) {
    const narrowing = KIND_OF.get(name) === "range" ? lefts.slice(0, 1) : lefts;
    const valuesAt = (at: number): Expression[] =>
      values.map((value) => (isOperation(value, "ROW") ? (value.operands[at] ?? value) : value));
    const found = narrowing.flatMap((side, at) => compared(bound, expression, name, side, valuesAt(at)));
    return [...inward, ...found.map((item) => ({ ...item, condition: { ...item.condition, predicate: undefined } }))];
  }
  const found = [...inward, ...compared(bound, expression, name, left, values)];
  const mirrored = name === "<%" ? "%>" : SYMMETRIC.includes(name) ? name : MIRRORED[name];
  if (right && mirrored) return [...found, ...compared(bound, expression, mirrored, right, [left])];
  if (right && name === "= ANY") return [...found, ...simple(bound, right, "member", name, [left])];
  if (name !== "BETWEEN") return found;
  return [...found, ...values.flatMap((end, at) => compared(bound, expression, at ? ">=" : "<=", end, [left]))];
}

/** What a filter says about each table that it narrows. */
export function conditionsIn(bound: Bound, filter: Expression): Found[] {
  return chainOf(filter, "AND").flatMap((expression) => {
    const [operand] = expression.operands;
    if (expression.kind === "column") return compared(bound, expression, "IS TRUE", expression, []);
    if (expression.kind === "call") return inCall(bound, expression);
    if (expression.kind !== "operation" || !operand) return [];
    if (expression.name === "OR") return inAlternatives(bound, expression);
    if (operand.name === "MATCH" && operand.kind === "call") return inCall(bound, operand);
    if (expression.name !== "NOT") return inComparison(bound, expression);
    if (operand.kind === "column") return compared(bound, expression, "IS FALSE", operand, []);
    const [inner, ...values] = operand.operands;
    const opposite = { "IS NULL": "IS NOT NULL", "=": "<>", IN: "NOT IN" }[operand.name];
    return inner && opposite ? compared(bound, expression, opposite, inner, values) : [];
  });
}
