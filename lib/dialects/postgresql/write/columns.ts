import type { Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnDefault, ColumnType, Sequence, Table } from "@/lib/schema/model";
import { closerOf, findOutsideBrackets, is, tokenize } from "../lexer";
import { ruleName } from "../names";
import { quoteName, quoteText } from "../quoting";
import { formatType } from "../types";
import { clauses, collateClause, nameOf, sqlOf } from "./spelling";

/** A column or a domain. */
export type Typed = Pick<Column, "type" | "array">;
type Counter = Pick<Sequence, "start" | "increment" | "min" | "max" | "cache" | "cycle">;

const SERIALS: Partial<Record<ColumnType["kind"], string>> = {
  smallint: "smallserial",
  integer: "serial",
  bigint: "bigserial",
};
const NUMBER_KINDS = new Set(["smallint", "integer", "bigint", "real", "double", "decimal"]);
export const NOW_SPELLINGS =
  /^((now|transaction_timestamp|statement_timestamp|clock_timestamp)\(\)|(current_timestamp|localtimestamp)(\(\d\))?)$/i;
export const UUID_SPELLINGS = /^(\w+\.)?(gen_random_uuid|uuid_generate_v4|uuidv4)\(\)$/i;

export function typeSql(lookup: Lookup, { type, array }: Typed): string {
  const name =
    type.kind === "enum" || type.kind === "domain"
      ? sqlOf(lookup, [{ kind: "type", id: type.kind === "enum" ? type.enumId : type.domainId }])
      : formatType(type);
  return array ? `${name}[]` : name;
}

/** The type under any domains. */
export function baseType(lookup: Pick<Lookup, "domain">, typed: Typed): Typed {
  const seen = new Set<string>();
  let base = typed;
  while (base.type.kind === "domain" && !seen.has(base.type.domainId)) {
    seen.add(base.type.domainId);
    const domain = lookup.domain(base.type.domainId);
    if (domain) base = { type: domain.type, array: base.array ?? domain.array };
  }
  return base;
}

export function isNumberType(type: ColumnType): boolean {
  return NUMBER_KINDS.has(type.kind);
}

function literalSql(type: ColumnType, value: string): string {
  if (type.kind === "boolean" && /^(true|false|0|1)$/i.test(value)) return String(/^(true|1)$/i.test(value));
  return isNumberType(type) && /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(value) ? value : quoteText(value);
}

function listSql(lookup: Lookup, typed: Typed, list: Extract<ColumnDefault, { kind: "list" }>): string {
  const { type, array } = baseType(lookup, typed);
  const values = list.items.map((item) =>
    item.kind === "literal" ? item.value : (lookup.enumValue(item.valueId)?.name ?? "(deleted)"),
  );
  if (!array) return quoteText(JSON.stringify(values));
  if (list.asString) {
    const items = values.map((value) =>
      /^[\w.-]+$/.test(value) && !/^null$/i.test(value) ? value : `"${value.replace(/["\\]/g, "\\$&")}"`,
    );
    return quoteText(`{${items.join(",")}}`);
  }
  return `ARRAY[${values.map((value) => literalSql(type, value)).join(", ")}]::${typeSql(lookup, typed)}`;
}

/** `DEFAULT` takes only a narrow grammar, so anything with a keyword operator goes in brackets. */
function defaultExpression(sql: string): string {
  const tokens = tokenize(sql);
  const operators = "and or not is isnull notnull in like ilike similar between at collate overlaps any all some";
  const isWide = findOutsideBrackets(tokens, 0, (token) => is(token, ...operators.split(" "))) < tokens.length;
  return isWide && closerOf(tokens, 0) < tokens.length - 1 ? `(${sql})` : sql;
}

/** What follows `DEFAULT`. Nothing for a counter, or for a value that the application makes. */
export function defaultSql(lookup: Lookup, typed: Typed & Pick<Column, "default">): string | undefined {
  const value = typed.default;
  switch (value?.kind) {
    case "literal": {
      const { type, array } = baseType(lookup, typed);
      return array ? quoteText(value.value) : literalSql(type, value.value);
    }
    case "enumValue":
      return sqlOf(lookup, [{ kind: "enumValue", id: value.valueId }]);
    case "list":
      return listSql(lookup, typed, value);
    case "now":
      return value.native && NOW_SPELLINGS.test(value.native) ? value.native : "CURRENT_TIMESTAMP";
    case "uuid":
      return value.native && UUID_SPELLINGS.test(value.native) ? value.native : "gen_random_uuid()";
    case "sequence":
      return `nextval(${sqlOf(lookup, [{ kind: "sequence", id: value.sequenceId }])})`;
    case "expression":
      return defaultExpression(sqlOf(lookup, value.sql));
    default:
      return undefined;
  }
}

export function sequenceOptions({ start, increment, min, max, cache, cycle }: Counter): string {
  return clauses(
    start && `START WITH ${start}`,
    increment && `INCREMENT BY ${increment}`,
    min && `MINVALUE ${min}`,
    max && `MAXVALUE ${max}`,
    cache && `CACHE ${cache}`,
    cycle && "CYCLE",
  );
}

function plainSequenceName(table: Table, column: Column): string {
  return ruleName({ owner: table.name, columns: [column.name], label: "seq" });
}

/** The sequence behind an auto-increment or identity column. */
export function counterSequence(table: Table, column: Column): Sequence {
  const given = column.default && "sequenceName" in column.default ? column.default.sequenceName : undefined;
  const { kind } = column.type;
  return {
    id: `${column.id} counter`,
    storeId: table.storeId,
    namespaceId: table.namespaceId,
    name: given ?? plainSequenceName(table, column),
    type: kind === "smallint" || kind === "integer" ? kind : undefined,
    ownedBy: column.id,
  };
}

/** `serial` or its kin, where that says it all. Any other auto-increment column needs its `counterSequence` made first. */
export function serialType(table: Table, column: Column): string | undefined {
  const isPlain =
    column.default?.kind === "autoIncrement" &&
    !column.nullable &&
    counterSequence(table, column).name === plainSequenceName(table, column);
  return isPlain ? SERIALS[column.type.kind] : undefined;
}

/** Like `defaultSql`, and also the `nextval` of an auto-increment column, which an inherited column shares. */
export function columnDefaultSql(lookup: Lookup, table: Table, column: Column): string | undefined {
  if (column.default?.kind !== "autoIncrement") return defaultSql(lookup, column);
  const line = new Set([column]);
  for (const { inheritedFrom } of line) {
    const parent = inheritedFrom && lookup.column(inheritedFrom);
    if (parent) line.add(parent);
  }
  const root = [...line].at(-1) ?? column;
  return `nextval(${quoteText(nameOf(lookup, counterSequence(lookup.tableOfColumn(root.id) ?? table, root)))})`;
}

/** `GENERATED ... AS IDENTITY`, or nothing for any other column. */
export function identityClause(lookup: Lookup, table: Table, column: Column): string | undefined {
  if (column.default?.kind !== "identity") return undefined;
  const sequence = counterSequence(table, column);
  const options = clauses(
    sequence.name !== plainSequenceName(table, column) && `SEQUENCE NAME ${nameOf(lookup, sequence)}`,
    sequenceOptions(column.default),
  );
  return clauses(`GENERATED ${column.default.always ? "ALWAYS" : "BY DEFAULT"} AS IDENTITY`, options && `(${options})`);
}

export function columnDefinition(lookup: Lookup, table: Table, column: Column): string {
  const serial = serialType(table, column);
  const identity = identityClause(lookup, table, column);
  const value = serial || column.generated ? undefined : columnDefaultSql(lookup, table, column);
  return clauses(
    quoteName(column.name),
    serial ?? typeSql(lookup, column),
    collateClause(column.collation),
    !column.nullable && "NOT NULL",
    value && `DEFAULT ${value}`,
    identity,
    column.generated && `GENERATED ALWAYS AS (${sqlOf(lookup, column.generated.sql)}) STORED`,
  );
}

/** The `ALTER COLUMN` actions for a column's options: `storage`, `compression` and `statistics`. */
export function columnSettings({ name, options = {} }: Column): string[] {
  return ["storage", "compression", "statistics"].flatMap((key) => {
    const value = options[key];
    const action = `ALTER COLUMN ${quoteName(name)} SET ${key.toUpperCase()} ${value}`;
    return value !== undefined && /^\w+$/.test(value) ? [action] : [];
  });
}
