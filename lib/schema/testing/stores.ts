import { addColumn } from "../edits/columns";
import { indexOn, putCheck, putIndex, putUnique } from "../edits/constraints";
import { combine, type Edit, type Patch } from "../edits/edit";
import { addEnum, updateEnum } from "../edits/enums";
import { addRelation } from "../edits/relations";
import { addStore } from "../edits/stores";
import { addTable, updateTable } from "../edits/tables";
import { derivedId } from "../ids";
import type { Column, Design, Relation } from "../model";
import { shop } from "./shop";

export const keyOf = (tableId: string) => derivedId(tableId, "key column");
/** The column that `link` has made. */
export const linkColumn = (tableId: string, targetId: string) => derivedId(`${tableId}-${targetId}`, keyOf(targetId));

/** The table's id is its name, and a column's is `table.column`. */
export function table(storeId: string, name: string, columns: Record<string, Patch<Column>>): Edit {
  const added = Object.entries(columns).map(([column, patch]) =>
    addColumn(name, `${name}.${column}`, { name: column, ...patch }),
  );
  return combine(addTable(name, name, storeId), ...added);
}

export function link(tableId: string, targetId: string, patch: Patch<Relation> = {}): Edit {
  return addRelation({ id: `${tableId}-${targetId}`, kind: "one-to-many", tableId, targetId }, patch);
}

const TIME = { type: { kind: "timestamptz" } } as const;
const WHOLE = { type: { kind: "integer" } } as const;

/** The shop, with a store of every kind that has no SQL. A store's id is its name. */
export function shopWithStores(): Design {
  return combine(
    addStore("content", "mongodb", "content"),
    addEnum("verdict", "verdict", ["shown", "hidden"]),
    updateEnum("verdict", { storeId: "content" }),
    table("content", "products", {
      slug: { type: { kind: "varchar", length: 20 }, comment: "In its address." },
      barcode: { nullable: true },
      price: { type: { kind: "decimal" } },
      tags: { array: true, default: { kind: "list", items: [] } },
      updatedAt: { ...TIME, touchedBy: "application" },
    }),
    putUnique("products", { id: "unique-slug", columnIds: ["products.slug"] }),
    putUnique("products", { id: "unique-barcode", columnIds: ["products.barcode"] }),
    putCheck("products", { id: "has-price", sql: [{ kind: "column", id: "products.price" }, " > 0"] }),
    table("content", "variants", { size: {}, stock: WHOLE }),
    link("variants", "products", { nesting: "embedded" }),
    putIndex("variants", indexOn("by-size", ["variants.size"])),
    table("content", "reviews", {
      stars: WHOLE,
      verdict: {
        type: { kind: "enum", enumId: "verdict" },
        default: { kind: "enumValue", valueId: derivedId("verdict", "shown") },
      },
      postedAt: { ...TIME, default: { kind: "now" } },
    }),
    link("reviews", "products"),
    link("reviews", "customers"),
    putCheck("reviews", { id: "star-range", sql: [{ kind: "column", id: "reviews.stars" }, " BETWEEN 1 AND 5"] }),
    putIndex("reviews", {
      id: "best",
      parts: [{ kind: "column", columnId: "reviews.stars", descending: true }],
      where: [{ kind: "column", id: "reviews.verdict" }, " = 'shown'"],
    }),
    updateTable("reviews", { ttlColumnId: "reviews.postedAt", ttlSeconds: 86_400, owner: "Community" }),

    addStore("cache", "redis", "cache"),
    table("cache", "sessions", { seen: TIME }),
    link("sessions", "customers"),
    updateTable("sessions", { ttlSeconds: 1800 }),
    table("cache", "scores", { points: WHOLE, week: {} }),
    updateTable("scores", {
      valueKind: "sortedSet",
      rankColumnId: "scores.points",
      keyPattern: ["top[1]:{", { columnId: "scores.week" }, "}"],
    }),

    addStore("chat", "firestore", "chat"),
    table("chat", "rooms", { topic: {}, members: { array: true }, openedAt: TIME }),
    table("chat", "messages", { author: {}, body: { unindexed: true }, sentAt: TIME, goneAt: TIME }),
    link("messages", "rooms", { nesting: "subcollection" }),
    updateTable("messages", { ttlColumnId: "messages.goneAt" }),

    addStore("search", "elasticsearch", "search"),
    table("search", "articles", {
      title: { analyzer: "english", sortable: true },
      vector: { type: { kind: "other", native: "dense_vector(3)" } },
    }),
    table("search", "authors", { name: {} }),
    link("authors", "articles", { nesting: "embedded" }),

    addStore("instant", "typesense", "instant"),
    table("instant", "listings", { title: { locale: "ja" }, brand: { facet: true, nullable: true }, sales: WHOLE }),
    table("instant", "offers", { price: { type: { kind: "double" } } }),
    link("offers", "listings", { nesting: "embedded" }),
    updateTable("listings", { rankColumnId: "listings.sales" }),
  )(shop());
}
