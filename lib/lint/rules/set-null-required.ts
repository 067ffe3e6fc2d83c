import { updateColumn } from "@/lib/schema/edits/columns";
import { combine, type Patch } from "@/lib/schema/edits/edit";
import { updateRelation } from "@/lib/schema/edits/relations";
import type { Relation } from "@/lib/schema/model";
import { isMysql } from "../context";
import type { LintRule } from "../rule";
import { WITH_INDEXES } from "../store-kinds";

export const setNullRequired: LintRule = {
  id: "set-null-required",
  title: "SET NULL on a required column",
  reason: "The column cannot be cleared, so the delete fails; MySQL and SQL Server refuse the foreign key itself.",
  stage: "relations",
  level: "error",
  fixesLocally: true,
  storeKinds: WITH_INDEXES,
  check: ({ relations }) =>
    relations.flatMap(({ where, label, table, engine, enforced, relation, columns }) => {
      const { onDelete, onUpdate, onDeleteColumnIds, columnIds } = relation;
      const cleared =
        onUpdate === "setNull" ? columnIds : onDelete === "setNull" ? (onDeleteColumnIds ?? columnIds) : [];
      const required = columns.filter(({ id, nullable }) => !nullable && cleared.includes(id));
      if (required.length === 0) return [];
      const names = required.map(({ name }) => name).join(", ");
      const refusing: Patch<Relation> = {
        onDelete: onDelete === "setNull" ? "noAction" : onDelete,
        onUpdate: onUpdate === "setNull" ? "noAction" : onUpdate,
        onDeleteColumnIds: undefined,
      };
      return {
        ...where,
        level: enforced && (isMysql(engine) || engine === "sqlserver") ? "error" : "warning",
        message: `${label} is cleared when its target ${onDelete === "setNull" ? "is deleted" : "changes"}, but ${names} is required.`,
        fix: required.some(({ id }) => table.primaryKey?.columnIds.includes(id))
          ? { label: "Refuse the change instead", edit: updateRelation(relation.id, refusing) }
          : {
              label: `Make ${names} optional`,
              edit: combine(...required.map(({ id }) => updateColumn(id, { nullable: true }))),
            },
      };
    }),
};
