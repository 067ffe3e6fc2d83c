import { STORE_LABELS, type StoreKind } from "@/lib/schema/kinds";
import { isEmbedded } from "@/lib/schema/stores";
import { nameGiver, namesOf, renameFix } from "../names";
import type { LintRule } from "../rule";
import { WITH_DOCUMENTS } from "../store-kinds";

/** What the name of a collection, and of a field, must not match. */
const REFUSED: Partial<Record<StoreKind, [collection: RegExp, field: RegExp]>> = {
  mongodb: [/\$|^system\./, /^\$|\./],
  firestore: [/\/|^__.*__$|^\.\.?$/, /^__.*__$/],
  elasticsearch: [/[\p{Lu}\\/*?"<>|\s,#:]|^[-_+.]/u, /\.|^_(id|index|source|routing|version|seq_no|type)$/],
  typesense: [/[/?#&%+\s]/, /\.\*/],
};

export const nameNotAllowed: LintRule = {
  id: "name-not-allowed",
  title: "Name that the store refuses",
  reason:
    "Document and search stores have no quoting: some characters mean a path or an operator, and some names are their own.",
  stage: "entities",
  level: "warning",
  storeKinds: WITH_DOCUMENTS,
  check: (context) => {
    const freeName = nameGiver(context);
    return namesOf(context).flatMap((named) => {
      const { noun, name, engine, where, within } = named;
      const table = context.lookup.table(where.at);
      // An embedded table's name is that of a field.
      const isCollection = !!table && !isEmbedded(context.lookup, table);
      if ((noun !== "table" && noun !== "column") || !REFUSED[engine]?.[isCollection ? 0 : 1].test(name)) return [];
      const plain = name.match(/[\p{L}\p{M}\p{N}]+/gu)?.join("_") ?? "unnamed";
      const better = freeName(named, isCollection && engine === "elasticsearch" ? plain.toLowerCase() : plain);
      return {
        ...where,
        message: `${STORE_LABELS[engine]} does not take the name ${name}${within}.`,
        fix: renameFix(named, better),
      };
    });
  },
};
