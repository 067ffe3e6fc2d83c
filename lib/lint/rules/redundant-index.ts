import { indexOn } from "@/lib/schema/edits/constraints";
import { changeTable, mapShared, patched, type Edit } from "@/lib/schema/edits/edit";
import { groupBy } from "@/lib/schema/lookup";
import type { Index, IndexPart, Table } from "@/lib/schema/model";
import type { IndexSite, LintContext } from "../context";
import type { LintRule } from "../rule";
import { WITH_INDEXES } from "../store-kinds";

type Candidate = Pick<IndexSite, "index" | "label" | "table"> & { isKey?: true };

function spelling(part: IndexPart | undefined): string {
  return JSON.stringify(Object.entries(part ?? {}).sort(([a], [b]) => (a < b ? -1 : 1)));
}

function covers(wide: Index, narrow: Index): boolean {
  const sameLength = wide.parts.length === narrow.parts.length;
  const holds = new Set([
    ...wide.parts.map((part) => part.kind === "column" && part.columnId),
    ...(wide.include ?? []),
  ]);
  return (
    wide.method === narrow.method &&
    (sameLength || !narrow.method) &&
    (!narrow.unique || (sameLength && !!wide.unique && wide.nullsNotDistinct === narrow.nullsNotDistinct)) &&
    JSON.stringify(wide.where) === JSON.stringify(narrow.where) &&
    (narrow.include ?? []).every((id) => holds.has(id)) &&
    narrow.parts.every((part, at) => spelling(part) === spelling(wide.parts[at]))
  );
}

/** The strongest first, so that each is judged only against those that stay. */
function candidatesOf({ keys, indexes }: LintContext): Candidate[] {
  const fromKeys = keys
    .filter(({ key }) => !key.deferral)
    .map(({ key, label, table }): Candidate => {
      const index: Index = {
        ...indexOn(key.id, key.columnIds),
        unique: true,
        include: key.include,
        nullsNotDistinct: key.nullsNotDistinct,
      };
      return { index, label, table, isKey: true };
    });
  const strength = ({ index }: Candidate): number => index.parts.length * 2 + (index.unique ? 1 : 0);
  return [...fromKeys, ...indexes.filter(({ index }) => !index.partitionOf && index.parts.length > 0)].sort(
    (a, b) => strength(b) - strength(a),
  );
}

/** The queries that named the removed index pass to the one that serves them now. */
function removeInFavourOf(table: Table, { id, queryIds = [] }: Index, heir: Index): Edit {
  const inherit = (index: Index): Index =>
    index.id === heir.id && queryIds.length
      ? patched(index, { queryIds: [...new Set([...(index.queryIds ?? []), ...queryIds])] })
      : index;
  return changeTable(table.id, ({ indexes }) => ({
    indexes: mapShared(
      indexes.filter((index) => index.id !== id),
      inherit,
    ),
  }));
}

export const redundantIndex: LintRule = {
  id: "redundant-index",
  title: "Redundant index",
  reason: "Another index or key answers the same queries, and this one only slows writes.",
  stage: "indexes",
  level: "warning",
  fixesLocally: true,
  storeKinds: WITH_INDEXES,
  check: (context) => {
    const alike = groupBy(candidatesOf(context), ({ table, index }) => `${table.id} ${spelling(index.parts[0])}`);
    return [...alike.values()].flatMap((group) =>
      group.flatMap(({ index, label, table, isKey }, at) => {
        const wider = !isKey && group.find((other, otherAt) => otherAt < at && covers(other.index, index));
        if (!wider) return [];
        // A partitioned table's index has others attached to it, which must be removed with it.
        const fix = table.partitionBy
          ? undefined
          : { label: "Remove the index", edit: removeInFavourOf(table, index, wider.index) };
        return { at: index.id, tableId: table.id, message: `The ${label} is covered by the ${wider.label}.`, fix };
      }),
    );
  },
};
