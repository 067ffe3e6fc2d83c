import { setColumnType } from "@/lib/schema/edits/columns";
import type { LintRule } from "../rule";

export const searchKeyAsText: LintRule = {
  id: "search-key-as-text",
  title: "Id that is split into words",
  reason: "Elasticsearch splits text into words, so a search for an exact id finds nothing or too much.",
  stage: "fields",
  level: "warning",
  storeKinds: ["elasticsearch"],
  check: ({ columns, typeOf }) =>
    columns
      .filter(
        ({ column, words }) =>
          /(^| )(id|sku|slug)s?$/.test(words) && /^text(\[\])?$/.test(typeOf(column)) && !column.facet,
      )
      .map(({ where, label }) => ({
        ...where,
        message: `${label} is named like an id, and is text.`,
        fix: { label: "Use keyword", edit: setColumnType(where.at, { kind: "text", native: "keyword" }) },
      })),
};
