import { idsInDefault, idsInSource, idsInType } from "@/lib/schema/references";
import type { Hit, LintRule } from "../rule";
import { SOURCE_STAGES } from "../stage-of";

export const otherStoreObject: LintRule = {
  id: "other-store-object",
  title: "Object of another store",
  reason: "Each store is built by itself, so a type, a sequence or a table of another one does not exist there.",
  stage: "fields",
  level: "error",
  check: ({ design, lookup, columns }) => {
    const stranger = (ids: string[], storeId: string): string | undefined => {
      const objects = ids.map((id) => lookup.table(id) ?? lookup.enum(id) ?? lookup.domain(id) ?? lookup.sequence(id));
      const found = objects.find((object) => object && object.storeId !== storeId);
      return found && `${found.name}, which is in the store ${lookup.store(found.storeId)?.name}`;
    };
    if (design.stores.length === 1) return [];
    return [
      ...columns.flatMap(({ where, label, table, column }): Hit[] => {
        const used = stranger([...idsInType(column.type), ...idsInDefault(column.default)], table.storeId);
        return used ? [{ ...where, message: `${label} uses ${used}.` }] : [];
      }),
      ...design.sources.flatMap((source): Hit[] => {
        const used = stranger(idsInSource(source), source.storeId);
        return used
          ? [{ at: source.id, stage: SOURCE_STAGES[source.kind], message: `${source.name} uses ${used}.` }]
          : [];
      }),
    ];
  },
};
