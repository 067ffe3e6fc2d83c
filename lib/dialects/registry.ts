import type { StoreKind } from "@/lib/schema/kinds";
import type { Dialect } from "./dialect";

export const dialects: readonly Dialect[] = [];

/** Nothing for a store that does not speak SQL. */
export function findDialect(kind: StoreKind): Dialect | undefined {
  return dialects.find((dialect) => dialect.id === kind);
}
