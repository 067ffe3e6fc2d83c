import type { Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnType, Id } from "@/lib/schema/model";

export type PlainColumn = Column & { type: Exclude<ColumnType, { kind: "domain" }> };

/** The column with what its domain stands for written out, for formats that have no domains. */
export function withoutDomain(lookup: Lookup, column: Column): PlainColumn {
  const seen = new Set<Id>();
  let { type, array, nullable, default: value } = column;
  while (type.kind === "domain") {
    const domain = seen.has(type.domainId) ? undefined : lookup.domain(type.domainId);
    seen.add(type.domainId);
    type = domain?.type ?? { kind: "text" };
    if (!array) {
      nullable = nullable && (domain?.nullable ?? true);
      value = value ?? domain?.default;
    }
    array = array ?? domain?.array;
  }
  return { ...column, type, array, nullable, default: value };
}

/** Whether the database numbers the column, in any of its ways. */
export function isCounted({ default: value }: Column): boolean {
  return value?.kind === "autoIncrement" || value?.kind === "identity" || value?.kind === "sequence";
}
