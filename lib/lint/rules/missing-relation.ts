import { noCase } from "change-case";
import { addRelation } from "@/lib/schema/edits/relations";
import { derivedId } from "@/lib/schema/ids";
import { groupBy } from "@/lib/schema/lookup";
import { rowName } from "@/lib/schema/naming";
import { withinTables } from "../bulk";
import { isOwnTable } from "../context";
import type { LintRule } from "../rule";

export const missingRelation: LintRule = {
  id: "missing-relation",
  title: "Reference with no relation",
  reason: "Nothing stops it from pointing at a row that does not exist.",
  stage: "relations",
  level: "info",
  check: ({ design, tables, columns, lookup }) => {
    const related = new Set(design.relations.flatMap(({ columnIds }) => columnIds));
    const loose = columns.filter(
      ({ words, column }) => words.endsWith(" id") && !related.has(column.id) && !column.array,
    );
    if (loose.length === 0) return [];
    const byKeyName = groupBy(
      tables.filter(isOwnTable),
      ({ table }) => `${table.storeId} ${noCase(rowName(table))} id`,
    );
    return loose.flatMap(({ label, table, column, words }) => {
      const [target, rival] = byKeyName.get(`${table.storeId} ${words}`) ?? [];
      const [keyId = "", secondId] = target?.table.primaryKey?.columnIds ?? [];
      if (!target || rival || target.table === table || table.partitionBy || secondId) return [];
      if (lookup.column(keyId)?.type.kind !== column.type.kind) return [];
      const id = derivedId(column.id, "relation");
      const edit = addRelation({
        id,
        kind: "one-to-many",
        tableId: table.id,
        columnIds: [column.id],
        targetId: target.table.id,
      });
      return {
        at: column.id,
        tableId: table.id,
        message: `${label} looks like a reference to ${target.label}, and has no relation.`,
        fix: { label: "Add the relation", edit: withinTables([table.id, target.table.id], edit) },
      };
    });
  },
};
