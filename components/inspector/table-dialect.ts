import type { Dialect } from "@/lib/dialects/dialect";
import { postgresql } from "@/lib/dialects/postgresql";
import { findDialect } from "@/lib/dialects/registry";
import type { Lookup } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";

/** The dialect in which an object's types and expressions are typed. Stores without SQL borrow PostgreSQL's words. */
export function dialectFor(lookup: Lookup, object: { storeId: Id }): Dialect {
  const store = lookup.store(object.storeId);
  return (store && findDialect(store.kind)) ?? postgresql;
}
