import { prismaName } from "@/lib/dialects/prisma-conventions";
import { clipToBytes } from "@/lib/dialects/name-length";
import type { ReferentialAction } from "@/lib/schema/kinds";
import type { Provider } from "./providers";

/** The table that Prisma makes for an implicit many-to-many relation: columns A and B, in the order of the models' names. */
export interface JunctionPlan {
  tableName: string;
  /** Whether (A, B) is the primary key, as on PostgreSQL since Prisma 6, or a unique. */
  hasPrimaryKey: boolean;
  keyName: string;
  indexName: string;
  foreignKeyNames: [string, string];
  action: ReferentialAction;
}

export function planJunction({ id, maxNameLength }: Provider, relationName: string, isSelf: boolean): JunctionPlan {
  const tableName = clipToBytes(`_${relationName}`, maxNameLength);
  const suffixed = (suffix: string): string => clipToBytes(tableName, maxNameLength - suffix.length) + suffix;
  const foreignKey = (column: string): string => prismaName("foreignKey", tableName, [column], maxNameLength);
  const hasPrimaryKey = id === "postgresql";
  return {
    tableName,
    hasPrimaryKey,
    keyName: suffixed(hasPrimaryKey ? "_AB_pkey" : "_AB_unique"),
    indexName: suffixed("_B_index"),
    foreignKeyNames: [foreignKey("A"), foreignKey("B")],
    action: id === "sqlserver" && isSelf ? "noAction" : "cascade",
  };
}

/** The name of a relation that the schema does not name. */
export function impliedRelationName(first: string, second: string): string {
  return first <= second ? `${first}To${second}` : `${second}To${first}`;
}
