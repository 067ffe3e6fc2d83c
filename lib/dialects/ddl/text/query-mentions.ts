import type { Id } from "@/lib/schema/model";
import { isMysql, type Engine } from "../engine";
import { endsOperand, mayBeColumn, type ColumnFinder, type Mentions } from "./mentions";
import { isName, wordSet, type Token } from "./token";

export interface KnownTable {
  id: Id;
  column: ColumnFinder;
}

export interface QueryContext {
  engine: Engine;
  table: (qualifier: string | undefined, name: string) => KnownTable | undefined;
  /** A trigger's table, and where its name stands. */
  on?: { table: KnownTable; from: number; length: number };
  /** Where the part that may hold queries begins. */
  bodyAt: number;
}

interface Range {
  /** Absent for a view, a subquery or a table that the design does not have. */
  table?: KnownTable;
  isAlias: boolean;
}

/** One query's tables, by the names that it calls them. */
interface Scope {
  ranges: Map<string, Range>;
  aliases: Set<string>;
  parent?: Scope;
  clause: string;
}

const BEFORE_TABLES = wordSet("FROM JOIN STRAIGHT_JOIN INTO UPDATE INSERT DELETE MERGE TABLE USING");
const QUERY_STARTS = wordSet("SELECT INSERT UPDATE DELETE MERGE");
const CLAUSES = wordSet("SELECT FROM WHERE GROUP ORDER HAVING LIMIT SET VALUES INTO UPDATE WINDOW");
const NOT_ALIASES = wordSet("LEFT RIGHT FULL INNER OUTER CROSS NATURAL WITH OUTPUT WINDOW INDEXED END VALUE BEGIN");
const CONFLICT_WORDS = wordSet("IGNORE REPLACE ABORT FAIL ROLLBACK LOW_PRIORITY");
const ROW_NAMES = ["new", "old", "inserted", "deleted"];
/** Deeper scopes look no further out than this, which keeps the work linear. */
const MAX_REACH = 32;

function newScope(parent?: Scope): Scope {
  return { ranges: new Map(), aliases: new Set(), parent, clause: "" };
}

function* outwards(scope: Scope | undefined): Generator<Scope> {
  for (let reach = 0; scope && reach < MAX_REACH; scope = scope.parent, reach++) yield scope;
}

/** For each token, how many brackets have opened since its query's own SELECT. */
function depthsInQueries(tokens: readonly Token[]): number[] {
  const outer: number[] = [];
  let depth = 0;
  return tokens.map(({ key }) => {
    if (key === "(") outer.push(depth++);
    else if (key === ")") depth = outer.pop() ?? 0;
    else if (key === "SELECT") depth = 0;
    return depth;
  });
}

/** Finds the tables and columns that a view, trigger or routine names. What is in doubt stays text. */
class Resolver {
  readonly mentions: Mentions = new Map();
  private readonly scopes: Scope[] = [];
  private readonly clauses: string[] = [];
  /** Positions that hold a table or an alias, and so no column. */
  private readonly settled = new Set<number>();
  /** Variables, parameters and common table expressions, which hide what they are named after. */
  private readonly locals = new Set<string>();
  private readonly root = newScope();
  private readonly depths: number[];

  constructor(
    private readonly tokens: readonly Token[],
    private readonly context: QueryContext,
  ) {
    this.depths = depthsInQueries(tokens);
    const { on } = context;
    if (on) {
      for (const name of ROW_NAMES) this.root.ranges.set(name, { table: on.table, isAlias: true });
      this.mentions.set(on.from, { length: on.length, reference: { kind: "table", id: on.table.id } });
    }
    this.findLocals();
    this.findTables();
    for (let at = 0; at < tokens.length; at++) this.findColumn(at);
  }

  private key(at: number): string {
    return this.tokens[at]?.key ?? "";
  }

  private lower(at: number): string {
    return this.tokens[at]?.value.toLowerCase() ?? "";
  }

  private findLocals(): void {
    const hasVariables = isMysql(this.context.engine.id);
    let inParameters = hasVariables && /^(PROCEDURE|FUNCTION)$/.test(this.key(1));
    let inDeclaration = false;
    this.tokens.forEach((token, at) => {
      const previous = this.key(at - 1);
      if (token.key === "BEGIN" || token.key === "RETURNS" || QUERY_STARTS.has(token.key)) inParameters = false;
      if (token.key === "DECLARE" || token.key === ";") inDeclaration = hasVariables && token.key === "DECLARE";
      if (token.key === "CURSOR" || token.key === "DEFAULT") inDeclaration = false;
      const isParameter = inParameters && /^([(,]|IN|OUT|INOUT)$/.test(previous);
      const isVariable = inDeclaration && (previous === "DECLARE" || previous === ",");
      const isQuery = /^(WITH|RECURSIVE|,)$/.test(previous) && this.key(at + 1) === "AS" && this.key(at + 2) === "(";
      const isFirstQuery = previous === "WITH" || previous === "RECURSIVE";
      if (isName(token) && (isParameter || isVariable || isQuery || isFirstQuery)) this.locals.add(this.lower(at));
    });
  }

  private findTables(): void {
    const open: Scope[] = [];
    let scope = newScope(this.root);
    for (let at = this.context.bodyAt; at < this.tokens.length; at++) {
      const key = this.key(at);
      const previous = this.key(at - 1);
      if (key === ")") scope = open.pop() ?? scope;
      else if (key === ";") scope = newScope(this.root);
      else if (QUERY_STARTS.has(key) && previous !== "KEY" && previous !== "DO") {
        if (key === "SELECT" || this.key(at + 1) !== "(") scope = newScope(open.at(-1) ?? this.root);
      }
      const isArgument = key === "FROM" && (this.depths[at] !== 0 || previous === "DISTINCT");
      if (CLAUSES.has(key) && !isArgument) scope.clause = key;
      this.scopes[at] = scope;
      this.clauses[at] = scope.clause;
      const inList = scope.clause === "FROM" && (previous === "," || previous === "(");
      const afterModifier = CONFLICT_WORDS.has(previous) && scope.clause === "UPDATE";
      // `EXTRACT(YEAR FROM x)` and `ON DUPLICATE KEY UPDATE x` name no table.
      const isOtherUse = previous === "FROM" ? scope.clause !== "FROM" : this.key(at - 2) === "KEY";
      if ((BEFORE_TABLES.has(previous) && !isOtherUse) || afterModifier) this.findTable(at, scope);
      else if (inList && this.startsJoin(at)) this.findTable(at, scope);
      if (previous === "AS" && scope.clause === "SELECT") scope.aliases.add(this.lower(at));
      if (key === "(") open.push(scope);
    }
  }

  /** After a comma, or after the brackets in which a dump puts its joins. */
  private startsJoin(at: number): boolean {
    let before = at - 1;
    while (this.key(before) === "(" && at - before < MAX_REACH) before--;
    return this.key(before) === "," || this.key(before) === "FROM" || this.key(before) === "JOIN";
  }

  private findTable(at: number, scope: Scope): void {
    const { tokens, context } = this;
    const first = tokens[at];
    if (!isName(first) || (first.kind === "word" && context.engine.isReserved(first.raw))) return;
    let last = at;
    while (this.key(last + 1) === "." && isName(tokens[last + 2]) && last - at < 6) last += 2;
    const isLocal = last === at && this.locals.has(this.lower(at));
    const isElsewhere = last - at > 2;
    const qualifier = last > at ? tokens[last - 2]?.value : undefined;
    const table = isLocal || isElsewhere ? undefined : context.table(qualifier, tokens[last]?.value ?? "");
    if (table) this.mentions.set(at, { length: last - at + 1, reference: { kind: "table", id: table.id } });
    const aliasAt = this.key(last + 1) === "AS" ? last + 2 : last + 1;
    const alias = tokens[aliasAt];
    const isAlias =
      isName(alias) && (alias.kind === "name" || !(context.engine.isReserved(alias.raw) || NOT_ALIASES.has(alias.key)));
    const end = isAlias ? aliasAt : last;
    const known = table ?? (last === at ? this.root.ranges.get(this.lower(at))?.table : undefined);
    scope.ranges.set(this.lower(end), { table: known, isAlias: isAlias || !table });
    for (let position = at; position <= end; position++) this.settled.add(position);
  }

  private findColumn(at: number): void {
    if (this.settled.has(at)) return;
    const scope = this.scopes[at];
    const isStar = this.key(at) === "*" && this.key(at - 1) === ".";
    if (!isStar && !mayBeColumn(this.context.engine, this.tokens, at)) return;
    const name = this.tokens[at]?.value ?? "";
    let first = at;
    let table: KnownTable | undefined;
    if (!scope) {
      // Before the body, only `UPDATE OF a, b` names columns.
      if (this.key(at - 1) === "OF" || this.key(at - 1) === ",") table = this.context.on?.table;
    } else if (this.key(at - 1) === ".") {
      first = this.key(at - 3) === "." ? at - 4 : at - 2;
      const range = [...outwards(scope)]
        .find(({ ranges }) => ranges.has(this.lower(at - 2)))
        ?.ranges.get(this.lower(at - 2));
      table = range?.table;
      if (table && !range?.isAlias) {
        this.mentions.set(first, { length: at - 1 - first, reference: { kind: "table", id: table.id, bare: true } });
      }
    } else table = this.ownerOf(name, scope, this.clauses[at] ?? "");
    const column = isStar ? undefined : table?.column(name);
    if (!column) return;
    const isItem = this.clauses[at] === "SELECT" && this.isWholeItem(first, at);
    this.mentions.set(at, { length: 1, reference: { kind: "column", id: column.id, ...(isItem && { as: name }) } });
  }

  private ownerOf(name: string, scope: Scope, clause: string): KnownTable | undefined {
    const lower = name.toLowerCase();
    if (this.locals.has(lower) || (/^(ORDER|GROUP|HAVING)$/.test(clause) && scope.aliases.has(lower))) return undefined;
    for (const each of outwards(scope)) {
      if (each === this.root || each.ranges.size > MAX_REACH * 2) break;
      const ranges = [...each.ranges.values()];
      const owners = new Map(ranges.flatMap(({ table }) => (table?.column(name) ? [[table.id, table] as const] : [])));
      if (owners.size) return owners.size === 1 ? [...owners.values()][0] : undefined;
      if (ranges.some(({ table }) => !table)) break;
    }
    return undefined;
  }

  /** Whether the column is an item of the select list by itself, and so gives the result its name. */
  private isWholeItem(first: number, last: number): boolean {
    if (this.key(last + 1) !== "," && this.key(last + 1) !== "FROM") return false;
    if (
      !/^(SELECT|DISTINCT|ALL|,)$/.test(this.key(first - 1)) &&
      !endsOperand(this.context.engine, this.tokens[first - 1])
    )
      return false;
    return this.depths[first] === 0;
  }
}

export function mentionsInQuery(tokens: readonly Token[], context: QueryContext): Mentions {
  return new Resolver(tokens, context).mentions;
}
