// Reads the common forms of a check, in any of the dialects, into something that a row can be tried on.
import { is, type Token } from "@/lib/dialects/postgresql/lexer";
import { LIMITS, type StoreKind } from "@/lib/schema/kinds";
import { called, itemsOf, OPERATORS, strictly, type Value } from "./operations";
import { matches, regexPattern, wildcardSource, type Pattern } from "./pattern";

export interface Scope {
  column: (name: string) => Value;
  now: Date;
}

/** An `AND` or an `OR` shows its parts, so that a row which keeps to more of them can be preferred. */
export type Term = ((scope: Scope) => Value) & { all?: Term[]; any?: Term[] };

export interface Condition {
  term: Term;
  /** What is compared or passed to a function in it. Their values hint at values for its columns. */
  operands: Term[];
  patterns: Pattern[];
  readsClock: boolean;
}

const CLOCKS =
  "now getdate getutcdate sysdatetime sysutcdatetime curdate current_date current_timestamp localtimestamp".split(" ");
const UNITS = "year month week day hour minute second epoch".split(" ");
const COMPARISONS = ["=", "<>", "!=", "<", "<=", ">", ">=", "@>", "<@"];
const MATCHES = "like ilike glob regexp rlike ~ ~* !~ !~* ~~ ~~* !~~ !~~*".split(" ");

const constant =
  (value: Value): Term =>
  () =>
    value;
const negated =
  (term: Term): Term =>
  (scope) =>
    strictly([term(scope)], (value) => !value);
const operated =
  (sign: string, left: Term, right: Term): Term =>
  (scope) =>
    strictly([left(scope), right(scope)], OPERATORS.get(sign));

function combined(values: Value[], decisive: boolean): Value {
  const truths = values.map((value) => (typeof value === "number" ? value !== 0 : value));
  if (truths.includes(decisive)) return decisive;
  return truths.includes(undefined) ? undefined : truths.includes(null) ? null : !decisive;
}

function joined(word: "and" | "or", parts: Term[]): Term {
  const term: Term = (scope) =>
    combined(
      parts.map((part) => part(scope)),
      word === "or",
    );
  return Object.assign(term, word === "or" ? { any: parts } : { all: parts });
}

class Reader {
  at = 0;
  readonly operands: Term[] = [];
  readonly patterns: Pattern[] = [];
  private depth = 0;

  constructor(
    private readonly tokens: readonly Token[],
    private readonly engine: StoreKind,
  ) {}

  take(...words: string[]): string | undefined {
    return is(this.tokens[this.at], ...words) ? this.tokens[this.at++]?.value : undefined;
  }

  logic(word: "or" | "and" = "or"): Term {
    const next = (): Term => (word === "or" ? this.logic("and") : this.negation());
    const first = next();
    const rest: Term[] = [];
    while (this.take(word)) rest.push(next());
    return rest.length > 0 ? joined(word, [first, ...rest]) : first;
  }

  negation(): Term {
    let isInverted = false;
    while (this.take("not")) isInverted = !isInverted;
    const left = this.operand();
    const isTest = !!this.take("is");
    if (this.take("not")) isInverted = !isInverted;
    const test = isTest ? this.identity(left) : this.comparison(left);
    return isInverted ? negated(test) : test;
  }

  operand(): Term {
    const term = this.sum();
    this.operands.push(term);
    return term;
  }

  identity(left: Term): Term {
    const isDistinct = !!(this.take("distinct") && this.take("from"));
    const right = this.operand();
    return (scope) => {
      const values = [left(scope), right(scope)];
      if (values.includes(undefined)) return undefined;
      return (strictly(values, OPERATORS.get("=")) ?? values[0] === values[1]) !== isDistinct;
    };
  }

  comparison(left: Term): Term {
    const word = this.take("between", "in", "==", ...MATCHES, ...COMPARISONS)?.replace("==", "=");
    if (!word) return left;
    const quantifier = word === "in" ? "any" : this.take("any", "all");
    const right = this.operand();
    if (MATCHES.includes(word)) return quantifier ? constant(undefined) : this.matching(word, left, right);
    if (word === "between") {
      const upper = this.take("and") ? this.operand() : constant(undefined);
      return joined("and", [operated(">=", left, right), operated("<=", left, upper)]);
    }
    if (!quantifier) return operated(word, left, right);
    const compare = OPERATORS.get(word === "in" ? "=" : word);
    return (scope) => {
      const value = left(scope);
      return strictly([right(scope)], (list) =>
        combined(
          itemsOf(list).map((item) => strictly([value, item], compare)),
          quantifier === "any",
        ),
      );
    };
  }

  matching(word: string, left: Term, right: Term): Term {
    const text = right({ column: () => undefined, now: new Date(0) });
    const syntax = word === "glob" ? "glob" : this.engine === "sqlserver" ? "bracketLike" : "like";
    const pattern =
      typeof text === "string" &&
      regexPattern(/^i?like|glob|~~/.test(word) ? wildcardSource(text, syntax) : text, /ilike|\*/.test(word));
    if (pattern) this.patterns.push(pattern);
    const test: Term = (scope) =>
      strictly([left(scope)], (value) =>
        pattern && typeof value !== "object" ? matches(pattern, String(value)) : undefined,
      );
    return word.startsWith("!") ? negated(test) : test;
  }

  sum(signs = ["+", "-", "||"]): Term {
    const next = (): Term => (signs.includes("+") ? this.sum(["*", "/", "%"]) : this.cast());
    let left = next();
    for (let sign = this.take(...signs); sign; sign = this.take(...signs)) left = operated(sign, left, next());
    return left;
  }

  /** Gives the type's name. */
  skipType(): string {
    do this.at++;
    while (this.take("."));
    const name = this.tokens[this.at - 1]?.value ?? "";
    while (this.take("varying", "precision", "with", "without", "time", "zone"));
    if (this.take("(")) this.list(")");
    if (this.take("[")) this.list("]");
    return name;
  }

  cast(): Term {
    if (++this.depth > LIMITS.expressionDepth) this.at = Infinity;
    let term = this.atom();
    this.depth--;
    while (this.take("::", "collate")) {
      const inner = term;
      if (this.skipType() === "date") term = (scope) => called("date", [inner(scope)]);
    }
    // Moments are chosen days away from their bounds, so a zone changes no verdict.
    if (this.take("at") && this.take("time") && this.take("zone")) this.cast();
    return term;
  }

  list(closer: string): Term[] {
    const items: Term[] = [];
    while (this.at < this.tokens.length && !this.take(closer)) {
      items.push(this.logic());
      if (this.take("as")) this.skipType();
      if (!this.take(",", "from", "for") && !is(this.tokens[this.at], closer)) this.at = Infinity;
    }
    return items;
  }

  cases(): Term {
    const subject = is(this.tokens[this.at], "when") ? undefined : this.operand();
    const branches: [test: Term, result: Term][] = [];
    while (this.take("when")) {
      const test = subject ? operated("=", subject, this.operand()) : this.logic();
      branches.push([test, this.take("then") ? this.logic() : constant(undefined)]);
    }
    const otherwise = this.take("else") ? this.logic() : constant(null);
    if (!this.take("end")) this.at = Infinity;
    return (scope) => {
      const [test, result] = branches.find(([it]) => it(scope) !== false && it(scope) !== null) ?? [];
      if (!test || !result) return otherwise(scope);
      return test(scope) === undefined ? undefined : result(scope);
    };
  }

  call(name: string): Term {
    const unit = /^(extract|dateadd|datepart)$/.test(name) ? this.take(...UNITS) : undefined;
    if (unit || name === "trim") this.take("both");
    if (unit || name === "trim") this.take(",", "from");
    const part = name === "position" ? [this.operand()] : [];
    this.take("in");
    const operands = [...(unit ? [constant(unit)] : part), ...this.list(")")];
    const [first = constant(undefined), second = first] = operands;
    if (name === "regexp_like" && operands.length === 2) return this.matching("regexp", first, second);
    if (CLOCKS.includes(name)) return ({ now }) => now;
    return name === "cast"
      ? first
      : (scope) =>
          called(
            name,
            operands.map((operand) => operand(scope)),
          );
  }

  atom(): Term {
    if (this.take("-")) return operated("-", constant(0), this.cast());
    if (this.take("case")) return this.cases();
    const closer = this.take("(") ? ")" : this.take("array") && this.take("[") && "]";
    if (closer) {
      const items = this.list(closer);
      return closer === ")" && items.length === 1 && items[0] ? items[0] : (scope) => items.map((item) => item(scope));
    }
    const word = this.take("true", "false", "null");
    if (word) return constant(word === "null" ? null : word === "true");
    const { kind, value = "" } = this.tokens[this.at++] ?? {};
    if (kind === "number" || kind === "string") return constant(kind === "number" ? Number(value) : value);
    if (this.take(".")) return this.cast();
    if (this.take("(")) return this.call(value);
    if (kind === "word" && CLOCKS.includes(value)) return ({ now }) => now;
    const literal = this.tokens[this.at];
    if (kind !== "word" || (literal?.kind !== "string" && literal?.kind !== "number"))
      return ({ column }) => column(value);
    // `DATE '2020-01-01'`, `INTERVAL 1 DAY` or `_utf8mb4'text'`.
    this.at++;
    const unit = this.take(...UNITS);
    return constant(unit ? `${literal.value} ${unit}` : literal.value);
  }
}

/** Text that is not understood gives a term with no known value. */
export function conditionOf(tokens: readonly Token[], engine: StoreKind): Condition {
  const reader = new Reader(tokens, engine);
  const term = reader.logic();
  const { operands, patterns } = reader;
  return {
    term: reader.at === tokens.length ? term : constant(undefined),
    operands,
    patterns,
    readsClock: tokens.some((token) => is(token, ...CLOCKS)),
  };
}

/** How many of a check's parts are not known to pass. As in SQL, null passes. */
export function distanceFrom(term: Term, scope: Scope): number {
  if (term.all) return term.all.reduce((sum, part) => sum + distanceFrom(part, scope), 0);
  if (term.any) return term.any.reduce((least, part) => Math.min(least, distanceFrom(part, scope)), Infinity);
  const value = term(scope);
  return value === null || value === true || (typeof value === "number" && value !== 0) ? 0 : 1;
}
