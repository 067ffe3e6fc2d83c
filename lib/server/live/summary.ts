import type * as Y from "yjs";
import { childOf, orderedItems, parseValue, rootOf } from "@/lib/collab/document-format";
import { STORE_KINDS, type StoreKind } from "@/lib/schema/kinds";

/** What a list of designs shows of a document. */
export interface Summary {
  name: string;
  storeKind: StoreKind;
  tableCount: number;
}

export function summaryOf(doc: Y.Doc): Summary {
  const root = rootOf(doc);
  const name = parseValue(root.get("name"));
  const kind = parseValue(orderedItems(childOf(root, "stores"))[0]?.map.get("kind"));
  return {
    // PostgreSQL cannot store a NUL in text.
    name: typeof name === "string" ? name.replaceAll("\0", "") : "",
    storeKind: STORE_KINDS.find((known) => known === kind) ?? "postgresql",
    tableCount: childOf(root, "tables")?.size ?? 0,
  };
}
