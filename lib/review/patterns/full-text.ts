import { noCase } from "change-case";
import { indexOn, putIndex } from "@/lib/schema/edits/constraints";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { putQuery } from "@/lib/schema/edits/review-notes";
import { lookupOf } from "@/lib/schema/lookup";
import type { Column, Id, Index, SqlText, Table } from "@/lib/schema/model";
import { addedId, engineOf } from "../conventions/convention";
import { columnsInWords } from "../words";

export function textColumns({ columns, primaryKey }: Table): Column[] {
  return columns.filter(
    ({ id, type, array, sensitive, forRelation }) =>
      (type.kind === "text" || type.kind === "varchar") &&
      !(array ?? sensitive ?? forRelation) &&
      !primaryKey?.columnIds.includes(id),
  );
}

function documentOf(columnIds: readonly Id[]): SqlText {
  const words = columnIds.flatMap((id, at): SqlText => [
    `${at ? " || ' ' || " : ""}coalesce(`,
    { kind: "column", id },
    ", '')",
  ]);
  return ["to_tsvector('english', ", ...words, ")"];
}

/** A GIN index over the columns' words on PostgreSQL, and a FULLTEXT index on MySQL and MariaDB. */
export function fullTextSearch(table: Table, columnIds: readonly Id[]): Edit {
  return (design) => {
    const [id, queryId] = [addedId(table, "search index"), addedId(table, "search query")];
    const index: Index =
      engineOf(design, table) === "postgresql"
        ? { id, method: "gin", parts: [{ kind: "expression", sql: documentOf(columnIds) }] }
        : { ...indexOn(id, columnIds), method: "fulltext" };
    const name = `Search ${noCase(table.name)} by the words in ${columnsInWords(lookupOf(design), columnIds)}`;
    return combine(
      putQuery({ id: queryId, name }),
      putIndex(table.id, { ...index, queryIds: [queryId], reason: "Finds words without reading every row" }),
    )(design);
  };
}
