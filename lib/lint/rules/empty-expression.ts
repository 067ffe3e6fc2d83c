import { updateColumn } from "@/lib/schema/edits/columns";
import { putIndex } from "@/lib/schema/edits/constraints";
import { patched } from "@/lib/schema/edits/edit";
import type { SqlText } from "@/lib/schema/model";
import { remove } from "../bulk";
import type { Hit, LintRule } from "../rule";

function isBlank(sql: SqlText | undefined): boolean {
  return !!sql?.every((part) => typeof part === "string" && part.trim() === "");
}

export const emptyExpression: LintRule = {
  id: "empty-expression",
  title: "Empty expression",
  reason: "An expression that was never filled in is a syntax error.",
  stage: "relations",
  level: "error",
  fixesLocally: true,
  check: ({ tables, columns, indexes }) => [
    ...tables.flatMap(({ table, label }) =>
      [...table.checks, ...table.exclusions]
        .filter(({ sql }) => isBlank(sql))
        .map(({ id }) => ({
          at: id,
          tableId: table.id,
          message: `A constraint on ${label} has no condition.`,
          fix: { label: "Remove the constraint", edit: remove(id) },
        })),
    ),
    ...columns.flatMap(({ where, label, column }): Hit | [] => {
      const blankDefault = column.default?.kind === "expression" && isBlank(column.default.sql);
      if (!blankDefault && !isBlank(column.generated?.sql)) return [];
      const edit = updateColumn(column.id, blankDefault ? { default: undefined } : { generated: undefined });
      return {
        ...where,
        message: `The ${blankDefault ? "default" : "formula"} of ${label} is empty.`,
        fix: { label: "Remove it", edit },
      };
    }),
    ...indexes.flatMap(({ where, label, table, index }): Hit | [] => {
      const parts = index.parts.filter((part) => part.kind === "column" || !isBlank(part.sql));
      if (parts.length === index.parts.length && !isBlank(index.where)) return [];
      const edit = putIndex(table.id, patched(index, { parts, where: isBlank(index.where) ? undefined : index.where }));
      return {
        ...where,
        message: `The ${label} has an empty expression.`,
        fix: { label: "Remove the expression", edit },
      };
    }),
  ],
};
