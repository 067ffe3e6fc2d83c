import { updateColumn } from "@/lib/schema/edits/columns";
import { inBulk, retype, withinTables } from "../bulk";
import { baseTypeOf } from "../context";
import type { Hit, LintRule } from "../rule";
import { canReference, TEXT_KINDS } from "../type-match";

export const foreignKeyType: LintRule = {
  id: "foreign-key-type",
  title: "Foreign key of another type",
  reason: "An engine refuses types that it cannot compare, and a narrower type runs out before its target does.",
  stage: "relations",
  level: "error",
  check: ({ relations, lookup, typeOf }) =>
    relations.flatMap(({ where, table, engine, enforced, columns, target, targetColumns }) =>
      columns.flatMap((column, at): Hit[] => {
        const key = targetColumns[at];
        if (!key || !target || column.inheritedFrom || target.storeId !== table.storeId) return [];
        const kinds = [column, key].map(({ type }) => baseTypeOf(lookup, type).kind);
        const possible = canReference(lookup, engine, column, key);
        if (possible && (kinds[0] === kinds[1] || kinds.every((kind) => TEXT_KINDS.includes(kind)))) return [];
        const edit = inBulk([
          retype(column.id, key.type),
          withinTables([table.id], updateColumn(column.id, { array: key.array })),
        ]);
        // A list of ids is how a document store holds a many-to-many relation.
        if (!enforced && column.array && kinds[0] === kinds[1]) return [];
        return [
          {
            ...where,
            level: possible || !enforced ? "warning" : "error",
            message: `${table.name}.${column.name} is ${typeOf(column)}, and refers to ${target.name}.${key.name}, which is ${typeOf(key)}.`,
            fix: { label: `Use ${typeOf(key)}`, edit },
          },
        ];
      }),
    ),
};
