import { changeTables, mapShared, patched, type Edit } from "@/lib/schema/edits/edit";
import { derivedId } from "@/lib/schema/ids";
import { findById, lookupOf } from "@/lib/schema/lookup";
import { replaceIds } from "@/lib/schema/match/replace-ids";
import type { Column, Design, Id, Table } from "@/lib/schema/model";
import { idsInDefault, idsInType, needsOf } from "@/lib/schema/references";
import { objectsOf, same } from "./objects";
import { applyAdditions, applyDifference, type Difference } from "./three-way";

function* referencesIn(design: Design): Generator<Id | undefined> {
  for (const { needs } of needsOf(design)) yield* needs;
  for (const { namespaceId } of [...design.tables, ...design.enums, ...design.sources]) yield namespaceId;
  for (const column of design.tables.flatMap(({ columns }) => columns)) {
    yield* [...idsInType(column.type), ...idsInDefault(column.default)];
  }
}

/**
 * A text may hold stand-ins that the design has no object for: a key that the format implies, a check that plays an
 * enum, an index that plays a unique. One that is edited or built upon gets a new id, which makes it an addition.
 */
function adoptStandIns(design: Design, { before, after }: Difference): Design {
  const real = objectsOf(design);
  const standIns = new Map([...objectsOf(before)].filter(([id, { list }]) => real.get(id)?.list !== list));
  let adopted = after;
  while (standIns.size > 0) {
    const [later, merged] = [objectsOf(adopted), applyAdditions({ before, after: adopted })(design)];
    const [present, used] = [objectsOf(merged), new Set(referencesIn(merged))];
    const wanted = [...standIns].filter(([id, { item }]) => {
      const now = later.get(id)?.item;
      return now && ((used.has(id) && !present.has(id)) || !same({ ...item, formats: 0 }, { ...now, formats: 0 }));
    });
    if (wanted.length === 0) break;
    adopted = replaceIds(adopted, new Map(wanted.map(([id]) => [id, derivedId(id, "adopted")])));
    for (const [id] of wanted) standIns.delete(id);
  }
  return adopted;
}

/** A column that came with a relation is reviewed with it, as it is when the relation is drawn. */
function markRelationColumns(origin: Design): Edit {
  const known = lookupOf(origin);
  return (design) => {
    const ids = new Set(design.relations.flatMap(({ id, columnIds }) => (known.relation(id) ? [] : columnIds)));
    return changeTables(({ columns, primaryKey, junction }) => {
      const isRowKey = (id: Id): boolean => !junction && !!primaryKey?.columnIds.includes(id);
      return {
        columns: mapShared(columns, (column) =>
          ids.has(column.id) && !known.column(column.id) && !isRowKey(column.id)
            ? patched(column, { forRelation: true })
            : column,
        ),
      };
    })(design);
  };
}

const INHERITED = ["name", "type", "array", "nullable", "default", "generated", "collation"] as const;

/** Partitions and inheriting tables follow their parent's columns, also where the text does not show that they do. */
function followParents(origin: Design): Edit {
  const known = lookupOf(origin);
  return (design) => {
    const lookup = lookupOf(design);
    const follow = (column: Column): Column => {
      const { id, inheritedFrom = "" } = column;
      const [old, was, is] = [known.column(id), known.column(inheritedFrom), lookup.column(inheritedFrom)];
      if (!old || !was || !is || was === is) return column;
      const keys = INHERITED.filter((key) => was[key] !== is[key] && old[key] === column[key]);
      return patched(column, Object.fromEntries(keys.map((key) => [key, is[key]])));
    };
    const newcomers = (table: Table): Column[] =>
      (table.partitionOf ? [table.partitionOf.tableId] : (table.inherits ?? []))
        .flatMap((id) => findById(design.tables, id)?.columns ?? [])
        .filter(({ id, name }) => !known.column(id) && !table.columns.some((column) => column.name === name))
        .map((column) =>
          patched({ ...column, id: derivedId(column.id, table.id) }, { inheritedFrom: column.id, comment: undefined }),
        );
    const next = changeTables((table) => {
      const [columns, added] = [mapShared(table.columns, follow), newcomers(table)];
      return { columns: added.length > 0 ? [...columns, ...added] : columns };
    })(design);
    return next === design ? design : followParents(origin)(next);
  };
}

/**
 * Carries the difference between two readings back into the design that the first was written from.
 * Whatever the format cannot say is in neither reading, and what it says roughly is the same in both: both survive.
 */
export function carryBack(design: Design, readings: Difference): Design {
  if (same(readings.before, readings.after)) return design;
  const merged = applyDifference({ ...readings, after: adoptStandIns(design, readings) })(design);
  return markRelationColumns(design)(followParents(design)(merged));
}
