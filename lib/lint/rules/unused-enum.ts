import { idsInDefault, idsInType, needsOf } from "@/lib/schema/references";
import { remove } from "../bulk";
import type { LintRule } from "../rule";

export const unusedEnum: LintRule = {
  id: "unused-enum",
  title: "Unused enum",
  reason: "It is either left over, or meant for a column that does not use it yet.",
  stage: "fields",
  level: "info",
  check: ({ design, columns }) => {
    const inColumns = new Set(
      columns.flatMap(({ column }) => [...idsInType(column.type), ...idsInDefault(column.default)]),
    );
    const idle = design.enums.filter(({ id }) => !inColumns.has(id));
    if (idle.length === 0) return [];
    const values = new Set(idle.flatMap((item) => item.values.map(({ id }) => id)));
    const needed = new Set([...needsOf(design)].flatMap(({ id, needs }) => (values.has(id) ? [] : needs)));
    // The body of a routine is kept as text, so a use there shows only as a word.
    const words = new Set(
      design.sources.flatMap(({ sql }) =>
        sql.flatMap((part) => (typeof part === "string" ? part.split(/[^\p{L}\p{N}_]+/u) : [])),
      ),
    );
    return idle
      .filter(({ id, name }) => !needed.has(id) && !words.has(name))
      .map(({ id, name }) => ({
        at: id,
        message: `No column uses the enum ${name}.`,
        fix: { label: "Remove the enum", edit: remove(id) },
      }));
  },
};
