import { isMysql } from "@/lib/lint/context";
import { softDeleteColumnOf } from "@/lib/lint/meaning";
import { indexOn } from "@/lib/schema/edits/constraints";
import { changeTables, combine, filterShared, type Edit } from "@/lib/schema/edits/edit";
import { isIndexed, plainIndexColumns } from "@/lib/schema/keys";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design, Id, Index, Key, SqlText, Table } from "@/lib/schema/model";
import { addedColumn, addedId, eachTable, engineOf, isEntity } from "./convention";
import { retractColumns } from "./retract";

/** Whether a relation points at these columns, which must then stay unique among all rows. */
export function isRelationTarget(design: Design, table: Table, columnIds: readonly Id[] = []): boolean {
  return lookupOf(design)
    .relationsTo(table.id)
    .some(({ target }) => target.kind === "table" && target.columnIds.every((id) => columnIds.includes(id)));
}

/** Adds `deleted_at`, and has the table's uniques count only live rows where the engine has partial indexes. */
export const softDelete = eachTable((table, design) => {
  const marked = softDeleteColumnOf(table) ?? table.columns.find(({ id }) => id === addedId(table, "deleted at"));
  if (marked || !isEntity(table)) return {};
  const marker = addedColumn(design, table, "deleted at", { type: { kind: "timestamptz" }, nullable: true });
  const columns = [...table.columns, marker];
  if (isMysql(engineOf(design, table))) return { columns };

  const where: SqlText = [{ kind: "column", id: marker.id }, " IS NULL"];
  // A unique on a foreign key is what makes its relation one-to-one.
  const links = lookupOf(design).relationsFrom(table.id);
  const isFree = (ids: Id[] | undefined): boolean =>
    !isRelationTarget(design, table, ids) && !links.some(({ columnIds }) => ids?.every((id) => columnIds.includes(id)));
  const narrowed = table.uniques.filter((key) => !key.deferral && isFree(key.columnIds));
  const asIndex = ({ columnIds, deferral, formats, ...shared }: Key): Index => ({
    ...shared,
    ...indexOn(shared.id, columnIds),
    unique: true,
    where,
    reason: "A deleted row frees its value",
  });
  const live = {
    uniques: table.uniques.filter((key) => !narrowed.includes(key)),
    indexes: [
      ...table.indexes.map((index) =>
        index.unique && !index.where && isFree(plainIndexColumns(index)) ? { ...index, where } : index,
      ),
      ...narrowed.map(asIndex),
    ],
  };
  // A unique over some of the rows no longer serves the relation whose key it begins with.
  const supports = links
    .filter(({ columnIds }) => isIndexed(table, columnIds) && !isIndexed({ ...table, ...live }, columnIds))
    .map((link) => ({ ...indexOn(addedId(link, "support"), link.columnIds), relationId: link.id }));
  return { columns, uniques: live.uniques, indexes: [...live.indexes, ...supports] };
});

/** Takes back what `softDelete` added. */
export const retractSoftDelete: Edit = combine(
  retractColumns("deleted at"),
  changeTables((table) => {
    const indexes = filterShared(
      table.indexes,
      ({ id, relationId }) => id !== addedId({ id: relationId ?? "" }, "support"),
    );
    const isSpare = (index: Index): boolean => isIndexed({ ...table, indexes }, plainIndexColumns(index) ?? []);
    return { indexes: filterShared(table.indexes, (index) => indexes.includes(index) || !isSpare(index)) };
  }),
);
