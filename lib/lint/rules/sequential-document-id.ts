import { documentIdOf } from "@/lib/formats/firestore/paths";
import { isCounted } from "@/lib/formats/plain-column";
import { isEmbedded } from "@/lib/schema/stores";
import type { LintRule } from "../rule";

export const sequentialDocumentId: LintRule = {
  id: "sequential-document-id",
  title: "Document ids in sequence",
  reason: "Firestore splits a collection by ranges of ids, so rising ids send every write to one server.",
  stage: "fields",
  level: "warning",
  storeKinds: ["firestore"],
  check: ({ columns, lookup }) =>
    columns
      .filter(({ column, type }) => isCounted(column) || /^(date|timestamp)/.test(type.kind))
      .filter(({ column, table }) => documentIdOf(lookup, table) === column.id && !isEmbedded(lookup, table))
      .map(({ where, label }) => ({ ...where, message: `${label} is the document's id, and only ever rises.` })),
};
