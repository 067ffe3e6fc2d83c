import { isName, itemsIn, is, tokenize } from "@/lib/dialects/postgresql/lexer";
import { baseType, isNumberType } from "@/lib/dialects/postgresql/write/columns";
import { sqlOf } from "@/lib/dialects/postgresql/write/spelling";
import type { StoreKind } from "@/lib/schema/kinds";
import type { Lookup } from "@/lib/schema/lookup";
import type { Column, Domain, Exclusion, Id, Index, Key, SqlText, Table } from "@/lib/schema/model";
import { storeKindOf } from "@/lib/schema/stores";
import { conditionOf, distanceFrom, type Condition, type Scope } from "./condition";
import { dateOf, itemsOf, spanOf, type Value } from "./operations";
import { rootOf } from "./partitions";

/** By column id, as text. */
export type Row = Map<Id, string | null>;

/** Something that each row has to keep to. */
export interface Rule {
  /** Completes "No row was found that keeps to ...". */
  label: string;
  columnIds: Id[];
  /** Zero for a row that keeps to it, and more for one that is further from doing so. */
  distance: (row: Row) => number;
  /** What a check compares, as it stands in this row. */
  hints?: (row: Row) => { values: Value[]; patterns: Condition["patterns"] };
  /** Hears of each row that is taken, and of one that is about to change. */
  note?: (row: Row, isPresent: boolean) => void;
}

/** A check that reads the clock has to pass on whatever day the rows are loaded, so it is tried on these two. */
const CLOCKS = [new Date("2026-01-01"), new Date("2037-01-01")] as const;

export function domainsOf(lookup: Lookup, column: Column): Domain[] {
  const domains = new Set<Domain>();
  for (let { type } = column; type.kind === "domain";) {
    const domain = lookup.domain(type.domainId);
    if (!domain || domains.has(domain)) break;
    domains.add(domain);
    type = domain.type;
  }
  return [...domains];
}

function typed(lookup: Lookup, column: Column, text: string | null | undefined): Value {
  if (typeof text !== "string") return text;
  const { type, array } = baseType(lookup, column);
  if (array) return itemsOf(text);
  if (type.kind === "date" || type.kind.startsWith("timestamp")) return dateOf(text);
  if (type.kind === "interval") return spanOf(text);
  return isNumberType(type) ? Number(text) : type.kind === "boolean" ? text === "true" : text;
}

interface Expression extends Condition {
  columnIds: Id[];
  scopeOf: (row: Row, now?: Date) => Scope;
}

/** Builds the rules of one table, and of its partitions, whose columns have the same names. */
export class RuleBook {
  private readonly engine: StoreKind;
  private readonly columns: Map<string, Column>;
  private readonly generated = new Map<Column, Expression | undefined>();
  private readonly rules = new Map<Table, Rule[]>();

  constructor(
    private readonly lookup: Lookup,
    table: Table,
  ) {
    this.engine = storeKindOf(lookup, table);
    this.columns = new Map(table.columns.map((column) => [column.name, column]));
  }

  /** Nothing for an ordinary column, or for one that is computed from itself. */
  private formulaOf(column: Column): Expression | undefined {
    if (column.generated && !this.generated.has(column)) {
      this.generated.set(column, undefined);
      this.generated.set(column, this.read(sqlOf(this.lookup, column.generated.sql)));
    }
    return this.generated.get(column);
  }

  private read(text: string, columns: ReadonlyMap<string, Column> = this.columns): Expression {
    // In MySQL a backslash in a string is written twice.
    const tokens = tokenize(/mysql|mariadb/.test(this.engine) ? text.replaceAll("\\\\", "\\") : text);
    const used = tokens.filter(isName).flatMap(({ value }) => columns.get(value) ?? []);
    const formulas = new Map(used.map((column) => [column, this.formulaOf(column)]));
    return {
      ...conditionOf(tokens, this.engine),
      columnIds: [...new Set(used.flatMap((column) => formulas.get(column)?.columnIds ?? column.id))],
      scopeOf: (row, now = CLOCKS[0]) => ({
        now,
        column: (name) => {
          const column = columns.get(name);
          const formula = column && formulas.get(column);
          return formula
            ? formula.term(formula.scopeOf(row, now))
            : column && typed(this.lookup, column, row.get(column.id));
        },
      }),
    };
  }

  check(text: string, label = `the check ${text}`, columns?: ReadonlyMap<string, Column>): Rule {
    const { term, operands, patterns, readsClock, columnIds, scopeOf } = this.read(text, columns);
    const clocks = readsClock ? CLOCKS : CLOCKS.slice(0, 1);
    return {
      label,
      columnIds,
      distance: (row) => Math.max(...clocks.map((now) => distanceFrom(term, scopeOf(row, now)))),
      hints: (row) => ({ values: clocks.flatMap((now) => operands.flatMap((it) => it(scopeOf(row, now)))), patterns }),
    };
  }

  /** Where a part cannot be worked out, the columns that it is made from are kept apart instead. */
  private unique(parts: { sql: SqlText; prefixLength?: number }[], nullsCollide?: boolean, where?: SqlText): Rule {
    const expressions = parts.map(({ sql }) => this.read(sqlOf(this.lookup, sql)));
    const filter = where && this.read(sqlOf(this.lookup, where));
    const taken = new Set<string | undefined>();
    const keyOf = (row: Row): string | undefined => {
      if (filter && [false, null].some((verdict) => verdict === filter.term(filter.scopeOf(row)))) return undefined;
      const values = expressions.map(({ term, scopeOf, columnIds }, at) => {
        const value = term(scopeOf(row));
        if (value === undefined) return columnIds.map((id) => row.get(id));
        return typeof value === "string" ? value.slice(0, parts[at]?.prefixLength).trimEnd() : value;
      });
      const collides = nullsCollide === true || this.engine === "sqlserver";
      return values.includes(null) && !collides ? undefined : JSON.stringify(values).toLowerCase();
    };
    return {
      label: "its keys",
      columnIds: [...expressions, ...(filter ? [filter] : [])].flatMap(({ columnIds }) => columnIds),
      distance: (row) => Number(taken.has(keyOf(row) ?? "")),
      note: (row, isPresent) => void (isPresent ? taken.add(keyOf(row)) : taken.delete(keyOf(row))),
    };
  }

  private key({ columnIds, nullsNotDistinct }: Pick<Key, "columnIds" | "nullsNotDistinct">): Rule {
    return this.unique(
      columnIds.map((id) => ({ sql: [{ kind: "column", id }] })),
      nullsNotDistinct,
    );
  }

  private index({ parts, nullsNotDistinct, where }: Index): Rule {
    const sqlParts = parts.map((part) =>
      part.kind === "column" ? { ...part, sql: [{ kind: "column" as const, id: part.columnId }] } : part,
    );
    return this.unique(sqlParts, nullsNotDistinct, where);
  }

  /** Rows that differ in a column which it compares do not exclude each other, since different ranges never overlap. */
  private exclusion({ sql }: Exclusion): Rule {
    const tokens = tokenize(sqlOf(this.lookup, sql));
    const columnIds = itemsIn(
      tokens,
      tokens.findIndex((token) => is(token, "(")),
    ).flatMap(([from, to]) => {
      const column = to - from === 3 && is(tokens[to - 1], "=", "&&") && this.columns.get(tokens[from]?.value ?? "");
      return column ? column.id : [];
    });
    return { ...this.key({ columnIds }), label: "its exclusion constraint" };
  }

  private ofColumn(column: Column): Rule[] {
    const formula = column.nullable ? undefined : this.formulaOf(column);
    const rules = domainsOf(this.lookup, column).flatMap(({ checks }) =>
      checks.map(({ sql }) => this.check(sqlOf(this.lookup, sql), undefined, new Map([["value", column]]))),
    );
    if (!formula) return rules;
    const distance = (row: Row): number => Number(formula.term(formula.scopeOf(row)) === null);
    return [...rules, { label: `NOT NULL on ${column.name}`, columnIds: formula.columnIds, distance }];
  }

  /** A partition may require a column that its parent does not. */
  private requiredIn({ columns, primaryKey }: Table): Rule[] {
    return columns.flatMap(({ id, name, nullable, generated }) => {
      const own = this.columns.get(name);
      if (!own?.nullable || generated || (nullable && !primaryKey?.columnIds.includes(id))) return [];
      return {
        label: `NOT NULL on ${name}`,
        columnIds: [own.id],
        distance: (row: Row) => Number(row.get(own.id) === null),
      };
    });
  }

  /** A table has the checks of those that it inherits from. The same table gives the same rules, which remember rows. */
  rulesOf(table: Table): Rule[] {
    const known = this.rules.get(table);
    if (known) return known;
    const line = new Set([table]);
    for (const { inherits = [] } of line) for (const id of inherits) line.add(this.lookup.table(id) ?? table);
    const checks = [...line].flatMap((owner) => owner.checks.filter(({ noInherit }) => owner === table || !noInherit));
    const rules = [
      ...checks.map(({ sql }) => this.check(sqlOf(this.lookup, sql))),
      ...(rootOf(this.lookup, table) === table
        ? table.columns.flatMap((column) => this.ofColumn(column))
        : this.requiredIn(table)),
      ...[table.primaryKey ?? [], table.uniques].flat().map((key) => this.key(key)),
      ...table.indexes.filter(({ unique }) => unique).map((index) => this.index(index)),
      ...table.exclusions.map((item) => this.exclusion(item)),
    ];
    this.rules.set(table, rules);
    return rules;
  }
}
