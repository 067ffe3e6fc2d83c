import { typeWordsOf } from "@/lib/dialects/store-types";
import { setColumnType } from "@/lib/schema/edits/columns";
import { STORE_LABELS } from "@/lib/schema/kinds";
import type { LintRule } from "../rule";
import { WITHOUT_SQL } from "../store-kinds";

export const typeNotInStore: LintRule = {
  id: "type-not-in-store",
  title: "Type that the store lacks",
  reason: "A field with another database's type is written as text, or without any type.",
  stage: "fields",
  level: "warning",
  storeKinds: WITHOUT_SQL,
  check: ({ columns, typeOf }) =>
    columns
      .filter(({ type, engine }) => type.kind === "other" && !typeWordsOf(engine).parseType(type.native).ok)
      .map(({ where, label, column, engine }) => ({
        ...where,
        message: `${label} is ${typeOf(column)}, which ${STORE_LABELS[engine]} does not have.`,
        fix: {
          label: `Use ${typeOf({ ...column, type: { kind: "text" } })}`,
          edit: setColumnType(column.id, { kind: "text" }),
        },
      })),
};
