import { renderSql } from "@/lib/dialects/sql-text";
import { isUnique } from "@/lib/schema/keys";
import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { SqlText } from "@/lib/schema/model";
import type { Tip } from "./advice";
import { arrivalColumnOf } from "./candidates";
import { indexesOf, keyOfPart, type TableIndex } from "./index-fit";
import type { BoundQuery } from "./queries";
import { patternOf } from "./shape/conditions";
import { conditionsOf, type Access, type Condition, type Shape } from "./shape/shape";
import { columnTerm } from "./shape/terms";
import { constantOf } from "./sql/syntax";
import { oneLine } from "./sql/tokens";
import type { Study } from "./study";
import { DEEP_OFFSET } from "./workload/group";

type Remark = Omit<Tip, "subject">;

const PARTITION_ROWS = 100_000_000;
/** A lookup suggests N+1 from this many calls, if it also runs this many times as often as the usual query. */
const REPEATS = { least: 10, times: 10 };

const spell = ({ dialect, design }: Study, sql: SqlText): string => renderSql(dialect, lookupOf(design), sql);
const placeholder = ({ dialect }: Study, name: string): string => (dialect.id === "postgresql" ? `:${name}` : "?");

function aboutFunction(study: Study, { term, kind }: Condition, indexes: readonly TableIndex[]): Remark[] {
  const [column, another] = term.columns;
  if (term.column || !column || term.sql.length === 0 || kind === "exclude") return [];
  const keys = indexes.flatMap(({ index }) => index.parts.map(keyOfPart));
  if (keys.includes(term.key)) return [];
  const expression = spell(study, term.sql);
  if (/\$\d/.test(expression)) {
    const message = `No index can hold ${expression}, which has a parameter. If that stands for a constant, as in pg_stat_statements, write the constant into the query.`;
    return [{ kind: "function", message }];
  }
  if (kind === "search" && term.isUnstable) {
    return [
      {
        kind: "function",
        message: `No index can hold ${expression}. Name its language as a constant: to_tsvector('english', …).`,
      },
    ];
  }
  const isTime = column.type.kind === "date" || column.type.kind.startsWith("timestamp");
  if (another || !(isTime || term.isUnstable || keys.includes(columnTerm(column).key))) return [];
  const name = study.dialect.quoteName(column.name);
  const message = `${expression} puts a function around ${column.name}, so an index on the column cannot be used.`;
  if (!isTime) return [{ kind: "function", message: `${message} Compare the column itself, or index the expression.` }];
  const sql = `${name} >= ${placeholder(study, "start")} AND ${name} < ${placeholder(study, "end")}`;
  return [{ kind: "function", message: `${message} Compare the column with a range.`, sql }];
}

function aboutCondition(study: Study, condition: Condition, indexes: readonly TableIndex[]): Remark[] {
  const { kind, term, values, operator } = condition;
  const subject = spell(study, term.sql);
  if (kind === "member" && values[0] && term.column?.array) {
    const sql = `${subject} @> ARRAY[${oneLine(values[0].tokens)}]`;
    return [
      {
        kind: "array",
        message: `No index serves = ANY (${subject}). A GIN index serves the same test written with @>.`,
        sql,
      },
    ];
  }
  const hasWildcard =
    kind === "pattern" && operator.includes("LIKE") && values.some((value) => /^[%_]/.test(patternOf(value) ?? ""));
  if (!hasWildcard) return aboutFunction(study, condition, indexes);
  const remedy =
    { postgresql: "a trigram index, for three letters or more", sqlite: "an FTS5 table" }[study.dialect.id as string] ??
    "a FULLTEXT index with MATCH";
  return [
    {
      kind: "wildcard",
      message: `The pattern for ${subject} has a leading wildcard, which no B-tree serves. Anchor it at the start, or use ${remedy}.`,
    },
  ];
}

/** The order is made total with the primary key, or rows with equal values would be skipped. */
function keyset(study: Study, { table, order }: Access): string {
  const ids = order.flatMap(({ term }) => term.column?.id ?? []);
  const tieBreak = isUnique(table, ids)
    ? []
    : table.columns.filter(({ id }) => table.primaryKey?.columnIds.includes(id) && !ids.includes(id));
  const all = [
    ...order,
    ...tieBreak.map((column) => ({ term: columnTerm(column), descending: !!order.at(-1)?.descending })),
  ];
  const keys = all.map(({ term, descending }, at) => ({
    name: spell(study, term.sql),
    last: placeholder(study, `last_${term.column?.name.replace(/\W/g, "_") ?? at + 1}`),
    sign: descending ? "<" : ">",
  }));
  const list = (items: string[]): string => (items.length > 1 ? `(${items.join(", ")})` : items.join(""));
  const after = keys.every(({ sign }) => sign === keys[0]?.sign)
    ? `${list(keys.map(({ name }) => name))} ${keys[0]?.sign} ${list(keys.map(({ last }) => last))}`
    : keys.reduceRight(
        (rest, { name, sign, last }) => `(${name} ${sign} ${last}${rest && ` OR (${name} = ${last} AND ${rest})`})`,
        "",
      );
  return `WHERE ${after} ORDER BY ${keys.map(({ name, sign }) => (sign === "<" ? `${name} DESC` : name)).join(", ")}`;
}

function aboutPage(study: Study, { limit, offset, access }: Shape["pages"][number]): Remark[] {
  const depth = constantOf(offset);
  // An ORM adds `OFFSET $1` to queries that are never paged.
  if (!offset || (depth ? Number(depth) < DEEP_OFFSET : !limit || !access)) return [];
  const cost = depth
    ? `OFFSET ${depth} reads and throws away that many rows.`
    : "OFFSET reads and throws away every row before the page, so deep pages are slow.";
  const nulls = access?.order.some(({ term }) => term.column?.nullable)
    ? " Rows whose sort key is null need a query of their own."
    : "";
  const sql = access?.order.length ? `${keyset(study, access)} LIMIT ${oneLine(limit?.tokens ?? []) || 20}` : undefined;
  return [
    {
      kind: "offset",
      message: `${cost} Use keyset paging: keep the filters, and continue from the last row of the page before.${nulls}`,
      sql,
    },
  ];
}

function aboutRepeats(study: Study, query: BoundQuery): Remark[] {
  const { shape, calls } = query;
  const [access, another] = shape.accesses;
  const others = study.queries
    .filter((other) => other !== query)
    .map((other) => other.calls)
    .sort((a, b) => a - b);
  const usual = others[Math.floor((others.length - 1) / 2)] ?? 1;
  if (!access || another || shape.writes.length > 0 || calls < Math.max(REPEATS.least, usual * REPEATS.times))
    return [];
  const columns = access.conditions.flatMap(({ kind, term }) => (kind === "equal" && term.column ? [term.column] : []));
  const key = columns.find(({ id }) => isUnique(access.table, [id]));
  if (
    !isUnique(
      access.table,
      columns.map(({ id }) => id),
    )
  )
    return [];
  const message = `This lookup of one row runs ${calls.toLocaleString("en-US")} times, far more often than the other queries, which suggests N+1. If it runs in a loop, join the table or fetch the rows at once.`;
  const many = study.dialect.id === "postgresql" ? "= ANY($1)" : "IN (?, ?, ?)";
  return [{ kind: "n-plus-one", message, sql: key && `WHERE ${study.dialect.quoteName(key.name)} ${many}` }];
}

function aboutPartitions(study: Study): Tip[] {
  const { design, dialect, profile, storeId } = study;
  const large = design.tables.filter(
    (table) =>
      table.storeId === storeId &&
      !(table.partitionBy ?? table.partitionOf) &&
      !profile.isGuessed(table) &&
      profile.expectedRows(table) >= PARTITION_ROWS,
  );
  return (dialect.id === "sqlite" ? [] : large).map((table) => {
    const ranged = table.columns.find(
      (column) =>
        /^(date|timestamp)/.test(column.type.kind) && profile.conditions(column).some(({ kind }) => kind === "range"),
    );
    const column = ranged ?? arrivalColumnOf(table);
    const size = `It has about ${profile.expectedRows(table).toLocaleString("en-US")} rows.`;
    const gain = column
      ? `Partitioning it by ${column.name} keeps each index small, and lets old rows go by dropping a partition.`
      : "Partitioning it by the hash of the key that most queries name keeps each index small.";
    const sql =
      column &&
      `PARTITION BY RANGE ${dialect.id === "postgresql" ? "" : "COLUMNS "}(${dialect.quoteName(column.name)})`;
    return {
      kind: "partition",
      subject: displayName(lookupOf(design), table),
      message: `${size} ${gain} Every unique key must then hold that column.`,
      sql,
    };
  });
}

/** What is better mended in a query, or in a table, than with an index. */
export function tipsFor(study: Study): Tip[] {
  const aboutQueries = study.queries.flatMap((query) => {
    const remarks = [
      ...query.shape.accesses.flatMap((access) => {
        const indexes = indexesOf(access.table);
        return conditionsOf(access).flatMap((condition) => aboutCondition(study, condition, indexes));
      }),
      ...query.shape.pages.flatMap((page) => aboutPage(study, page)),
      ...aboutRepeats(study, query),
    ];
    return [...new Map(remarks.map((remark) => [remark.message, { ...remark, subject: query.name }])).values()];
  });
  return [...aboutQueries, ...aboutPartitions(study)];
}
