import { isName, StatementError, wordSet, type Token } from "@/lib/dialects/ddl/text/token";
import type { DialectId } from "@/lib/schema/kinds";
import { CLAUSE_WORDS, ExpressionParser } from "./expression-parser";
import type { Block, Expression, FromItem, Query } from "./syntax";
import { HELD_TOKENS } from "./tokens";

const NOT_AN_ALIAS = wordSet(
  "SET VALUES VALUE USE FORCE IGNORE INDEXED NOT LOCK TABLESAMPLE PARTITION DEFAULT OVERRIDING",
);
const MODIFIERS =
  /^(ALL|DISTINCTROW|STRAIGHT_JOIN|(HIGH|LOW)_PRIORITY|IGNORE|SQL_(CALC_FOUND_ROWS|(NO_)?CACHE|\w+_RESULT))$/;

function emptyBlock(verb: Block["verb"]): Block {
  return { verb, outputs: [], from: [], groupBy: [], assigned: [], others: [] };
}

class QueryParser extends ExpressionParser {
  query(): Query {
    return this.nested(() => {
      const query: Query = { ctes: this.ctes(), branches: [this.branch()], order: [] };
      while (this.acceptAny("UNION", "INTERSECT", "EXCEPT")) {
        this.acceptAny("ALL", "DISTINCT");
        query.branches.push(this.branch());
      }
      if (this.accept("ORDER", "BY")) query.order = this.orderings();
      while (this.acceptTail(query));
      return query;
    });
  }

  private ctes(): Query["ctes"] {
    if (!this.accept("WITH")) return [];
    this.accept("RECURSIVE");
    return this.list(() => {
      const name = this.nameToken();
      const columns = this.sees("(") ? this.names() : undefined;
      this.expect("AS");
      this.accept("NOT");
      this.accept("MATERIALIZED");
      return { name, columns, query: this.bracketedQuery() };
    });
  }

  /** One clause of paging or locking. */
  private acceptTail(query: Query): boolean {
    if (this.accept("LIMIT")) {
      query.limit = this.accept("ALL") ? undefined : this.expression();
      if (this.accept(",")) [query.offset, query.limit] = [query.limit, this.expression()];
    } else if (this.accept("OFFSET")) {
      query.offset = this.expression();
      this.acceptAny("ROW", "ROWS");
    } else if (this.accept("FETCH")) {
      this.acceptAny("FIRST", "NEXT");
      const one: Expression = { kind: "literal", name: "1", operands: [], tokens: [] };
      query.limit = /^ROWS?$/.test(this.key()) ? one : this.expression();
      while (this.acceptAny("ROW", "ROWS", "ONLY", "WITH", "TIES"));
    } else if (this.accept("FOR")) {
      while (this.acceptAny("NO", "KEY", "UPDATE", "SHARE"));
      if (this.accept("OF")) this.list(() => this.qualifiedName());
      while (this.acceptAny("NOWAIT", "SKIP", "LOCKED"));
    } else return this.accept("LOCK", "IN", "SHARE", "MODE");
    return true;
  }

  private nameToken(expected = "a name"): Token {
    return this.seesName() && !CLAUSE_WORDS.has(this.key()) ? this.take(expected) : this.fail(expected);
  }

  private names(): Token[] {
    return this.bracketed(() => {
      const name = this.nameToken();
      // The columns of a function's rows come with their types.
      this.until();
      return name;
    });
  }

  private bracketedQuery(): Query {
    this.expect("(");
    const query = this.query();
    this.expect(")");
    return query;
  }

  private branch(): Block | Query {
    if (this.sees("(")) return this.bracketedQuery();
    if (this.accept("VALUES")) return { ...emptyBlock("select"), others: this.expressions() };
    const verb =
      this.acceptAny("SELECT", "UPDATE", "DELETE", "INSERT", "REPLACE") ??
      this.fail("SELECT, INSERT, UPDATE or DELETE");
    while (MODIFIERS.test(this.key())) this.at++;
    if (verb === "SELECT") return this.select();
    // SQLite: `INSERT OR IGNORE`.
    if (this.accept("OR")) this.at++;
    const block = verb === "UPDATE" ? this.update() : verb === "DELETE" ? this.delete() : this.insert();
    if (this.accept("WHERE")) block.where = this.expression();
    if (this.accept("RETURNING")) block.outputs = this.outputs();
    return block;
  }

  private alias(): Token | undefined {
    if (this.accept("AS")) return this.take("an alias");
    const isAlias = isName(this.peek()) && !CLAUSE_WORDS.has(this.key()) && !NOT_AN_ALIAS.has(this.key());
    return isAlias ? this.take("an alias") : undefined;
  }

  private outputs(): Block["outputs"] {
    return this.list(() => ({ expression: this.expression(), alias: this.alias() }));
  }

  private select(): Block {
    const block = emptyBlock("select");
    if (this.accept("DISTINCT") && this.accept("ON")) block.others = this.bracketed(() => this.expression());
    if (!this.sees("FROM")) block.outputs = this.outputs();
    if (this.accept("FROM") && !this.accept("DUAL")) block.from = this.from();
    if (this.accept("WHERE")) block.where = this.expression();
    if (this.accept("GROUP", "BY")) {
      this.accept("GROUPING", "SETS");
      block.groupBy = this.orderings().map(({ expression }) => expression);
      this.accept("WITH", "ROLLUP");
    }
    if (this.accept("HAVING")) block.others.push(this.expression());
    if (!this.accept("WINDOW")) return block;
    const windows = this.list(() => {
      this.name("a window");
      this.expect("AS");
      return this.window();
    });
    return { ...block, others: [...block.others, ...windows.flat()] };
  }

  private assignments(block: Block): void {
    this.list(() => {
      for (const column of this.sees("(") ? this.bracketed(() => this.named()) : [this.named()]) {
        block.assigned.push(column);
      }
      this.expect("=");
      return block.others.push(this.expression());
    });
  }

  private update(): Block {
    const block = { ...emptyBlock("update"), from: this.from() };
    this.expect("SET");
    this.assignments(block);
    return this.accept("FROM") ? { ...block, from: [...block.from, ...this.from()] } : block;
  }

  private delete(): Block {
    // MySQL names what it deletes from before the join: `DELETE o FROM orders o JOIN ...`.
    const target = this.sees("FROM") ? undefined : this.list(() => this.named())[0]?.tokens[0]?.value;
    this.expect("FROM");
    const from = [...this.from(), ...(this.accept("USING") ? this.from() : [])];
    const isTarget = ({ alias, path }: FromItem): number => Number((alias ?? path?.at(-1))?.value === target);
    return { ...emptyBlock("delete"), from: from.sort((a, b) => isTarget(b) - isTarget(a)) };
  }

  private insert(): Block {
    this.accept("INTO");
    const block = { ...emptyBlock("insert"), from: [{ path: this.path(), alias: this.alias() }] };
    if (this.sees("(") && !this.seesQuery(1)) block.assigned = this.bracketed(() => this.named());
    if (this.accept("OVERRIDING")) this.at += 2;
    if (!this.sees("VALUES") && (this.seesQuery() || this.sees("("))) block.input = this.query();
    // New rows, and what is done about a conflict, are found through no index but a key.
    for (this.until(); this.accept(","); this.until());
    return block;
  }

  private path(): Token[] {
    const path = [this.nameToken("a table")];
    while (this.accept(".")) path.push(this.take("a table"));
    return path;
  }

  private from(): FromItem[] {
    const items = this.fromItems();
    for (;;) {
      const start = this.at;
      const isNatural = this.accept("NATURAL");
      const side = this.acceptAny("INNER", "CROSS", "LEFT", "RIGHT", "FULL");
      this.accept("OUTER");
      if (!this.acceptAny("JOIN", "STRAIGHT_JOIN", ",")) return this.at > start ? this.fail("JOIN") : items;
      for (const item of this.fromItems()) items.push({ ...item, isLeftJoined: side === "LEFT" || item.isLeftJoined });
      const last = items.at(-1) as FromItem;
      if (isNatural) last.using = "natural";
      else if (this.key(1) === "(" && this.accept("USING")) last.using = this.names();
      else if (!["CONFLICT", "DUPLICATE"].includes(this.key(1)) && this.accept("ON")) {
        const on = this.expression();
        last.on = last.on ? { kind: "operation", name: "AND", operands: [last.on, on], tokens: [] } : on;
      }
    }
  }

  /** Several for a join in brackets. */
  private fromItems(): FromItem[] {
    this.acceptAny("LATERAL", "ONLY");
    const start = this.at;
    const item: FromItem = {};
    if (this.sees("(")) {
      if (!this.seesBracketedQuery()) return this.bracketed(() => this.nested(() => this.from())).flat();
      item.query = this.bracketedQuery();
    } else item.path = this.path();
    if (item.path && this.sees("(")) {
      this.at = start;
      [item.path, item.call] = [undefined, this.named()];
      this.accept("WITH", "ORDINALITY");
    }
    if (this.accept("PARTITION")) this.group();
    item.alias = this.alias();
    if (item.alias && this.sees("(")) item.columns = this.names();
    while (this.acceptAny("USE", "FORCE", "IGNORE", "TABLESAMPLE")) {
      while (!this.sees("(")) this.take('"("');
      this.group();
    }
    if (this.accept("INDEXED", "BY")) this.name("an index");
    this.accept("NOT", "INDEXED");
    return [item];
  }

  /** Tells `((SELECT ...) UNION ...)` from `((SELECT ...) a JOIN ...)`. */
  private seesBracketedQuery(): boolean {
    if (this.key(1) !== "(") return this.seesQuery(1);
    const start = this.at++;
    const opensQuery = this.nested(() => this.seesBracketedQuery());
    this.group();
    const goesOn = /^(\)|UNION|INTERSECT|EXCEPT|ORDER|LIMIT)$/.test(this.key());
    this.at = start;
    return opensQuery && goesOn;
  }
}

/** Throws a `StatementError` at the first token that makes no sense. */
export function parseQuery(tokens: Token[], dialect: DialectId): Query {
  const invalid = tokens.find(({ kind }) => kind === "invalid");
  if (invalid) throw new StatementError(invalid.value, invalid.start);
  if (tokens.length >= HELD_TOKENS) {
    throw new StatementError(`A query may have at most ${HELD_TOKENS - 1} words and signs.`, tokens[0]?.start);
  }
  const parser = new QueryParser(tokens, dialect);
  const query = parser.query();
  parser.expectEnd();
  return query;
}
