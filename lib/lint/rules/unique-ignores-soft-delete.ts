import { indexOn, putIndex } from "@/lib/schema/edits/constraints";
import { changeTable, combine, type Edit } from "@/lib/schema/edits/edit";
import type { Column, Index } from "@/lib/schema/model";
import { isMysql } from "../context";
import { softDeleteColumnOf } from "../meaning";
import type { LintRule } from "../rule";
import { WITH_SQL } from "../store-kinds";
import { isReferredTo, uniquesOf, type UniqueSite } from "../uniques";

function limitToLiveRows({ key, index, table, engine }: UniqueSite, marker: Column): Edit {
  const test = marker.type.kind !== "boolean" ? " IS NULL" : engine === "sqlserver" ? " = 0" : " IS NOT TRUE";
  const asIndex = (): Index => {
    if (index) return index;
    const { columnIds, deferral, formats, ...shared } = key;
    return { ...shared, ...indexOn(key.id, columnIds), unique: true };
  };
  return combine(
    changeTable(table.id, ({ uniques }) => ({ uniques: uniques.filter(({ id }) => id !== key?.id) })),
    putIndex(table.id, { ...asIndex(), where: [{ kind: "column", id: marker.id }, test] }),
  );
}

export const uniqueIgnoresSoftDelete: LintRule = {
  id: "unique-ignores-soft-delete",
  title: "Unique that counts deleted rows",
  reason: "A row that is only marked as deleted keeps its value, so nobody can use that value again.",
  stage: "relations",
  level: "warning",
  fixesLocally: true,
  storeKinds: WITH_SQL,
  check: (context) =>
    uniquesOf(context).flatMap((site) => {
      const marker = softDeleteColumnOf(site.table);
      if (!marker || site.index?.where || site.columnIds.includes(marker.id) || isReferredTo(context.lookup, site))
        return [];
      const hasPartialIndexes = !isMysql(site.engine) && !site.key?.deferral;
      return {
        ...site.where,
        message: `The ${site.label} also counts rows that ${marker.name} marks as deleted.`,
        fix: hasPartialIndexes ? { label: "Count only live rows", edit: limitToLiveRows(site, marker) } : undefined,
      };
    }),
};
