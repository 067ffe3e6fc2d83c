import { LIMITS } from "@/lib/schema/kinds";
import type { Lookup } from "@/lib/schema/lookup";
import type { SqlReference, SqlText } from "@/lib/schema/model";
import { isMysql } from "../../ddl/engine";
import { Cursor } from "../../ddl/text/cursor";
import { isName, StatementError } from "../../ddl/text/token";
import { NUMBER_TEXT } from "../../ddl/values";
import type { Conversion } from "../conversion";
import { cast } from "./casts";
import { aggregate, AGGREGATES, arithmetic, commonType, concatenation, functionCall } from "./functions";
import { sourceTokensOf, type SourceToken } from "./source-tokens";
import {
  asCondition,
  asText,
  asType,
  asValue,
  BINDING,
  held,
  isNumeric,
  joined,
  numberTerm,
  refuse,
  term,
  termTypeOf,
  truth,
  type Term,
} from "./terms";

const COMPARISONS = new Map(
  Object.entries({ "=": "=", "==": "=", "<>": "<>", "!=": "<>", "<": "<", "<=": "<=", ">": ">", ">=": ">=" }),
);
const NOW = /^(CURRENT_TIMESTAMP|LOCALTIMESTAMP|NOW|GETDATE|SYSDATETIME)$/;
const TYPE_WORDS = /^(VARYING|PRECISION|WITH|WITHOUT|TIME|ZONE)$/;
/** Each operator copies the SQL before it, so a longer text would take quadratic time. */
const MAX_TOKENS = 5000;

/** Reads the SQL that all engines share, and says it in the target's words. It refuses whatever else it meets. */
export class Translator {
  readonly cursor: Cursor;
  /** How many columns it has met outside an aggregate, and how many aggregates. */
  readonly seen = { columns: 0, aggregates: 0 };
  private depth = 0;

  constructor(
    protected readonly conversion: Conversion,
    protected readonly lookup: Lookup,
    sql: SqlText,
    /** Only a default or a view may ask for the time, and only a view may aggregate. */
    private readonly place: "constraint" | "default" | "view",
  ) {
    this.cursor = new Cursor(sourceTokensOf(sql, conversion.from.id), conversion.from.id);
    if (this.cursor.tokens.length > MAX_TOKENS) refuse("a text of this length");
  }

  unknown(): never {
    return refuse(this.cursor.peek()?.raw.slice(0, 40) ?? "an unfinished expression");
  }

  reference(ahead = 0): SqlReference | undefined {
    const token: SourceToken | undefined = this.cursor.peek(ahead);
    return token?.reference;
  }

  expression(): Term {
    if (++this.depth > LIMITS.expressionDepth) refuse("an expression this deep");
    const result = this.chain("OR", BINDING.or, () => this.chain("AND", BINDING.and, () => this.negation()));
    this.depth--;
    return result;
  }

  condition(): Term {
    return asCondition(this.conversion.to, this.expression());
  }

  as(item: Term, model: Pick<Term, "type" | "enumId">): Term {
    return asType(this.conversion.to, item, model, (id) => this.lookup.enum(id)?.values.map(({ name }) => name) ?? []);
  }

  /** Gives constants the type of the first term that is none. */
  private readonly unify = (given: Term[]): Term[] => {
    const items = given.map((item) => asValue(this.conversion.to, item));
    const typed = items.filter(({ type }) => type !== "null");
    const model = typed.find(({ value }) => value === undefined) ?? typed[0];
    return model ? items.map((item) => this.as(item, model)) : items;
  };

  private chain(word: string, binding: number, next: () => Term): Term {
    const items = [next()];
    while (this.cursor.accept(word)) items.push(next());
    if (items.length === 1) return items[0] as Term;
    return term(
      "condition",
      binding,
      joined(
        items.map((item) => held(asCondition(this.conversion.to, item), binding)),
        ` ${word} `,
      ),
    );
  }

  private negation(): Term {
    let count = 0;
    while (this.cursor.accept("NOT")) count++;
    const item = this.comparison();
    if (!count) return item;
    const condition = asCondition(this.conversion.to, item);
    return count % 2 ? term("condition", BINDING.not, "NOT ", held(condition, BINDING.whole)) : condition;
  }

  private comparison(): Term {
    const { cursor } = this;
    const left = this.sum();
    const compared = (...parts: (string | SqlText)[]): Term => term("condition", BINDING.comparison, ...parts);
    const operands = (...items: Term[]): SqlText[] => this.unify(items).map((item) => held(item, BINDING.sum));
    const among = (not: boolean, items: Term[]): Term => {
      const [subject = [], ...list] = operands(left, ...items);
      return compared(subject, not ? " NOT IN (" : " IN (", joined(list, ", "), ")");
    };
    if (cursor.accept("IS")) {
      const not = cursor.accept("NOT") ? " NOT" : "";
      return cursor.accept("NULL")
        ? compared(held(asValue(this.conversion.to, left), BINDING.sum), ` IS${not} NULL`)
        : this.unknown();
    }
    if (cursor.accept("=", "ANY")) return among(false, this.array());
    if (cursor.accept("<>", "ALL")) return among(true, this.array());
    const operator = COMPARISONS.get(cursor.key());
    if (operator) {
      cursor.at++;
      return compared(joined(operands(left, this.sum()), ` ${operator} `));
    }
    const not = cursor.accept("NOT") || cursor.sees("!~~");
    if (cursor.accept("IN"))
      return among(
        not,
        cursor.bracketed(() => this.expression()),
      );
    if (cursor.accept("BETWEEN")) {
      const low = this.sum();
      cursor.expect("AND");
      const [subject = [], ...bounds] = operands(left, low, this.sum());
      return compared(subject, not ? " NOT BETWEEN " : " BETWEEN ", joined(bounds, " AND "));
    }
    if (cursor.acceptAny("LIKE", "~~", "!~~")) {
      const pattern = this.sum();
      // Brackets are special in SQL Server's patterns, and backslashes in PostgreSQL's and MySQL's.
      if (pattern.type !== "literal" || /[[\\]/.test(pattern.value ?? "")) refuse("this LIKE pattern");
      return compared(held(asText(this.conversion.to, left), BINDING.sum), not ? " NOT LIKE " : " LIKE ", pattern.sql);
    }
    const isOtherOperator = cursor.peek()?.kind === "symbol" && !cursor.atBoundary && !cursor.sees("]");
    return not || isOtherOperator ? this.unknown() : left;
  }

  /** The `(ARRAY[…])` that PostgreSQL prints for a list, with its brackets and casts. */
  private array(): Term[] {
    const { cursor } = this;
    let open = 0;
    while (cursor.accept("(")) open++;
    if (!cursor.accept("ARRAY", "[")) this.unknown();
    const items = cursor.list(() => this.expression());
    cursor.expect("]");
    for (; open > 0; open--) {
      if (cursor.accept("::")) this.typeName();
      cursor.accept("[", "]");
      cursor.expect(")");
    }
    return items;
  }

  private sum(): Term {
    const { cursor, conversion } = this;
    let left = this.product();
    for (let operator = cursor.acceptAny("+", "-", "||"); operator; operator = cursor.acceptAny("+", "-", "||")) {
      if (operator === "||" && isMysql(conversion.from.id)) refuse("||");
      const right = this.product();
      const joinsText = operator === "+" && conversion.from.id === "sqlserver" && !isNumeric(left) && !isNumeric(right);
      left =
        operator === "||" || joinsText
          ? concatenation(conversion, [left, right])
          : arithmetic(conversion, left, operator, right);
    }
    return left;
  }

  private product(): Term {
    const next = (): string | undefined => this.cursor.acceptAny("*", "/", "%", "DIV");
    let left = this.signed();
    for (let operator = next(); operator; operator = next())
      left = arithmetic(this.conversion, left, operator, this.signed());
    return left;
  }

  private signed(): Term {
    const sign = this.cursor.acceptAny("-", "+");
    let item = this.primary();
    while (this.cursor.accept("::")) item = cast(this.conversion, item, this.typeName());
    if (sign && !isNumeric(item)) refuse(`${sign} on what is not a number`);
    if (sign !== "-") return item;
    const digits = item.sql[0] === item.value && !item.value?.startsWith("-") ? item.value : undefined;
    return {
      ...term(item.type, BINDING.product, "-", digits ?? ["(", ...item.sql, ")"]),
      value: digits && `-${digits}`,
    };
  }

  private typeName(): string {
    const { cursor } = this;
    const isOwn = !!this.reference();
    let name = cursor.take("a type").value.toLowerCase();
    while (TYPE_WORDS.test(cursor.key())) name += ` ${cursor.take("a type").value}`;
    if (cursor.sees("("))
      name += `(${cursor
        .group()
        .map(({ raw }) => raw)
        .join("")})`;
    return isOwn ? "" : name;
  }

  private literal(value: string): Term {
    return { ...term("literal", BINDING.whole, this.conversion.to.quoteText(value)), value };
  }

  /** What stands before the dot of `orders.total`. Within one table it says nothing. */
  protected qualifier(): SqlText {
    if (this.reference()?.kind !== "table") this.unknown();
    this.cursor.at += 2;
    return [];
  }

  private column(): Term {
    const qualifier = this.cursor.key(1) === "." ? this.qualifier() : [];
    const reference = this.reference() ?? this.unknown();
    this.cursor.at++;
    if (reference.kind === "enumValue")
      return this.literal(this.lookup.enumValue(reference.id)?.name ?? refuse("a deleted value"));
    const column = reference.kind === "column" ? this.lookup.column(reference.id) : undefined;
    if (!column) return refuse(reference.kind === "column" ? "a column that is left out" : `a ${reference.kind}`);
    this.seen.columns++;
    const type = column.array ? "other" : termTypeOf(column.type);
    const enumId = column.type.kind === "enum" ? column.type.enumId : undefined;
    return { ...term(type, BINDING.whole, qualifier, [{ kind: "column", id: column.id }]), enumId };
  }

  private primary(): Term {
    const { cursor, conversion } = this;
    const token = cursor.peek() ?? this.unknown();
    if (this.reference() || (isName(token) && cursor.key(1) === ".")) return this.column();
    if (cursor.accept("(")) {
      const inner = this.expression();
      return cursor.accept(")") ? inner : this.unknown();
    }
    if (token.kind === "string") return this.literal(cursor.string());
    if (token.kind === "number" && NUMBER_TEXT.test(token.raw)) return numberTerm(cursor.take("a number").raw);
    // To SQLite a name in double quotes that is no column is a string.
    if (conversion.from.id === "sqlite" && this.place !== "view" && token.raw.startsWith('"'))
      return this.literal(cursor.name());
    if (cursor.accept("NULL")) return term("null", BINDING.whole, "NULL");
    if (cursor.acceptAny("TRUE", "FALSE")) return truth(conversion.to, token.key === "TRUE");
    if (cursor.accept("CASE")) return this.choice();
    if (
      this.place !== "constraint" &&
      (NOW.test(token.key) || token.key === "CURRENT_DATE" || token.key === "CURDATE")
    ) {
      cursor.at++;
      if (cursor.sees("(")) cursor.group();
      const today = conversion.to.id === "sqlserver" ? "CAST(GETDATE() AS date)" : "CURRENT_DATE";
      return term("time", BINDING.whole, NOW.test(token.key) ? "CURRENT_TIMESTAMP" : today);
    }
    if (!isName(token) || cursor.key(1) !== "(") return this.unknown();
    cursor.at += 2;
    const result = this.callOf(token.value.toUpperCase());
    return cursor.accept(")") ? result : this.unknown();
  }

  private callOf(name: string): Term {
    const { cursor, conversion } = this;
    if (name === "CAST") {
      const item = this.expression();
      cursor.expect("AS");
      return cast(this.conversion, item, this.typeName());
    }
    if (name === "CONVERT" && conversion.from.id === "sqlserver") {
      const type = this.typeName();
      cursor.expect(",");
      return cast(this.conversion, this.expression(), type);
    }
    if (AGGREGATES.has(name) && this.place === "view") {
      const { columns } = this.seen;
      const isDistinct = cursor.accept("DISTINCT");
      const item = name === "COUNT" && cursor.accept("*") ? term("other", BINDING.whole, "*") : this.expression();
      Object.assign(this.seen, { columns, aggregates: this.seen.aggregates + 1 });
      return aggregate(name, asValue(conversion.to, item), isDistinct);
    }
    const items = cursor.sees(")") ? [] : cursor.list(() => this.expression());
    const [test, ...results] = items;
    if ((name === "IF" || name === "IIF") && test && results.length === 2) return this.cases([test], results);
    return functionCall(conversion, name, items, this.unify);
  }

  private choice(): Term {
    const { cursor } = this;
    const subject = cursor.sees("WHEN") ? undefined : this.expression();
    const tests: Term[] = [];
    const results: Term[] = [];
    while (cursor.accept("WHEN")) {
      const test = this.expression();
      const sides = subject && this.unify([subject, test]).map((item) => held(item, BINDING.sum));
      tests.push(sides ? term("condition", BINDING.comparison, joined(sides, " = ")) : test);
      cursor.expect("THEN");
      results.push(this.expression());
    }
    if (cursor.accept("ELSE")) results.push(this.expression());
    return tests.length && cursor.accept("END") ? this.cases(tests, results) : this.unknown();
  }

  /** One more result than tests is the `ELSE`. */
  private cases(tests: Term[], given: Term[]): Term {
    const results = this.unify(given);
    const branches = results.map(({ sql }, at): SqlText => {
      const test = tests[at];
      return test ? [" WHEN ", ...asCondition(this.conversion.to, test).sql, " THEN ", ...sql] : [" ELSE ", ...sql];
    });
    return {
      ...term(commonType(results), BINDING.whole, "CASE", branches.flat(), " END"),
      enumId: results.find(({ enumId }) => enumId)?.enumId,
    };
  }
}

export type Translation = { sql: SqlText; loss?: undefined } | { sql?: undefined; loss: string };

/** The SQL that `translate` makes of the whole text, or the reason why there is none. */
export function attempt<Reader extends Translator>(
  { to }: Conversion,
  open: () => Reader,
  translate: (reader: Reader) => SqlText,
): Translation {
  try {
    const reader = open();
    const sql = translate(reader);
    return reader.cursor.done ? { sql } : reader.unknown();
  } catch (error) {
    if (!(error instanceof StatementError)) throw error;
    // The cursor's own errors have a place, and describe the grammar instead of the text.
    return { loss: `${error.start === undefined ? error.message : "its SQL"} cannot be translated to ${to.label}` };
  }
}
