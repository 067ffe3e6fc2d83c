import { clustersOf } from "@/lib/formats/mermaid/clusters";
import { erDiagram } from "@/lib/formats/mermaid/diagram";
import type { LintContext, TableSite } from "@/lib/lint/context";
import { softDeleteColumnOf } from "@/lib/lint/meaning";
import { SOURCE_STAGES } from "@/lib/lint/stage-of";
import { uniqueColumnSets } from "@/lib/schema/keys";
import { displayName, groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Table } from "@/lib/schema/model";
import { idsInSource } from "@/lib/schema/references";
import { speaksSql, storeKindOf } from "@/lib/schema/stores";
import { keepingOf } from "../schema-index";
import { columnsInWords, sourceKindInWords, sqlInWords, tableInWords } from "../words";
import { blocks, code, count, fenced, grid, sentences, some, subsection, text } from "./markdown";

/** Beyond this a diagram shows only keys, since the next section lists every field. */
const MOST_COLUMNS_DRAWN = 40;

function keyConstraints(lookup: Lookup, table: Table): string {
  const uniques = uniqueColumnSets({ ...table, primaryKey: undefined });
  return [
    table.primaryKey ? `Primary key ${code(columnsInWords(lookup, table.primaryKey.columnIds))}` : "No primary key",
    ...uniques.map((ids) => `unique ${code(columnsInWords(lookup, ids))}`),
    ...(table.checks.length ? [count(table.checks.length, "check")] : []),
  ].join("; ");
}

function entityRow(lookup: Lookup, { table, label }: TableSite, partitions: number): string[] {
  const { purpose, comment, lifecycle = "", owner, expectedRows, partitionBy, inherits, storeId } = table;
  const marker = softDeleteColumnOf(table);
  return [
    code(label),
    sentences(
      text(purpose ?? comment ?? ""),
      owner && `Owned by ${text(owner)}`,
      lookup.design.stores.length > 1 && `Kept in ${text(lookup.store(storeId)?.name ?? "no store")}`,
      !speaksSql(storeKindOf(lookup, table)) && keepingOf(lookup, table),
      inherits?.length ? `Inherits ${inherits.map((id) => code(tableInWords(lookup, id))).join(", ")}` : "",
    ),
    sentences(
      text(lifecycle) || (marker && `Kept when deleted, and marked by ${code(marker.name)}`),
      expectedRows !== undefined && `About ${count(expectedRows, "row")} expected`,
      partitionBy && `Split by ${code(sqlInWords(lookup, partitionBy))} into ${count(partitions, "partition")}`,
      table.unlogged && "Unlogged, so a crash empties it",
    ),
    keyConstraints(lookup, table),
  ];
}

function diagrams({ design, lookup }: LintContext): string {
  const clusters = clustersOf(design);
  const keysOnly = design.tables.reduce((sum, { columns }) => sum + columns.length, 0) > MOST_COLUMNS_DRAWN;
  const drawn = clusters.map(({ title, tables }) =>
    blocks(clusters.length > 1 && `#### ${text(title)}`, fenced("mermaid", erDiagram(lookup, tables, { keysOnly }))),
  );
  const key = sentences(
    keysOnly && "Only keys are drawn",
    clusters.length > 1 && "A bare name is a table from another part",
  );
  return subsection("Diagram", key, drawn.join("\n\n"));
}

function views({ design, lookup }: LintContext): string {
  const rows = design.sources
    .filter(({ kind }) => SOURCE_STAGES[kind] === "entities")
    .map((source) => {
      const read = [...new Set(idsInSource(source))].flatMap((id) => lookup.table(id) ?? []);
      const tables = some(read.map((table) => code(displayName(lookup, table))));
      return [code(displayName(lookup, source)), sourceKindInWords(source.kind), tables, text(source.comment ?? "")];
    });
  return subsection("Views and other objects", grid(["Name", "Kind", "Uses", "Notes"], rows));
}

export function coreEntities(context: LintContext): string {
  const byParent = groupBy(context.tables, ({ table }) => table.partitionOf?.tableId);
  const entities = byParent.get(undefined) ?? [];
  if (entities.length === 0) return views(context);
  const unexplained = entities.filter(({ table }) => !table.purpose && !table.comment).length;
  const rows = entities.map((site) => entityRow(context.lookup, site, byParent.get(site.table.id)?.length ?? 0));
  return blocks(
    unexplained > 0 && `No purpose is stated for ${unexplained} of ${count(entities.length, "entity", "entities")}.`,
    grid(["Entity", "Purpose", "Lifecycle", "Key Constraints"], rows),
    views(context),
    diagrams(context),
  );
}
