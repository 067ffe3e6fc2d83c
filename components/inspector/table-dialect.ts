import type { Syntax } from "@/lib/dialects/dialect";
import { typeWordsOf } from "@/lib/dialects/store-types";
import { syntaxFor } from "@/lib/dialects/syntaxes";
import type { Lookup } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { speaksSql, storeKindOf } from "@/lib/schema/stores";

const MONGODB_METHODS = ["text", "hashed", "2dsphere"];

/** How an object's types and expressions are typed. A store without SQL has its own types, and PostgreSQL's expressions. */
export function dialectFor(lookup: Lookup, object: { storeId: Id }): Syntax {
  const kind = storeKindOf(lookup, object);
  if (speaksSql(kind)) return syntaxFor(kind);
  return { ...syntaxFor(kind), ...typeWordsOf(kind), indexMethods: kind === "mongodb" ? MONGODB_METHODS : [] };
}
