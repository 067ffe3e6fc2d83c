import type { Lookup } from "@/lib/schema/lookup";
import type { SourceObject, SqlText } from "@/lib/schema/model";
import { isName, wordSet } from "../../ddl/text/token";
import { qualifiedName } from "../../sql-text";
import type { Conversion } from "../conversion";
import { asValue, BINDING, joined, refuse, term } from "./terms";
import { attempt, Translator, type Translation } from "./translator";

const NOT_ALIASES = wordSet(
  "FROM WHERE GROUP HAVING ORDER LIMIT UNION EXCEPT INTERSECT ON USING JOIN INNER LEFT RIGHT FULL CROSS NATURAL OUTER WITH",
);

interface Item {
  sql: SqlText;
  name?: string;
  /** It has a column outside any aggregate, so a grouped query must group by it. */
  needsGroup: boolean;
}

/** One `SELECT` over tables, with joins, a filter and grouping. */
class ViewTranslator extends Translator {
  constructor(conversion: Conversion, lookup: Lookup, sql: SqlText) {
    super(conversion, lookup, sql, "view");
  }

  /** Engines differ on whether case tells aliases apart, so all are written in lower case. */
  private aliasSql(name: string): string {
    return this.conversion.to.quoteName(name.toLowerCase());
  }

  protected override qualifier(): SqlText {
    const reference = this.reference();
    const name = reference ? undefined : this.cursor.name();
    this.cursor.at += reference ? 2 : 1;
    return [reference ? { kind: "table", id: reference.id, bare: true } : this.aliasSql(name ?? ""), "."];
  }

  private alias(): string | undefined {
    const { cursor } = this;
    const isThere = cursor.accept("AS") || (isName(cursor.peek()) && !NOT_ALIASES.has(cursor.key()));
    return isThere ? (this.reference() ? this.unknown() : cursor.take("an alias").value) : undefined;
  }

  private item(): Item {
    const { cursor, seen } = this;
    const { columns } = seen;
    const { sql } = asValue(this.conversion.to, this.expression());
    const last = this.reference(-1);
    const isColumn =
      sql.length <= 3 &&
      sql.every((part, at) => typeof part !== "string" || (part.endsWith(".") && at === sql.length - 2));
    const ownName = isColumn && last ? (last.as ?? this.lookup.column(last.id)?.name) : undefined;
    return { sql, name: cursor.sees(",") ? ownName : (this.alias() ?? ownName), needsGroup: seen.columns > columns };
  }

  /** The brackets that dumps put around joins say nothing, as long as they only ever open at the start. */
  private tables(): SqlText {
    const { cursor } = this;
    const table = (): SqlText => {
      const reference = this.reference();
      if (reference?.kind !== "table")
        return refuse(cursor.sees("(") ? "a subquery" : "a query on what is no table of the design");
      if (!this.lookup.table(reference.id)) refuse("a query on a table that is left out");
      cursor.at++;
      const alias = this.alias();
      return [{ kind: "table", id: reference.id }, alias === undefined ? "" : ` ${this.aliasSql(alias)}`];
    };
    let open = 0;
    while (cursor.accept("(")) open++;
    const parts = [table()];
    for (;;) {
      while (open > 0 && cursor.accept(")")) open--;
      const kind = cursor.accept(",") ? "," : cursor.acceptAny("INNER", "LEFT", "CROSS");
      cursor.accept("OUTER");
      if (kind !== "," && !cursor.accept("JOIN")) return kind ? this.unknown() : parts.flat();
      const next = table();
      const condition = kind !== "," && cursor.accept("ON") ? this.condition().sql : undefined;
      if (!condition && (kind === "LEFT" || cursor.sees("USING"))) this.unknown();
      parts.push(
        condition
          ? [kind === "LEFT" ? "\nLEFT JOIN " : "\nJOIN ", ...next, " ON ", ...condition]
          : ["\nCROSS JOIN ", ...next],
      );
    }
  }

  private selectList(items: Item[], names: string[] | undefined): SqlText {
    const taken = new Set<string>();
    const spelled = items.map(({ sql, name: own }, at): SqlText => {
      const name = names?.[at] ?? own ?? refuse("a column without a name");
      if (taken.has(name.toLowerCase()) || name.length > 63) refuse(`the column name ${name}`);
      taken.add(name.toLowerCase());
      const last = sql.at(-1);
      const isColumn =
        typeof last === "object" && this.lookup.column(last.id)?.name === name && name === own && sql.length <= 3;
      return isColumn && !sql.some((part) => typeof part === "string" && !part.endsWith("."))
        ? [...sql.slice(0, -1), { ...last, as: name }]
        : [...sql, ` AS ${this.conversion.to.quoteName(name)}`];
    });
    return joined(spelled, ",\n  ");
  }

  /** From the view's name on. Its `ORDER BY` goes: no engine promises a view's order, and SQL Server refuses it. */
  query(): SqlText {
    const { cursor } = this;
    while (!cursor.done && !cursor.accept("VIEW")) cursor.at++;
    cursor.qualifiedName();
    const names = cursor.sees("(") ? cursor.bracketed(() => cursor.name()) : undefined;
    if (!cursor.accept("AS", "SELECT")) refuse("a view that is more than one SELECT");
    const select = cursor.accept("DISTINCT") ? "SELECT DISTINCT\n  " : "SELECT\n  ";
    const items = !names && cursor.accept("*") ? undefined : cursor.list(() => this.item());
    if (!cursor.accept("FROM")) this.unknown();
    const tables = this.tables();
    if (!items && tables.length > 2) refuse("* over a join");
    const where = cursor.accept("WHERE") ? ["\nWHERE ", ...this.condition().sql] : [];
    const groups = cursor.accept("GROUP", "BY") ? cursor.list(() => this.expression()) : [];
    if (groups.some(({ value }) => value !== undefined)) refuse("grouping by position");
    const { columns } = this.seen;
    const having = cursor.accept("HAVING") ? ["\nHAVING ", ...this.condition().sql] : [];
    const grouped = new Set(groups.map(({ sql }) => JSON.stringify(sql)));
    const isLoose =
      !items ||
      this.seen.columns > columns ||
      items.some((item) => item.needsGroup && !grouped.has(JSON.stringify(item.sql)));
    if ((groups.length || this.seen.aggregates || having.length) && isLoose) refuse("a column that is not grouped by");
    if (cursor.accept("ORDER", "BY") && cursor.rest().some(({ key }) => /^(LIMIT|OFFSET|FETCH|UNION)$/.test(key)))
      refuse("LIMIT");
    const grouping = groups.length
      ? [
          "\nGROUP BY ",
          ...joined(
            groups.map(({ sql }) => sql),
            ", ",
          ),
        ]
      : [];
    return [
      select,
      ...(items ? this.selectList(items, names) : ["*"]),
      "\nFROM ",
      ...tables,
      ...where,
      ...grouping,
      ...having,
    ];
  }
}

export function translateView(conversion: Conversion, lookup: Lookup, view: SourceObject): Translation {
  const head = `CREATE VIEW ${qualifiedName(conversion.to, lookup, view)} AS\n`;
  const open = (): ViewTranslator => new ViewTranslator(conversion, lookup, view.sql);
  return attempt(conversion, open, (reader) => term("other", BINDING.whole, head, reader.query()).sql);
}
