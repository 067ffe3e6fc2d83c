import { updateColumn } from "@/lib/schema/edits/columns";
import type { LintRule } from "../rule";

const SECRET =
  /\b(password|passwd|secret|(access|refresh|session|auth|id|reset) token|(api|private|secret) key)( (hash|digest|salt))?$/;
const PERSONAL =
  /\b(ssn|social security number|passport number|national id( number)?|(credit )?card number|cvv|iban|date of birth|birth ?date|e ?mail( address)?|phone( number)?)$/;

export const sensitiveNotMarked: LintRule = {
  id: "sensitive-not-marked",
  title: "Sensitive column not marked",
  reason: "The brief points reviewers to marked columns, which need care in logs, exports and backups.",
  stage: "fields",
  level: "warning",
  fixesLocally: true,
  check: ({ columns }) =>
    columns.flatMap(({ where, label, column, type, words }) => {
      if (column.sensitive || type.kind === "boolean" || type.kind === "enum") return [];
      const secret = SECRET.test(words);
      if (!secret && !PERSONAL.test(words)) return [];
      return {
        ...where,
        level: secret ? "warning" : "info",
        message: `${label} looks like ${secret ? "a secret" : "personal data"}, and is not marked as sensitive.`,
        fix: { label: "Mark it as sensitive", edit: updateColumn(column.id, { sensitive: true }) },
      };
    }),
};
