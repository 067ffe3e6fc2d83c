import { findDialect } from "@/lib/dialects/registry";
import { renderSql, typeLabel } from "@/lib/dialects/sql-text";
import { primaryStore } from "@/lib/schema/create";
import { columnNames, displayName, lookupOf } from "@/lib/schema/lookup";
import type { ColumnDefault, Design, SqlText, Table } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";
import { describeProblem, type Outcome } from "@/lib/schema/outcome";
import { importText, type Import, type ImportOptions } from "../import";

export function valueOf<Value>(outcome: Outcome<Value>): Value {
  if (!outcome.ok) throw new Error(outcome.problems.map(describeProblem).join("\n"));
  return outcome.value;
}

export function problemsOf(outcome: Outcome<unknown>): string[] {
  return outcome.ok ? [] : outcome.problems.map(describeProblem);
}

/** Reads one file through the front door, and checks the design against the model. */
export async function read(path: string, text: string, options?: ImportOptions): Promise<Import> {
  const result = valueOf(await importText([{ path, text }], options));
  designSchema.parse(result.design);
  return result;
}

/** What a design means, as one line for each object, without ids: `orders.total numeric(10, 2) not null`. */
export function outline(design: Design): string[] {
  const lookup = lookupOf(design);
  const dialect = findDialect(primaryStore(design).kind)!;
  const sql = (text: SqlText | undefined) => text && renderSql(dialect, lookup, text);
  const list = (ids: string[]) => `(${columnNames(lookup, ids).join(", ")})`;
  const line = (...words: unknown[]) => words.filter(Boolean).join(" ");
  const spell = (value: ColumnDefault): string => {
    if (value.kind === "literal") return JSON.stringify(value.value);
    if (value.kind === "enumValue") return lookup.enumValue(value.valueId)!.name;
    if (value.kind === "list") return `[${value.items.map(spell).join(", ")}]`;
    if (value.kind === "application") return `${value.generator}() in the application`;
    return value.kind === "expression" ? sql(value.sql)! : value.kind;
  };

  const linesOf = (table: Table): string[] => {
    const name = displayName(lookup, table);
    return [
      ...(table.comment ? [`${name} -- ${table.comment}`] : []),
      ...table.columns.map((column) =>
        line(
          `${name}.${column.name}`,
          typeLabel(dialect, lookup, column),
          !column.nullable && "not null",
          column.default && `= ${spell(column.default)}`,
          column.generated && `as ${sql(column.generated.sql)}`,
          column.touchedBy && `touched by ${column.touchedBy}`,
          column.comment && `-- ${column.comment}`,
        ),
      ),
      ...(table.primaryKey ? [line(name, "key", table.primaryKey.name, list(table.primaryKey.columnIds))] : []),
      ...table.uniques.map((unique) => line(name, "unique", unique.name, list(unique.columnIds))),
      ...table.checks.map((check) => line(name, "check", check.name, sql(check.sql))),
      ...table.indexes.map((index) => {
        const parts = index.parts.map((part) =>
          line(
            part.kind === "column" ? lookup.column(part.columnId)!.name : sql(part.sql),
            part.operatorClass,
            part.descending && "desc",
            part.nulls && `nulls ${part.nulls}`,
          ),
        );
        return line(
          name,
          index.unique && "unique",
          "index",
          index.name,
          index.method,
          `(${parts.join(", ")})`,
          index.where && `where ${sql(index.where)}`,
        );
      }),
      ...lookup
        .relationsFrom(table.id)
        .map(({ name: own, columnIds, target, onDelete, onUpdate }) =>
          line(
            name,
            own,
            list(columnIds),
            "->",
            target.kind === "table"
              ? `${displayName(lookup, lookup.table(target.tableId)!)} ${list(target.columnIds)}`
              : `external ${target.name}`,
            onDelete !== "noAction" && `delete ${onDelete}`,
            onUpdate !== "noAction" && `update ${onUpdate}`,
          ),
        ),
    ];
  };
  const enums = design.enums.map(
    (item) => `enum ${displayName(lookup, item)}: ${item.values.map(({ name }) => name).join(", ")}`,
  );
  return [...enums, ...design.tables.flatMap(linesOf)];
}
