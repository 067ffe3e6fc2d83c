import type { StoreKind } from "@/lib/schema/kinds";
import type { Dialect } from "./dialect";
import { mariadb, mysql } from "./mysql";
import { postgresql } from "./postgresql";
import { sqlite } from "./sqlite";
import { sqlserver } from "./sqlserver";

export const dialects: readonly Dialect[] = [postgresql, mysql, mariadb, sqlite, sqlserver];

/** Nothing for a store that does not speak SQL. */
export function findDialect(kind: StoreKind): Dialect | undefined {
  return dialects.find((dialect) => dialect.id === kind);
}
