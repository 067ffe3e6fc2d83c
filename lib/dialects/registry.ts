import type { StoreKind } from "@/lib/schema/kinds";
import type { Dialect } from "./dialect";
import { postgresql } from "./postgresql";

export const dialects: readonly Dialect[] = [postgresql];

/** Nothing for a store that does not speak SQL. */
export function findDialect(kind: StoreKind): Dialect | undefined {
  return dialects.find((dialect) => dialect.id === kind);
}
