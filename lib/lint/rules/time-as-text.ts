import type { ColumnType } from "@/lib/schema/model";
import { retype } from "../bulk";
import type { LintRule } from "../rule";
import { TEXT_KINDS } from "../type-match";

export const timeAsText: LintRule = {
  id: "time-as-text",
  title: "Date or time kept as text",
  reason: "Text accepts what is no date, and sorts and subtracts wrongly.",
  stage: "fields",
  level: "warning",
  check: ({ columns, typeOf }) =>
    columns
      // SQLite has no other way to keep one.
      .filter(
        ({ engine, type, words }) =>
          engine !== "sqlite" && TEXT_KINDS.includes(type.kind) && / at$|\bdate$/.test(words),
      )
      .map(({ where, label, column, words }) => {
        const type: ColumnType = { kind: words.endsWith("date") ? "date" : "timestamptz" };
        return {
          ...where,
          message: `${label} is named like a date or time, and is ${typeOf(column)}.`,
          fix: { label: `Use ${typeOf({ ...column, type })}`, edit: retype(column.id, type) },
        };
      }),
};
