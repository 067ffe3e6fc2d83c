// Works out the common forms of a check. Whatever it does not know gives `undefined`, and never a guess.
import { is, type Token } from "@/lib/dialects/postgresql/lexer";

export type Value = string | number | boolean | null | undefined | Value[];
export type Condition = (valueOf: (column: string) => Value) => Value;

const COMPARISONS = new Map<string, (order: number) => boolean>([
  ["=", (order) => order === 0],
  ["<>", (order) => order !== 0],
  ["!=", (order) => order !== 0],
  ["<", (order) => order < 0],
  ["<=", (order) => order <= 0],
  [">", (order) => order > 0],
  [">=", (order) => order >= 0],
]);
const ARITHMETIC = new Map<string, (left: number, right: number) => number>([
  ["+", (left, right) => left + right],
  ["-", (left, right) => left - right],
  ["*", (left, right) => left * right],
  ["%", (left, right) => left % right],
]);
const OF_ONE = new Map<string, (text: string) => Value>([
  ...["length", "char_length"].map((name) => [name, (text: string) => [...text].length] as const),
  ...["trim", "btrim"].map((name) => [name, (text: string) => text.trim()] as const),
  ["lower", (text) => text.toLowerCase()],
  ["upper", (text) => text.toUpperCase()],
  ["abs", (text) => Math.abs(Number(text))],
]);

const constant =
  (value: Value): Condition =>
  () =>
    value;

/** Null in, null out, even of a function that is not known. */
function strict(operands: Condition[], apply: (...values: NonNullable<Value>[]) => Value): Condition {
  return (row) => {
    const values = operands.map((operand) => operand(row));
    if (values.includes(null)) return null;
    return values.includes(undefined) ? undefined : apply(...(values as NonNullable<Value>[]));
  };
}

function combined(values: Value[], decisive: boolean): Value {
  if (values.includes(decisive)) return decisive;
  return values.includes(undefined) ? undefined : values.includes(null) ? null : !decisive;
}

function compared(operator: string, left: Value, right: Value): Value {
  if (left === null || right === null) return null;
  if (left === undefined || right === undefined) return undefined;
  const isNumeric = typeof left === "number" || typeof right === "number";
  const order = isNumeric
    ? Number(left) - Number(right)
    : Number(String(left) > String(right)) - Number(String(left) < String(right));
  return Number.isNaN(order) ? undefined : COMPARISONS.get(operator)?.(order);
}

function isLike(text: string, pattern: string): boolean {
  const letters = [...text];
  let reached = [true, ...letters.map(() => false)];
  for (const sign of pattern) {
    const first = reached.indexOf(true);
    reached = reached.map((_was, at) =>
      sign === "%" ? first !== -1 && at >= first : !!reached[at - 1] && (sign === "_" || sign === letters[at - 1]),
    );
  }
  return !!reached.at(-1);
}

class Reader {
  at = 0;
  constructor(private readonly tokens: readonly Token[]) {}

  take(...words: string[]): string | undefined {
    return is(this.tokens[this.at], ...words) ? this.tokens[this.at++]?.value : undefined;
  }

  logic(word: "or" | "and" = "or"): Condition {
    const next = (): Condition => (word === "or" ? this.logic("and") : this.negation());
    const parts = [next()];
    while (this.take(word)) parts.push(next());
    return parts.length === 1 && parts[0]
      ? parts[0]
      : (row) =>
          combined(
            parts.map((part) => part(row)),
            word === "or",
          );
  }

  negation(): Condition {
    if (this.take("not")) return strict([this.negation()], (value) => !value);
    const left = this.sum();
    const isTest = !!this.take("is");
    const isNegated = !!this.take("not");
    const test = isTest ? this.identity(left) : this.comparison(left);
    return isNegated ? strict([test], (value) => !value) : test;
  }

  identity(left: Condition): Condition {
    const isDistinct = !!(this.take("distinct") && this.take("from"));
    const right = this.sum();
    return (row) =>
      left(row) === undefined || right(row) === undefined ? undefined : (left(row) === right(row)) !== isDistinct;
  }

  comparison(left: Condition): Condition {
    const word = this.take("between", "in", "like", "ilike", "~~", "~", "~*", ...COMPARISONS.keys());
    if (!word) return left;
    const quantifier = word === "in" ? "any" : this.take("any", "all");
    const right = this.sum();
    if (quantifier) {
      const operator = word === "in" ? "=" : word;
      return (row) =>
        combined(
          [right(row)].flat().map((item) => compared(operator, left(row), item)),
          quantifier === "any",
        );
    }
    if (word === "between") {
      const upper = this.take("and") ? this.sum() : constant(undefined);
      return (row) => combined([compared(">=", left(row), right(row)), compared("<=", left(row), upper(row))], false);
    }
    if (COMPARISONS.has(word)) return (row) => compared(word, left(row), right(row));
    // A user's regular expression is not run here, where nothing could stop it.
    return strict([left, right], (text, pattern) =>
      /like|~~/.test(word) ? isLike(String(text), String(pattern)) : undefined,
    );
  }

  sum(signs = ["+", "-"]): Condition {
    const next = (): Condition => (signs.includes("+") ? this.sum(["*", "%"]) : this.cast());
    let left = next();
    for (let sign = this.take(...signs); sign; sign = this.take(...signs)) {
      const apply = ARITHMETIC.get(sign);
      left = strict([left, next()], (first, second) => apply?.(Number(first), Number(second)));
    }
    return left;
  }

  cast(): Condition {
    const value = this.atom();
    while (this.take("::")) {
      do this.at++;
      while (this.take("."));
      while (this.take("varying", "precision", "with", "without", "time", "zone"));
      if (this.take("(")) this.list(")");
      if (this.take("[")) this.list("]");
    }
    return value;
  }

  list(closer: string): Condition[] {
    const items: Condition[] = [];
    while (this.at < this.tokens.length && !this.take(closer)) {
      items.push(this.logic());
      if (!this.take(",") && !is(this.tokens[this.at], closer)) this.at = Infinity;
    }
    return items;
  }

  atom(): Condition {
    if (this.take("-")) return strict([this.cast()], (value) => -Number(value));
    const closer = this.take("(") ? ")" : this.take("array") && this.take("[") && "]";
    if (closer) {
      const items = this.list(closer);
      return closer === ")" && items.length === 1 && items[0] ? items[0] : (row) => items.map((item) => item(row));
    }
    const word = this.take("true", "false", "null");
    if (word) return constant(word === "null" ? null : word === "true");
    const { kind, value = "" } = this.tokens[this.at++] ?? {};
    if (kind === "number" || kind === "string") return constant(kind === "number" ? Number(value) : value);
    if (!this.take("(")) return (row) => row(value);
    const operands = this.list(")");
    const all = (row: Parameters<Condition>[0]): Value[] => operands.map((operand) => operand(row));
    if (value === "coalesce") return (row) => all(row).reduce((found, next) => (found === null ? next : found), null);
    if (value === "num_nonnulls") return (row) => all(row).filter((item) => item !== null).length;
    return strict(operands, (first) => (operands.length === 1 ? OF_ONE.get(value)?.(String(first)) : undefined));
  }
}

export function conditionOf(tokens: readonly Token[]): Condition {
  const reader = new Reader(tokens);
  const condition = reader.logic();
  return reader.at === tokens.length ? condition : constant(undefined);
}
