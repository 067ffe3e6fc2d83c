import { patched } from "@/lib/schema/edits/edit";
import { retype } from "../bulk";
import type { LintRule } from "../rule";

export const timestampWithoutZone: LintRule = {
  id: "timestamp-without-zone",
  title: "Timestamp without a time zone",
  reason: "It names no instant, so writers in different zones store different values for the same moment.",
  stage: "fields",
  level: "warning",
  check: ({ columns, lookup }) =>
    columns.flatMap(({ where, label, engine, table, words, column: { type } }) => {
      if (engine !== "postgresql" || type.kind !== "timestamp" || /\blocal\b/.test(words)) return [];
      return {
        ...where,
        // Prisma's client always writes UTC, so only other writers are at risk.
        level: lookup.store(table.storeId)?.conventions === "prisma" ? "info" : "warning",
        message: `${label} keeps no time zone.`,
        fix: {
          label: "Use timestamptz",
          edit: retype(where.at, patched(type, { kind: "timestamptz", native: undefined })),
        },
      };
    }),
};
