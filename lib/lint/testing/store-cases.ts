import { setColumnType, updateColumn } from "@/lib/schema/edits/columns";
import { indexOn, putIndex, putUnique } from "@/lib/schema/edits/constraints";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { updateRelation } from "@/lib/schema/edits/relations";
import { updateStore } from "@/lib/schema/edits/stores";
import { updateTable } from "@/lib/schema/edits/tables";
import { keyOf, link, linkColumn, shopWithStores, table } from "@/lib/schema/testing/stores";
import { unchanged, type Case } from "./case";

function inStores(ruleId: string, fires: Edit, quiet = unchanged): Case {
  return [ruleId, combine(shopWithStores, fires), combine(shopWithStores, quiet)];
}

const counted = (tableId: string) => updateColumn(keyOf(tableId), { default: { kind: "autoIncrement" } });
const unique = (tableId: string, column: string) =>
  putUnique(tableId, { id: "unique", columnIds: [`${tableId}.${column}`] });
const typed = (id: string, native: string) => setColumnType(id, { kind: "other", native });
const sized = (variants: number) =>
  combine(updateTable("products", { expectedRows: 10 }), updateTable("variants", { expectedRows: variants }));
const listed = (array?: true) =>
  combine(
    updateColumn("products.slug", { array }),
    putIndex("products", indexOn("lists", ["products.tags", "products.slug"])),
  );
const keyed = (text: string) => updateTable("scores", { keyPattern: [text, { columnId: "scores.week" }] });

export const STORE_CASES: Case[] = [
  inStores("other-store-object", setColumnType("reviews.verdict", { kind: "enum", enumId: "status" })),
  inStores("store-name", updateStore("cache", { name: "Content" })),
  inStores(
    "reference-type",
    setColumnType(linkColumn("reviews", "customers"), { kind: "text", native: "objectId" }),
    setColumnType(linkColumn("reviews", "customers"), { kind: "text" }),
  ),
  inStores("not-kept-by-store", counted("sessions")),
  inStores("not-kept-by-store", unique("rooms", "topic"), unique("reviews", "stars")),
  inStores(
    "name-not-allowed",
    updateColumn("reviews.stars", { name: "$stars" }),
    updateColumn("rooms.topic", { name: "$topic" }),
  ),
  inStores(
    "name-not-allowed",
    updateTable("articles", { name: "Articles" }),
    updateTable("authors", { name: "Authors" }),
  ),
  inStores("type-not-in-store", typed("rooms.topic", "inet"), typed("rooms.topic", "geopoint")),
  inStores("impossible-nesting", updateRelation("reviews-customers", { nesting: "embedded" })),
  inStores("impossible-nesting", updateRelation("reviews-products", { nesting: "subcollection" })),
  inStores(
    "impossible-nesting",
    link("products", "variants", { nesting: "embedded" }),
    link("variants", "reviews", { nesting: "embedded" }),
  ),
  inStores("unbounded-embedding", sized(50_000), sized(500)),
  inStores("reference-to-embedded", link("reviews", "variants")),
  inStores("index-on-two-lists", listed(true), listed()),
  inStores("expiry-field", updateTable("reviews", { ttlColumnId: "reviews.stars" })),
  inStores("sequential-document-id", counted("rooms"), counted("sessions")),
  inStores("key-misses-id", updateTable("sessions", { keyPattern: ["session"] })),
  inStores("key-clash", keyed("session:"), keyed("sessions:")),
  inStores("cache-without-ttl", updateTable("sessions", { ttlSeconds: undefined })),
  inStores("rank-column", updateTable("scores", { rankColumnId: undefined })),
  inStores("rank-column", updateColumn("listings.sales", { nullable: true })),
  inStores("search-key-as-text", table("search", "pages", { slug: {} }), table("instant", "pages", { slug: {} })),
  inStores(
    "sensitive-in-search",
    updateColumn("listings.title", { sensitive: true }),
    updateColumn("rooms.topic", { sensitive: true }),
  ),
];
