import { isIntegerType, isTextType } from "@/lib/dialects/ddl/values";
import { setColumnType } from "@/lib/schema/edits/columns";
import { typeForReference } from "@/lib/schema/edits/relations";
import type { ColumnType } from "@/lib/schema/model";
import { baseTypeOf } from "../context";
import type { Hit, LintRule } from "../rule";

const WIDTHS = ["smallint", "integer", "bigint"];

/** Plain text can spell any key. */
function canHold(holder: ColumnType, key: ColumnType): boolean {
  const [holdsIds, isId] = [holder, key].map((type) => "native" in type && type.native === "objectId");
  if (holdsIds) return !!isId;
  if (isTextType(holder)) return true;
  return isIntegerType(key) ? WIDTHS.indexOf(holder.kind) >= WIDTHS.indexOf(key.kind) : holder.kind === key.kind;
}

export const referenceType: LintRule = {
  id: "reference-type",
  title: "Reference that cannot hold its key",
  reason: "No database compares the types of a relation across stores, so a mismatch shows only in the application.",
  stage: "relations",
  level: "warning",
  check: ({ relations, lookup, typeOf }) =>
    relations.flatMap(({ where, table, columns, target, targetColumns }) =>
      columns.flatMap((column, at): Hit[] => {
        const key = targetColumns[at];
        if (!key || !target || target.storeId === table.storeId) return [];
        if (canHold(baseTypeOf(lookup, column.type), baseTypeOf(lookup, key.type))) return [];
        const type = typeForReference(lookup, table, key);
        return [
          {
            ...where,
            message: `${table.name}.${column.name} is ${typeOf(column)}, and refers to ${target.name}.${key.name}, which is ${typeOf(key)}.`,
            fix: { label: `Use ${typeOf({ ...column, type })}`, edit: setColumnType(column.id, type) },
          },
        ];
      }),
    ),
};
