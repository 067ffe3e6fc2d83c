import type { StoreKind } from "@/lib/schema/kinds";
import type { Column, ColumnType, Id } from "@/lib/schema/model";
import { retype } from "../bulk";
import { nativeOf, type TableSite } from "../context";
import type { Hit, LintRule } from "../rule";

const UNORDERED_IN_POSTGRESQL = ["json", "xml", "point", "line", "lseg", "box", "path", "polygon", "circle"];

function isIndexable({ type }: Column, engine: StoreKind): boolean {
  if (engine === "postgresql") return !UNORDERED_IN_POSTGRESQL.includes(nativeOf(type) ?? "");
  return engine !== "mysql" || (type.kind !== "text" && type.kind !== "json");
}

function substitute({ type }: Column, engine: StoreKind): ColumnType | undefined {
  if (type.kind === "text") return { kind: "varchar", length: 255 };
  return type.kind === "json" && engine === "postgresql" ? { kind: "json" } : undefined;
}

export const unindexableColumn: LintRule = {
  id: "unindexable-column",
  title: "Column that cannot be indexed",
  reason: "A B-tree needs values that have an order, and in MySQL a bounded length.",
  stage: "indexes",
  level: "error",
  check: ({ keys, indexes, lookup, typeOf }) => {
    const judge = ({ where, label, engine }: TableSite, ids: Id[]): Hit[] =>
      ids.flatMap((id) => {
        const column = lookup.column(id);
        if (!column || isIndexable(column, engine)) return [];
        const type = substitute(column, engine);
        const fix = type && { label: `Use ${typeOf({ ...column, type })}`, edit: retype(id, type) };
        return { ...where, message: `The ${label} cannot hold ${column.name}, which is ${typeOf(column)}.`, fix };
      });
    return [
      ...keys.flatMap((site) => judge(site, site.key.columnIds)),
      ...indexes
        .filter(({ index }) => !index.method)
        .flatMap((site) =>
          judge(
            site,
            site.index.parts.flatMap((part) =>
              part.kind === "column" && !part.prefixLength && !part.operatorClass ? [part.columnId] : [],
            ),
          ),
        ),
    ];
  },
};
