// The sets of stores that rules are for.
import { DIALECT_IDS, STORE_KINDS, type StoreKind } from "@/lib/schema/kinds";
import { nestingsIn, speaksSql } from "@/lib/schema/stores";

export const WITH_SQL: readonly StoreKind[] = DIALECT_IDS;
export const WITHOUT_SQL = STORE_KINDS.filter((kind) => !speaksSql(kind));
export const WITH_DOCUMENTS = STORE_KINDS.filter((kind) => nestingsIn(kind).length > 0);
/** Those whose indexes and uniques are chosen one by one. */
export const WITH_INDEXES: readonly StoreKind[] = [...DIALECT_IDS, "mongodb"];
