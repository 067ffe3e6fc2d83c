import { StatementError, type Token } from "@/lib/dialects/ddl/text/token";
import { renderSql } from "@/lib/dialects/sql-text";
import { lookupOf } from "@/lib/schema/lookup";
import type { SourceObject, SqlReference, SqlText, Table } from "@/lib/schema/model";
import { parseQuery } from "../sql/query-parser";
import { constantOf, partsOf, type Block, type Expression, type FromItem, type Query } from "../sql/syntax";
import { statementsIn } from "../sql/tokens";
import type { Target } from "../target";
import { conditionsIn, type Bound } from "./conditions";
import { findNamed, findRelation, findSource, folded, missingColumn, resolveColumn, scopesOf } from "./scope";
import type { Output, Resolved, Scope, Source } from "./scope";
import type { Access, Replacements, Shape, SortKey } from "./shape";
import { AGGREGATES, columnTerm, originsOf, sqlOfTokens, type Origin } from "./terms";

type Rows = Pick<Source, "outputs" | "isOpen">;

/** Views can name each other many times over. */
const MOST_VIEWS = 50;
const MOST_OUTPUTS = 5000;

const sealed = (rows: Rows): Rows => ({ ...rows, outputs: rows.outputs.map((output) => ({ ...output, origins: [] })) });

function renamed(rows: Rows, names: Token[] = []): Rows {
  const given = names.map(({ value }, at): Output => ({ name: value, origins: rows.outputs[at]?.origins ?? [] }));
  return { ...rows, outputs: [...given, ...rows.outputs.slice(given.length)] };
}

/** Ties a query's names to a design, and notes what it asks of each table. */
class Binder {
  private readonly resolved = new Map<Expression, Resolved>();
  private readonly subqueries = new Map<Expression, Rows>();
  private viewsRead = 0;
  private readonly bound: Bound;

  constructor(
    private readonly target: Target,
    readonly shape: Shape,
  ) {
    const { id } = target.dialect;
    const ofColumn = (column: Expression): Origin[] => this.resolved.get(column)?.output.origins ?? [];
    this.bound = {
      dialect: id,
      origins: (expression) => originsOf(expression, ofColumn, id === "postgresql"),
      sources: (expression) => partsOf(expression).flatMap((part) => this.resolved.get(part)?.source ?? []),
      outputs: (subquery) => this.subqueries.get(subquery)?.outputs.map(({ origins }) => origins) ?? [],
      sql: (expression) => {
        const replacements: Replacements<SqlText> = new Map();
        for (const part of partsOf(expression)) {
          const [first] = part.tokens;
          const reference = first && part.kind === "literal" && shape.references.get(first)?.value;
          const value = reference ? [reference] : part.kind === "column" && ofColumn(part)[0]?.term.sql;
          if (first && value) replacements.set(first, { length: part.tokens.length, value });
        }
        return sqlOfTokens(expression.tokens, replacements);
      },
      compare: ({ column }, constant) => {
        const type = column?.type.kind === "enum" && !column.array && lookupOf(target.design).enum(column.type.enumId);
        const value = type && type.values.find(({ name }) => name === constant.value);
        if (value) this.refer(constant, { kind: "enumValue", id: value.id });
        else if (type && id === "postgresql" && !constant.value.startsWith("{")) {
          throw new StatementError(`${type.name} has no value ${constant.raw}.`, constant.start);
        }
      },
    };
  }

  private refer(token: Token | undefined, value: SqlReference, length = 1): void {
    if (token) this.shape.references.set(token, { length, value });
  }

  query(query: Query, outer?: Scope, onFirstBranch?: (rows: Rows) => void): Rows {
    const scope: Scope = { sources: [], ctes: new Map(), shared: new Set(), outer };
    for (const { name, columns, query: body } of query.ctes) {
      // An engine carries filters into a CTE only when it is read once, and not by itself.
      let reads = 0;
      const define = (rows: Rows): void => {
        const read = (): Source => ({ name: name.value, ...renamed(reads++ ? sealed(rows) : rows, columns) });
        scope.ctes.set(folded(name.value), read);
      };
      const mayRecur = body.branches.length > 1 && !findRelation(this.target.design, this.target.storeId, [name]);
      define(this.query(body, scope, mayRecur ? (first) => define(sealed(first)) : undefined));
    }
    const { limit, offset } = query;
    for (const count of [limit, offset]) if (count) this.expression(count, scope);
    const branches = query.branches.map((branch, at) => {
      const rows = "verb" in branch ? this.block(branch, scope, query) : this.query(branch, scope);
      if (at === 0) onFirstBranch?.(rows);
      return rows;
    });
    const [first = { outputs: [] }] = branches;
    const outputs = first.outputs.map((output, at) => ({
      ...output,
      origins: branches.flatMap((branch) => branch.outputs[at]?.origins ?? []),
    }));
    if (branches.length > 1 || !query.branches.some((branch) => "verb" in branch)) {
      const result = { ...scope, sources: [{ name: "", outputs, isOpen: true }] };
      for (const { expression } of query.order) this.expression(expression, result);
      this.sort(query, outputs, false);
    }
    return (limit ?? offset) ? sealed({ ...first, outputs }) : { ...first, outputs };
  }

  private block(block: Block, outer: Scope, query: Query): Rows {
    const scope: Scope = { sources: [], ctes: new Map(), shared: new Set(), outer };
    if (block.input) this.query(block.input, outer);
    for (const item of block.from) scope.sources.push(this.source(item, scope));
    block.from.forEach((item, at) => this.join(item, scope, at));
    const outputs = block.outputs.flatMap((output) => this.outputs(output, scope));
    if (outputs.length > MOST_OUTPUTS) {
      throw new StatementError(
        `A query may give at most ${MOST_OUTPUTS} columns.`,
        block.outputs[0]?.expression.tokens[0]?.start,
      );
    }
    if (block.where) this.filter(block.where, scope, outputs);
    for (const expression of [...block.others, ...block.groupBy]) this.expression(expression, scope, outputs);
    if (block.verb !== "select") this.write(block, scope);

    const groups = block.groupBy.map((expression) => this.sortOrigins(expression, outputs)[0]);
    const grouped = groups[0]?.access;
    if (grouped && groups.every((group) => group?.access === grouped)) {
      grouped.groups = groups.flatMap((group) => group?.term ?? []);
    }
    const calls = block.outputs.flatMap(({ expression }) => partsOf(expression));
    const aggregates = calls.filter(({ kind, name }) => kind === "call" && AGGREGATES.has(name));
    if (groups.length === 0 && aggregates.every(({ name }) => name === "MIN" || name === "MAX")) {
      for (const { access, term } of aggregates.flatMap(({ operands }) => operands.flatMap(this.bound.origins))) {
        if (access.order.length === 0) Object.assign(access, { order: [{ term, descending: false }], isLimited: true });
      }
    }
    if (query.branches.length === 1) {
      for (const { expression } of query.order) {
        const output = expression.tokens.length === 1 ? findNamed(outputs, expression.name) : undefined;
        this.expression(expression, output ? { ...scope, sources: [{ name: "", outputs: [output] }] } : scope, outputs);
      }
      this.sort(query, outputs, groups.length > 0);
    }
    const hasStar = block.outputs.some(({ expression }) => expression.kind === "star");
    return { outputs, isOpen: outputs.length === 0 || (hasStar && scope.sources.some(({ isOpen }) => isOpen)) };
  }

  /** `ORDER BY 2` means the second output. */
  private sortOrigins(expression: Expression, outputs: Output[]): Origin[] {
    const position = constantOf(expression);
    return position === undefined ? this.bound.origins(expression) : (outputs[Number(position) - 1]?.origins ?? []);
  }

  /** A table can supply the order as far as its first keys are that table's own. */
  private sort({ order, limit, offset }: Query, outputs: Output[], isGrouped: boolean): void {
    const origins = order.map(({ expression }) => this.sortOrigins(expression, outputs));
    for (const { access } of origins[0] ?? []) {
      const keys: SortKey[] = [];
      for (const [at, { descending, nulls }] of order.entries()) {
        const term = origins[at]?.find((origin) => origin.access === access)?.term;
        if (!term || term.isUnstable) break;
        keys.push({ term, descending, nulls });
      }
      if (access.order.length > 0 || (isGrouped && access.groups.length === 0)) continue;
      Object.assign(access, { order: keys, isLimited: !!limit });
    }
    if (limit ?? offset) this.shape.pages.push({ limit, offset, access: origins[0]?.[0]?.access });
  }

  private write({ verb, assigned }: Block, scope: Scope): void {
    const [changed] = scope.sources;
    const own = this.target.dialect.id === "postgresql" ? { ...scope, sources: scope.sources.slice(0, 1) } : scope;
    for (const column of assigned) this.expression(column, own);
    if (!changed?.access || verb === "select") return;
    const columnIds = assigned.flatMap((column) => this.resolved.get(column)?.output.namedAfter?.id ?? []);
    this.shape.writes.push({ table: changed.access.table, verb, columnIds });
    if (verb === "insert") this.shape.accesses.splice(this.shape.accesses.indexOf(changed.access), 1);
  }

  private source(item: FromItem, scope: Scope): Source {
    const { path, query, call, alias, columns, isLeftJoined } = item;
    if (call) this.expression(call, scope);
    const found = path
      ? this.named(path, scope)
      : { name: call?.name ?? "", ...(query ? this.query(query, scope) : { outputs: [], isOpen: true }) };
    return { ...found, ...renamed(found, columns), name: alias?.value ?? found.name, isAliased: !!alias, isLeftJoined };
  }

  private named(path: Token[], scope: Scope): Source {
    const name = path.map(({ value }) => value).join(".");
    const cte = scopesOf(scope).flatMap(({ ctes }) => ctes.get(folded(name)) ?? [])[0];
    if (cte) return cte();
    const relation = findRelation(this.target.design, this.target.storeId, path);
    if (!relation) {
      const message = name === "(deleted)" ? "It reads a table that has been deleted." : `There is no table ${name}.`;
      throw new StatementError(message, path[0]?.start);
    }
    if ("kind" in relation) return { name: relation.name, ...this.view(relation) };
    this.refer(path[0], { kind: "table", id: relation.id }, path.length * 2 - 1);
    return this.table(relation);
  }

  private table(table: Table): Source {
    const empty = { conditions: [], alternatives: [], order: [], groups: [], isLimited: false };
    const access: Access = { table, ...empty, columnIds: new Set() };
    this.shape.accesses.push(access);
    const outputs = table.columns.map((column) => ({
      name: column.name,
      namedAfter: column,
      origins: [{ access, term: columnTerm(column) }],
    }));
    return { name: table.name, outputs, access };
  }

  /** A view is read through to its tables. One that this parser cannot read still has rows, of unknown columns. */
  private view({ id, kind, sql }: SourceObject): Rows {
    const { design, dialect } = this.target;
    const unknown = { outputs: [], isOpen: true };
    this.shape.sourceIds.add(id);
    if (kind !== "view" || ++this.viewsRead > MOST_VIEWS) return unknown;
    const [tokens = []] = statementsIn(renderSql(dialect, lookupOf(design), sql), dialect.id);
    const body = tokens.findIndex(({ key }) => key === "AS");
    const open = tokens.slice(0, body).findIndex(({ key }, at) => key === "(" && tokens[at - 1]?.key !== "WITH");
    const names = open === -1 ? [] : tokens.slice(open, body).filter((token) => token.kind !== "symbol");
    try {
      const { outputs, isOpen } = renamed(this.query(parseQuery(tokens.slice(body + 1), dialect.id)), names);
      return { isOpen, outputs: outputs.map(({ name, origins }) => ({ name, origins })) };
    } catch (error) {
      if (error instanceof StatementError) return unknown;
      throw error;
    }
  }

  private join({ on, using, isLeftJoined }: FromItem, scope: Scope, at: number): void {
    const joined = scope.sources[at] as Source;
    if (on) this.filter(on, scope, [], isLeftJoined ? joined : undefined);
    if (!using) return;
    const earlier = scope.sources.slice(0, at).flatMap(({ outputs }) => outputs);
    const names = using === "natural" ? joined.outputs.map(({ name }) => name) : using.map(({ value }) => value);
    for (const [place, name] of names.entries()) {
      const sides = [findNamed(earlier, name), findNamed(joined.outputs, name)];
      if (sides.includes(undefined)) {
        if (using === "natural" || scope.sources.some(({ isOpen }) => isOpen)) continue;
        throw new StatementError(`Both sides of this join need a column ${name}.`, using[place]?.start);
      }
      scope.shared.add(folded(name));
      for (const { access, term } of sides.flatMap((side) => side?.origins ?? [])) {
        access.conditions.push({ kind: "equal", term, operator: "=", values: [], isJoin: true });
        for (const { id } of term.columns) access.columnIds.add(id);
      }
    }
  }

  /** The `ON` of a left join takes no row away from the tables before it, so it narrows `only` the one joined. */
  private filter(filter: Expression, scope: Scope, aliases: Output[], only?: Source): void {
    this.expression(filter, scope, aliases);
    const reach = (only ? [only] : scope.sources).flatMap(({ outputs }) => outputs.flatMap(({ origins }) => origins));
    const narrowed = new Set(reach.map(({ access }) => access));
    for (const { access, condition, sides } of conditionsIn(this.bound, filter)) {
      if (!narrowed.has(access) && (sides ?? !condition.isJoin)) continue;
      if (sides) access.alternatives.push(sides);
      else access.conditions.push(condition);
    }
  }

  private outputs({ expression, alias }: Block["outputs"][number], scope: Scope): Output[] {
    this.expression(expression, scope);
    if (expression.kind !== "star") {
      const namedAfter = alias ? undefined : this.resolved.get(expression)?.output.namedAfter;
      const name = alias?.value ?? (expression.name === "CAST" ? expression.operands[0] : expression)?.name ?? "";
      return [{ name, namedAfter, origins: this.bound.origins(expression) }];
    }
    const qualifier = expression.tokens.at(-3);
    const outputs = (qualifier ? [findSource(scope, qualifier)] : scope.sources).flatMap((source) => source.outputs);
    for (const output of outputs) this.read(output);
    return outputs;
  }

  private read({ origins }: Output): void {
    for (const { access, term } of origins) for (const { id } of term.columns) access.columnIds.add(id);
  }

  private expression(expression: Expression, scope: Scope, aliases: Output[] = []): void {
    for (const part of partsOf(expression)) {
      this.shape.expressions.push(part);
      if (part.query) this.subqueries.set(part, this.query(part.query, scope));
      if (part.kind === "column") this.column(part, scope, aliases);
      const qualifier = part.kind === "column" || part.kind === "star" ? part.tokens.at(-3) : undefined;
      const source = qualifier && findSource(scope, qualifier);
      if (source?.access && !source.isAliased) {
        this.refer(part.tokens[0], { kind: "table", id: source.access.table.id, bare: true }, part.tokens.length - 2);
      }
    }
  }

  private column(column: Expression, scope: Scope, aliases: Output[]): void {
    const alias = findNamed(aliases, column.name);
    const found = resolveColumn(scope, column) ?? (alias && { source: { name: "", outputs: [] }, output: alias });
    if (found) {
      this.resolved.set(column, found);
      this.read(found.output);
      const { namedAfter } = found.output;
      return namedAfter && this.refer(column.tokens.at(-1), { kind: "column", id: namedAfter.id });
    }
    // `to_jsonb(orders)` takes the whole row, and SQLite reads an unknown name in double quotes as text.
    const row = scopesOf(scope).flatMap(({ sources }) => findNamed(sources, column.name) ?? [])[0];
    const isText = this.target.dialect.id === "sqlite" && column.tokens[0]?.raw.startsWith('"');
    if (row) row.outputs.forEach((output) => this.read(output));
    else if (!isText || column.name === "(deleted)") throw missingColumn(column, scope.sources);
  }
}

/** Throws a `StatementError` for a query that does not parse, or does not fit the design. */
export function shapeOf(target: Target, tokens: Token[]): Shape {
  const query = parseQuery(tokens, target.dialect.id);
  const lists = { accesses: [], writes: [], expressions: [], pages: [] };
  const binder = new Binder(target, { tokens, ...lists, references: new Map(), sourceIds: new Set() });
  binder.query(query);
  return binder.shape;
}
