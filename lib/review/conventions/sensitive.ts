import { contextOf } from "@/lib/lint/context";
import { sensitiveNotMarked } from "@/lib/lint/rules/sensitive-not-marked";
import type { Column, Design, Id } from "@/lib/schema/model";
import { patchColumns, tablesIn, type Convention } from "./convention";

/** The columns that are marked as sensitive, or look it. */
export function sensitiveColumns(design: Design, only?: ReadonlySet<Id>): Column[] {
  const suspects = new Set(sensitiveNotMarked.check(contextOf(design)).map(({ at }) => at));
  return tablesIn(design, only).flatMap(({ columns }) =>
    columns.filter(({ id, sensitive }) => sensitive ?? suspects.has(id)),
  );
}

export const markSensitive: Convention = (only) => (design) =>
  patchColumns(new Map(sensitiveColumns(design, only).map(({ id }) => [id, { sensitive: true }])))(design);
