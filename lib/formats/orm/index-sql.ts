import { collateClause } from "@/lib/dialects/postgresql/write/spelling";
import type { IndexPart } from "@/lib/schema/model";
import { present } from "../code/layout";
import type { View } from "./model";

/** What follows an index part's column or expression: its prefix, collation, operator class and order. */
export function partSuffix({ dialect }: View, part: IndexPart): string {
  const { prefixLength, collation, operatorClass, descending, nulls } = part;
  const collate = dialect.id === "postgresql" ? collateClause(collation) : collation && `COLLATE ${collation}`;
  const words = present([collate, operatorClass, descending && "DESC", nulls && `NULLS ${nulls.toUpperCase()}`]);
  return (prefixLength === undefined ? "" : `(${prefixLength})`) + words.map((word) => ` ${word}`).join("");
}

/** One part of an index, as it stands between the brackets. */
export function partSql(view: View, part: IndexPart): string {
  const what = part.kind === "column" ? view.sql([{ kind: "column", id: part.columnId }]) : `(${view.sql(part.sql)})`;
  return what + partSuffix(view, part);
}
