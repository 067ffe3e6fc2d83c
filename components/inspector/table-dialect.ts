import type { Syntax } from "@/lib/dialects/dialect";
import { syntaxFor } from "@/lib/dialects/syntaxes";
import type { Lookup } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";

/** The dialect in which an object's types and expressions are typed. */
export function dialectFor(lookup: Lookup, object: { storeId: Id }): Syntax {
  return syntaxFor(lookup.store(object.storeId)?.kind);
}
