import { noCase } from "change-case";
import { collectionLine } from "@/lib/formats/firestore/paths";
import { durationText } from "@/lib/schema/duration";
import { keyPatternOf, keyPatternText } from "@/lib/schema/key-pattern";
import { STORE_LABELS } from "@/lib/schema/kinds";
import { displayName, groupBy, lookupOf, targetTableId, type Lookup } from "@/lib/schema/lookup";
import type { Design, Id, Relation, Table } from "@/lib/schema/model";
import type { TextFile } from "@/lib/schema/outcome";
import { crossesStores, nestingOf, speaksSql, storeKindOf } from "@/lib/schema/stores";
import { blocks, code, count, grid, sentences, text } from "./brief/markdown";
import { ACTION_LABELS, columnsInWords, listInWords, tableInWords, targetInWords } from "./words";

function placeOf(lookup: Lookup, table: Table): string {
  const kind = storeKindOf(lookup, table);
  const hosts = lookup.relationsFrom(table.id).filter((relation) => nestingOf(lookup, relation) === "embedded");
  if (hosts.length > 0)
    return `Embedded in ${listInWords(hosts.map((it) => code(tableInWords(lookup, targetTableId(it) ?? ""))))}`;
  if (kind === "redis") {
    const value = table.valueKind === "json" ? "JSON document" : noCase(table.valueKind ?? "hash");
    return `A ${value} at ${code(keyPatternText(lookup, keyPatternOf(table)))}`;
  }
  const line = collectionLine(lookup, table);
  if (line.length > 1) return `A subcollection at ${code(line.map(({ name }) => name).join("/{id}/"))}`;
  return speaksSql(kind) ? "A table" : kind === "elasticsearch" ? "An index" : "A collection";
}

function expiryOf(lookup: Lookup, { ttlSeconds, ttlColumnId }: Table): string | undefined {
  const from = ttlColumnId && code(columnsInWords(lookup, [ttlColumnId]));
  if (!ttlSeconds) return from && `Expires at ${from}`;
  return `Expires ${durationText(ttlSeconds)} after ${from ?? "it is written"}`;
}

/** How a store keeps the table's rows, and for how long, as Markdown. */
export function keepingOf(lookup: Lookup, table: Table): string {
  return sentences(placeOf(lookup, table), expiryOf(lookup, table));
}

function referenceRow(lookup: Lookup, relation: Relation): string[] {
  const storeOf = (id: Id | undefined): string => text(lookup.store(lookup.table(id ?? "")?.storeId ?? "")?.name ?? "");
  return [
    `${code(`${tableInWords(lookup, relation.tableId)} (${columnsInWords(lookup, relation.columnIds)})`)} in ${storeOf(relation.tableId)}`,
    `${code(targetInWords(lookup, relation))} in ${storeOf(targetTableId(relation))}`,
    ACTION_LABELS[relation.onDelete],
    text(relation.comment ?? ""),
  ];
}

/** Which entity lives where, and who owns it. */
export function writeSchemaIndex(design: Design): TextFile {
  const lookup = lookupOf(design);
  const tablesIn = groupBy(
    design.tables.filter(({ partitionOf }) => !partitionOf),
    ({ storeId }) => storeId,
  );
  const stores = design.stores.map(({ id, name, kind }, at) => {
    const tables = tablesIn.get(id) ?? [];
    const rows = tables.map((table) => [
      code(displayName(lookup, table)),
      keepingOf(lookup, table),
      text(table.owner ?? ""),
      text(table.purpose ?? table.comment ?? ""),
    ]);
    const role = design.stores.length > 1 && at === 0 && "The primary store";
    return blocks(
      `## ${text(name)}`,
      sentences(`${STORE_LABELS[kind]}, with ${count(tables.length, "entity", "entities")}`, role),
      grid(["Entity", "Kept as", "Owner", "Purpose"], rows),
    );
  });
  const references = design.relations.filter((relation) => crossesStores(lookup, relation));
  const across =
    references.length > 0 &&
    blocks(
      "## References across stores",
      "No database checks these. The application keeps them, and does what is to happen on a delete.",
      grid(
        ["From", "To", "On delete", "Comment"],
        references.map((relation) => referenceRow(lookup, relation)),
      ),
    );
  return { path: "db/schema-index.md", text: `${blocks(`# Stores of ${text(design.name)}`, ...stores, across)}\n` };
}
