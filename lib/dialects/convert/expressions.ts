import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Column, Design, Id, Index, SqlText, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { isMysql } from "../ddl/engine";
import { isCounter, mapColumns } from "../ddl/fit/columns";
import { leaveOut } from "../ddl/fit/objects";
import { tidy } from "../ddl/values";
import type { Conversion } from "./conversion";
import { asValue, termTypeOf } from "./sql/terms";
import { attempt, Translator, type Translation } from "./sql/translator";
import { translateView } from "./sql/views";

/** All that SQL Server allows in an index's filter, with `?` for a column and `1` for a constant. */
const SIMPLE_FILTER = /^\? (IS (NOT )?NULL|[<>=]{1,2} 1|IN \(1(, 1)*\))$/;

function translate(
  conversion: Conversion,
  lookup: Lookup,
  sql: SqlText,
  read: (reader: Translator) => SqlText,
): Translation {
  return attempt(conversion, () => new Translator(conversion, lookup, sql, "constraint"), read);
}

/** MySQL computes nothing from a counter, or from a column that a foreign key's action changes. */
function whyNotUsable({ to }: Conversion, lookup: Lookup, table: Table, sql: SqlText): string | undefined {
  if (!isMysql(to.id)) return undefined;
  const ids = idsInSql(sql);
  if (
    table.columns.some((column) =>
      isCounter(column) || column.default?.kind === "sequence" ? ids.includes(column.id) : false,
    )
  ) {
    return `${to.label} allows no expression on an auto-increment column`;
  }
  const changing = lookup
    .relationsFrom(table.id)
    .filter(({ onDelete, onUpdate }) => onDelete === "setNull" || onUpdate === "setNull" || onUpdate === "cascade");
  const isChanged = changing.some(({ columnIds }) => columnIds.some((id) => ids.includes(id)));
  return isChanged ? `${to.label} allows no expression on a column that a foreign key changes` : undefined;
}

function generation(conversion: Conversion, lookup: Lookup, table: Table, column: Column, sql: SqlText): Translation {
  const { to } = conversion;
  let loss = whyNotUsable(conversion, lookup, table, sql);
  if (table.primaryKey?.columnIds.includes(column.id)) loss = loss ?? `${to.label} may not generate a primary key`;
  if (idsInSql(sql).some((id) => lookup.column(id)?.generated) && to.id !== "sqlite") {
    loss = loss ?? `${to.label} may not generate one column from another that is generated`;
  }
  return loss
    ? { loss }
    : translate(
        conversion,
        lookup,
        sql,
        (reader) => reader.as(reader.expression(), { type: termTypeOf(column.type) }).sql,
      );
}

function withGenerations(design: Design, conversion: Conversion): Design {
  const lookup = lookupOf(design);
  return mapColumns(design, conversion.report, (column, table, note) => {
    if (!column.generated) return column;
    const { sql, loss } = generation(conversion, lookup, table, column, column.generated.sql);
    if (sql) return { ...column, generated: { ...column.generated, sql } };
    note({ kind: "column", from: "its expression", loss });
    return tidy({ ...column, generated: undefined, nullable: !table.primaryKey?.columnIds.includes(column.id) });
  });
}

function isSimpleFilter(sql: SqlText): boolean {
  const text = sql.map((part) => (typeof part === "string" ? part : "?")).join("");
  const shape = text.replace(/N?'([^']|'')*'|-?\d+(\.\d+)?/g, "1");
  return shape.split(" AND ").every((condition) => SIMPLE_FILTER.test(condition));
}

/** The index in the target's SQL, or the reason why there is none. */
function translateIndex(conversion: Conversion, lookup: Lookup, table: Table, index: Index): Index | string {
  const { to } = conversion;
  const parts = [];
  for (const part of index.parts) {
    if (part.kind === "column") parts.push(part);
    else {
      const { sql, loss } = translate(conversion, lookup, part.sql, (reader) => asValue(to, reader.expression()).sql);
      const problem = loss ?? whyNotUsable(conversion, lookup, table, part.sql);
      const isLong = to.id === "mysql" && idsInSql(sql).some((id) => lookup.column(id)?.type.kind === "text");
      if (!sql || problem || isLong) return problem ?? "MySQL cannot index an expression on text of any length";
      parts.push({ ...part, sql });
    }
  }
  // MySQL has no conditions at all, and fitting the design to it says so.
  if (!index.where || isMysql(to.id)) return { ...index, parts };
  const { sql: where, loss } = translate(conversion, lookup, index.where, (reader) => reader.condition().sql);
  if (!where) return loss;
  return to.id === "sqlserver" && !isSimpleFilter(where)
    ? "SQL Server's filters take only simple comparisons"
    : { ...index, parts, where };
}

/** Translates generated columns, checks and indexes. What cannot be translated is left out. */
export function convertExpressions(given: Design, conversion: Conversion): Design {
  const design = withGenerations(given, conversion);
  const lookup = lookupOf(design);
  const losses = new Map<Id, string>();
  const tables = design.tables.map((table) => ({
    ...table,
    checks: table.checks.map((check) => {
      const { sql = check.sql, loss } = translate(conversion, lookup, check.sql, (reader) => reader.condition().sql);
      const problem = loss ?? whyNotUsable(conversion, lookup, table, sql);
      if (problem) losses.set(check.id, problem);
      return { ...check, sql };
    }),
    indexes: table.indexes.map((index) => {
      const result = translateIndex(conversion, lookup, table, index);
      if (typeof result === "string") losses.set(index.id, result);
      return typeof result === "string" ? index : result;
    }),
  }));
  return leaveOut({ ...design, tables }, losses, conversion.report);
}

/** Translates the views that are plain queries. Triggers and routines are programs, and are left out. */
export function convertSources(design: Design, conversion: Conversion): Design {
  const lookup = lookupOf(design);
  const losses = new Map<Id, string>();
  const names = new Set(design.tables.map(({ namespaceId, name }) => `${namespaceId} ${name.toLowerCase()}`));
  const sources = design.sources.map((source) => {
    const name = `${source.namespaceId} ${source.name.toLowerCase()}`;
    let result: Translation = { loss: `it is written in ${conversion.from.label}'s own SQL` };
    if (source.kind === "view")
      result = names.has(name) ? { loss: "another has its name" } : translateView(conversion, lookup, source);
    if (result.sql) names.add(name);
    else losses.set(source.id, result.loss);
    // Each has its own reason, so none is left out for another's sake.
    return tidy({ ...source, sql: result.sql ?? source.sql, dependsOn: [], followUps: undefined, options: undefined });
  });
  return leaveOut({ ...design, sources }, losses, conversion.report);
}
