import { Cursor } from "@/lib/dialects/ddl/text/cursor";
import { isName, StatementError, wordSet, type Token } from "@/lib/dialects/ddl/text/token";
import { LIMITS } from "@/lib/schema/kinds";
import type { Expression, Ordering, Query } from "./syntax";

/** Words that end an expression, and so are neither a column nor an alias unless they are quoted. */
export const CLAUSE_WORDS = wordSet(`
  SELECT FROM WHERE GROUP HAVING ORDER LIMIT OFFSET FETCH FOR UNION INTERSECT EXCEPT WINDOW RETURNING INTO ON USING JOIN
  INNER LEFT RIGHT FULL CROSS NATURAL STRAIGHT_JOIN AND OR AS WHEN THEN ELSE ASC DESC WITH`);
const VALUE_WORDS = wordSet(`
  CURRENT_DATE CURRENT_TIME CURRENT_TIMESTAMP LOCALTIME LOCALTIMESTAMP CURRENT_USER SESSION_USER CURRENT_SCHEMA DEFAULT`);
const TYPE_WORDS = wordSet("PRECISION VARYING WITHOUT TIME ZONE");
const UNITS = /^(MICROSECOND|SECOND|MINUTE|HOUR|DAY|WEEK|MONTH|QUARTER|YEAR)(_\w+)?$/;
/** What parts or precedes the arguments of such calls as `substring(a FROM 2)` and `trim(BOTH FROM a)`. */
const ARGUMENT_WORDS = wordSet(", FROM FOR IN PLACING SEPARATOR DISTINCT ALL BOTH LEADING TRAILING VARIADIC => :=");
const MATCHES = wordSet("LIKE ILIKE GLOB REGEXP RLIKE SIMILAR MATCH");
const COMPARISONS = wordSet("= == <> != < <= > >= <=>");
const SPELLINGS: Record<string, string> = { "==": "=", "!=": "<>", "~~": "LIKE", "~~*": "ILIKE" };
const POWER = {
  or: 1,
  and: 2,
  not: 3,
  is: 4,
  comparison: 5,
  match: 6,
  other: 7,
  sum: 8,
  product: 9,
  sign: 10,
  cast: 11,
};

/** Reads the expressions of PostgreSQL, MySQL and SQLite as one language, since only their shape matters here. */
export abstract class ExpressionParser extends Cursor {
  private depth = 0;

  protected abstract query(): Query;

  protected seesQuery(ahead = 0): boolean {
    return (
      ["SELECT", "WITH"].includes(this.key(ahead)) || (this.key(ahead) === "VALUES" && this.key(ahead + 1) === "(")
    );
  }

  protected nested<Value>(read: () => Value): Value {
    const { depth } = this;
    this.deepen();
    const value = read();
    this.depth = depth;
    return value;
  }

  private deepen(): void {
    if (++this.depth <= LIMITS.expressionDepth) return;
    throw new StatementError(`A query may be nested at most ${LIMITS.expressionDepth} deep.`, this.start);
  }

  private node(from: number, kind: Expression["kind"], name: string, operands: Expression[] = []): Expression {
    return { kind, name, operands, tokens: this.since(from) };
  }

  protected expressions(): Expression[] {
    return this.list(() => this.expression());
  }

  protected expression(least = 0): Expression {
    return this.nested(() => {
      const from = this.at;
      let left = this.operand();
      for (let power = this.power(); power > least; power = this.power()) {
        this.deepen();
        left = this.infix(from, left, power);
      }
      return left;
    });
  }

  protected orderings(): Ordering[] {
    return this.list(() => {
      const expression = this.expression();
      const descending = this.acceptAny("ASC", "DESC") === "DESC";
      const nulls = this.accept("NULLS") ? this.acceptAny("FIRST", "LAST") : undefined;
      return { expression, descending, nulls: nulls && (nulls === "FIRST" ? "first" : "last") };
    });
  }

  /** What stands in the brackets of `OVER` or `WINDOW`. */
  protected window(): Expression[] {
    const found: Expression[] = [];
    this.expect("(");
    while (!this.accept(")")) {
      if (this.accept("PARTITION", "BY") || this.accept("ORDER", "BY")) {
        for (const { expression } of this.orderings()) found.push(expression);
      } else this.take('")"');
    }
    return found;
  }

  /** How tightly the operator ahead binds, and 0 where the expression ends. */
  private power(): number {
    const key = this.key(this.sees("NOT") ? 1 : 0);
    if (MATCHES.has(key) || key === "IN" || key === "BETWEEN") return POWER.match;
    if (this.sees("NOT")) return key === "NULL" ? POWER.is : 0;
    if (key === "OR" || key === "XOR") return POWER.or;
    if (key === "AND" || (this.mysql && key === "&&")) return POWER.and;
    if (["IS", "ISNULL", "NOTNULL"].includes(key)) return POWER.is;
    if (COMPARISONS.has(key) || key === "OVERLAPS" || this.sees("MEMBER", "OF")) return POWER.comparison;
    if (["::", "[", "COLLATE"].includes(key) || this.sees("AT", "TIME")) return POWER.cast;
    if (key === "+" || key === "-") return POWER.sum;
    if (["*", "/", "%", "DIV", "MOD"].includes(key)) return POWER.product;
    return /^[-+*/<>=~!@#%^&|?]+$/.test(key) ? POWER.other : 0;
  }

  private infix(from: number, left: Expression, power: number): Expression {
    const operation = (name: string, rest: Expression[] = []): Expression =>
      this.node(from, "operation", name, [left, ...rest]);
    const not = this.accept("NOT") ? "NOT " : "";
    const { key } = this.take("an operator");
    if (power === POWER.or || power === POWER.and) {
      const rest = [this.expression(power)];
      while (this.accept(key)) rest.push(this.expression(power));
      return operation(power === POWER.and ? "AND" : key, rest);
    }
    if (key === "ISNULL") return operation("IS NULL");
    if (key === "NOTNULL" || key === "NULL") return operation("IS NOT NULL");
    if (key === "IS") {
      const is = this.accept("NOT") ? "IS NOT" : "IS";
      const word = this.acceptAny("NULL", "TRUE", "FALSE", "UNKNOWN");
      if (word) return operation(`${is} ${word}`);
      return operation(this.accept("DISTINCT", "FROM") ? `${is} DISTINCT FROM` : is, [this.expression(power)]);
    }
    if (key === "::") {
      const type = this.typeName();
      return { ...operation("CAST"), type };
    }
    if (key === "COLLATE") {
      const type = this.qualifiedName("a collation").name;
      return { ...operation(key), type };
    }
    if (key === "[") {
      const bounds: Expression[] = [];
      while (!this.accept("]")) if (!this.accept(":")) bounds.push(this.expression());
      return operation("[]", bounds);
    }
    if (key === "BETWEEN") {
      this.accept("SYMMETRIC");
      const low = this.expression(power);
      this.expect("AND");
      return operation(not + key, [low, this.expression(power)]);
    }
    if (key === "IN") {
      const list = this.operand();
      return operation(not + key, list.kind === "operation" && list.name === "ROW" ? list.operands : [list]);
    }
    if (key === "AT") this.expect("TIME", "ZONE");
    if (key === "SIMILAR" || key === "MEMBER") this.take("a word");
    const each = this.key(1) === "(" ? this.acceptAny("ANY", "SOME", "ALL") : undefined;
    const right = this.expression(power);
    if (MATCHES.has(key) && this.accept("ESCAPE")) this.operand();
    return operation(not + (SPELLINGS[key] ?? key) + (each ? (each === "ALL" ? " ALL" : " ANY") : ""), [right]);
  }

  private typeName(): string {
    const { name } = this.qualifiedName("a type");
    for (;;) {
      if (this.sees("(")) this.group();
      else if (this.accept("[")) this.expect("]");
      else if (TYPE_WORDS.has(this.key()) || this.sees("WITH", "TIME")) this.at++;
      else return name.toLowerCase();
    }
  }

  /** `$1`, `?`, `?1`, `:name`, `@name`, `%s`, `%(name)s`, and the `...` of a list in a MySQL digest. */
  private acceptParameter(): boolean {
    const [token, next] = [this.peek(), this.peek(1)];
    const isJoined = next?.before === "" && (next.kind === "word" || next.kind === "number");
    if (token?.raw === "@@" && isName(next)) this.at += 2;
    else if (token?.kind === "variable" || (token?.kind === "word" && token.raw.startsWith("$"))) this.at++;
    else if (this.sees("?")) this.at += isJoined && next.kind === "number" ? 2 : 1;
    else if (isJoined && ["$", ":", "@", "%"].includes(this.key())) this.at += 2;
    else if (this.sees("%", "(") && this.key(3) === ")") this.at += 5;
    else return this.accept(".", ".", ".");
    return true;
  }

  private operand(): Expression {
    const from = this.at;
    if (this.acceptParameter()) return this.node(from, "parameter", "");
    if (this.sees("(")) return this.bracket();
    if (this.accept("*")) return this.node(from, "star", "");
    const token = this.peek() ?? this.fail("a value");
    const { key, kind } = token;
    const isQuotedName = kind === "string" && this.seesName() && this.key(1) === ".";
    if ((kind === "string" && !isQuotedName) || kind === "number" || ["TRUE", "FALSE", "NULL"].includes(key)) {
      const value = kind === "string" ? this.string() : this.take("a value").value.toLowerCase();
      return this.node(from, key === "NULL" ? "keyword" : "literal", key === "NULL" ? key : value);
    }
    if (["NOT", "-", "+", "~", "!"].includes(key) || (this.mysql && key === "BINARY")) {
      this.at++;
      const inner = this.expression(key === "NOT" ? POWER.not : POWER.sign);
      if (key === "-" && inner.kind === "literal") return this.node(from, "literal", `-${inner.name}`);
      return this.node(from, "operation", key, [inner]);
    }
    if (this.accept("CASE")) return this.caseOf(from);
    if (this.sees("ARRAY", "[") || this.sees("[")) return this.array(from);
    const isCall = this.key(1) === "(";
    if ((!isName(token) && !isQuotedName) || (CLAUSE_WORDS.has(key) && !(isCall && /^(LEFT|RIGHT)$/.test(key)))) {
      this.fail("a value");
    }
    if (VALUE_WORDS.has(key) && !isCall) return this.node(this.at++, "keyword", key);
    return (kind === "word" ? this.typedValue(token) : undefined) ?? this.named();
  }

  /** `DATE '2024-01-01'`, `INTERVAL '1 day'`, `INTERVAL 1 DAY`, and pg_stat_statements' `interval $1`. */
  private typedValue({ key }: Token): Expression | undefined {
    const from = this.at;
    if (this.sees("TIMESTAMP") && this.key(2) === "TIME" && this.key(3) === "ZONE") this.at += 3;
    const next = this.peek(1);
    const isInterval = key === "INTERVAL" && (next?.kind === "number" || (this.mysql && /^[-(?]$/.test(this.key(1))));
    const takesValue = /^(INTERVAL|DATE|TIME|TIMESTAMP|TIMESTAMPTZ|UUID|JSONB?)$/.test(key);
    if (!isInterval && !(takesValue && (next?.kind === "string" || /^[$?]/.test(next?.raw ?? "")))) return undefined;
    this.at++;
    const value = this.operand();
    if (key === "INTERVAL" && UNITS.test(this.key())) this.at++;
    return { ...this.node(from, "operation", "CAST", [value]), type: key.toLowerCase() };
  }

  private bracket(): Expression {
    const from = this.at++;
    if (this.seesQuery()) {
      const query = this.query();
      this.expect(")");
      return { ...this.node(from, "subquery", ""), query };
    }
    const items = this.sees(")") ? [] : this.expressions();
    if (!this.accept(")")) this.fail('"," or ")"');
    const [only] = items;
    if (!only || items.length > 1) return this.node(from, "operation", "ROW", items);
    // A column's own tokens stand for its name, and an operation needs its brackets to keep its meaning.
    return only.kind === "operation" ? { ...only, tokens: this.since(from) } : only;
  }

  private array(from: number): Expression {
    this.accept("ARRAY");
    this.expect("[");
    const items = this.sees("]") ? [] : this.expressions();
    this.expect("]");
    return this.node(from, "operation", "ARRAY", items);
  }

  private caseOf(from: number): Expression {
    const parts = this.sees("WHEN") ? [] : [this.expression()];
    while (this.acceptAny("WHEN", "THEN", "ELSE")) parts.push(this.expression());
    this.expect("END");
    return this.node(from, "operation", "CASE", parts);
  }

  protected named(): Expression {
    const from = this.at;
    let name = this.name();
    while (this.accept(".")) {
      if (this.accept("*")) return this.node(from, "star", "");
      name = this.name();
    }
    return this.sees("(") ? this.call(from, name.toUpperCase()) : this.node(from, "column", name);
  }

  private call(from: number, name: string): Expression {
    if (this.seesQuery(1)) return this.node(from, "call", name, [this.bracket()]);
    this.expect("(");
    let operands: Expression[] = [];
    let type: string | undefined;
    if (/^(EXTRACT|TIMESTAMPDIFF|TIMESTAMPADD)$/.test(name) && !this.acceptParameter()) this.take("a unit");
    while (!this.accept(")")) {
      if (ARGUMENT_WORDS.has(this.key()) || ["=>", ":="].includes(this.key(1))) this.at++;
      else if (this.accept("ORDER", "BY")) operands = [...operands, ...this.orderings().map((item) => item.expression)];
      else if (this.acceptAny("AS", "USING", "RETURNING") || (name === "CONVERT" && operands.length > 0)) {
        type = (this.until()[0] ?? this.fail("a type")).value.toLowerCase();
      } else {
        operands.push(this.expression(name === "POSITION" ? POWER.match : 0));
        if (!ARGUMENT_WORDS.has(this.key()) && !/^(\)|ORDER|AS|USING|RETURNING)$/.test(this.key())) {
          this.fail('"," or ")"');
        }
      }
    }
    if (name === "CAST") return { ...this.node(from, "operation", name, operands), type };
    if (name === "ROW") return this.node(from, "operation", name, operands);
    if (this.accept("AGAINST")) this.group();
    if (this.accept("WITHIN", "GROUP")) operands = [...operands, ...this.window()];
    if (this.accept("FILTER", "(", "WHERE")) {
      operands.push(this.expression());
      this.expect(")");
    }
    if (!this.accept("OVER")) return this.node(from, "call", name, operands);
    if (this.sees("(")) operands = [...operands, ...this.window()];
    else this.name("a window");
    return this.node(from, "call", "OVER", operands);
  }
}
