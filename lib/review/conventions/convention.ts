import { changeTables, mapShared, patched, type Edit, type Patch } from "@/lib/schema/edits/edit";
import { derivedId } from "@/lib/schema/ids";
import { DIALECT_IDS, type StoreKind } from "@/lib/schema/kinds";
import { cached, groupBy, lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Id, Table } from "@/lib/schema/model";
import { columnStyleOf, spell } from "@/lib/schema/naming";

/** Gives these tables, or all of them, one shape. A table that has the shape already is left as it is. */
export type Convention = (only?: ReadonlySet<Id>) => Edit;

/** Tables that the guide adds to keep a record. Their rows are written once, so they need no audit or deletion marks. */
export const LOG_IDS = { archive: derivedId("guide", "archive"), access: derivedId("guide", "access log") };

export function engineOf(design: Design, table: Table): StoreKind {
  return lookupOf(design).store(table.storeId)?.kind ?? "postgresql";
}

const parentIdsOf = cached((tables: Table[]) => new Set(tables.flatMap(({ inherits = [] }) => inherits)));

/** Partitioned and inheriting tables must change in step with their kin, and an implicit junction's format fixes its shape. */
export function isReshapeable(design: Design, table: Table): boolean {
  const hasKin = table.partitionOf ?? table.partitionBy ?? table.inherits?.length;
  const speaksSql = DIALECT_IDS.some((id) => id === engineOf(design, table));
  return speaksSql && !hasKin && !parentIdsOf(design.tables).has(table.id) && table.junction !== "implicit";
}

/** A junction, whether or not it is marked as one: SQL has no such mark. */
export function isLink({ junction, columns, primaryKey }: Table): boolean {
  return !!junction || (columns.length > 1 && columns.length === primaryKey?.columnIds.length);
}

/** A table whose rows are things, rather than links or log entries. */
export function isEntity(table: Table): boolean {
  return !isLink(table) && !Object.values(LOG_IDS).includes(table.id);
}

export function tablesIn(design: Design, only?: ReadonlySet<Id>): Table[] {
  return design.tables.filter((table) => (only?.has(table.id) ?? true) && isReshapeable(design, table));
}

/** A convention that changes each table by itself, in one pass. */
export function eachTable(change: (table: Table, design: Design) => Patch<Table>): Convention {
  return (only) => (design) => {
    const chosen = new Set(tablesIn(design, only));
    return changeTables((table) => (chosen.has(table) ? change(table, design) : {}))(design);
  };
}

const styleOf = cached((design: Design) => columnStyleOf(design));

export function columnName(design: Design, ...words: string[]): string {
  return spell(styleOf(design), ...words);
}

/** The id of something that the guide adds to a table, by which a later answer finds it again. */
export function addedId(table: { id: Id }, what: string): Id {
  return derivedId("guide", table.id, what);
}

export function addedColumn(design: Design, table: Table, words: string, traits: Omit<Column, "id" | "name">): Column {
  return { id: addedId(table, words), name: columnName(design, words), ...traits };
}

/** Patches columns in one pass. A foreign key takes the new type of the column that it points at. */
export function patchColumns(patches: ReadonlyMap<Id, Patch<Column>>): Edit {
  return (design) => {
    const links = design.relations.flatMap(({ columnIds, target }) =>
      target.kind === "table" ? target.columnIds.map((key, at) => ({ key, follower: columnIds[at] ?? key })) : [],
    );
    const followers = groupBy(links, ({ key }) => key);
    const all = new Map(patches);
    for (const [id, { type }] of all) {
      for (const { follower } of (type && followers.get(id)) ?? []) {
        if (!all.has(follower)) all.set(follower, { type, default: undefined });
      }
    }
    return changeTables(({ columns }) => ({
      columns: mapShared(columns, (column) => patched(column, all.get(column.id) ?? {})),
    }))(design);
  };
}

export function referringColumnIds(design: Design): Set<Id> {
  return new Set(design.relations.flatMap(({ columnIds }) => columnIds));
}
