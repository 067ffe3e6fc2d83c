// Which rows a rehearsal starts with, and which of their values the migration has to leave as they are.
import { baseType } from "@/lib/dialects/postgresql/write/columns";
import { findDialect } from "@/lib/dialects/registry";
import { type Migration, type MigrationStep, stepsOf } from "@/lib/migrate/migration";
import { objectsOf } from "@/lib/migrate/objects";
import { cached, groupBy, type Lookup, lookupOf, targetTableId } from "@/lib/schema/lookup";
import type { Column, Design, Table } from "@/lib/schema/model";
import type { RehearsalRequest } from "../rehearsal";

export const ROWS_PER_TABLE = 12;

const objectsIn = cached(({ before, after, migration }: RehearsalRequest) =>
  [after, before].map((design) => objectsOf(findDialect(migration.dialect)?.physical(design) ?? design)),
);

/** The table, of those that the migration starts with, that a step works on. */
export function tableOfStep(request: RehearsalRequest, { objectId }: MigrationStep): Table | undefined {
  const id = objectId.replace(/\/(default|identity)$/, "");
  const [object] = objectsIn(request).flatMap((objects) => objects.get(id) ?? []);
  return object && lookupOf(request.before).table((object.owner ?? object).id);
}

export function allSteps(migration: Migration): MigrationStep[] {
  return [...stepsOf(migration, "up"), ...stepsOf(migration, "down")];
}

export const isFill = ({ id }: MigrationStep): boolean => /(^|\/)fill:/.test(id);

/** Text that is about to be parsed gets values of its later type, and no column gets a null that would be refused. */
function fitForBoth(before: Lookup, after: Lookup, column: Column): Column {
  const later = after.column(column.id);
  if (!later) return column;
  const [from, to] = [baseType(before, column), baseType(after, later)];
  const roomOf = ({ type }: typeof from): number | undefined =>
    type.kind === "text" ? Infinity : type.kind === "varchar" ? (type.length ?? Infinity) : undefined;
  const [room, laterRoom] = [roomOf(from), roomOf(to)];
  const takesLater =
    room !== undefined && from.array === to.array && (laterRoom === undefined ? room >= 36 : laterRoom < room);
  return {
    ...column,
    nullable: column.nullable && (later.nullable || !!later.default),
    ...(takesLater && { type: to.type }),
  };
}

/** The earlier design, cut down to the tables that the steps work on, those that point at them, and all that these need. */
export function sampleDesign(request: RehearsalRequest): Design {
  const [before, after] = [lookupOf(request.before), lookupOf(request.after)];
  const touched = new Set(allSteps(request.migration).flatMap((step) => tableOfStep(request, step)?.id ?? []));
  const ids = new Set([
    ...touched,
    ...[...touched].flatMap((id) => before.relationsTo(id).map(({ tableId }) => tableId)),
  ]);
  for (const id of ids) for (const relation of before.relationsFrom(id)) ids.add(targetTableId(relation) ?? id);
  const enums = request.before.enums.map((item) => {
    const values = item.values.filter(({ id }) => after.enumValue(id));
    return values.length > 0 ? { ...item, values } : item;
  });
  return {
    ...request.before,
    enums: [...enums, ...request.after.enums.filter(({ id }) => !before.enum(id))],
    tables: request.before.tables
      .filter(({ id, storeId }) => ids.has(id) && before.store(storeId)?.kind === request.migration.dialect)
      .map((table) => ({ ...table, columns: table.columns.map((column) => fitForBoth(before, after, column)) })),
  };
}

const CHANGES_VALUES = new Set(["cast-type", "narrow-type", "drop-column"]);

/** Tells whether a column's values are the same before and after. They are not where it is filled, parsed or cut. */
export function steadyColumns({ before, after, migration }: RehearsalRequest): (column: Column) => boolean {
  const touches = stepsOf(migration, "up").flatMap(({ objectId, columnIds = [objectId], hazards }) =>
    columnIds.map((id) => ({ id, hazards })),
  );
  const stepsOn = groupBy(touches, ({ id }) => id);
  return (column) => {
    const later = lookupOf(after).column(column.id);
    if (!later || column.generated || later.generated || (column.nullable && !later.nullable)) return false;
    if (stepsOn.get(column.id)?.some(({ hazards }) => hazards.some(({ code }) => CHANGES_VALUES.has(code))))
      return false;
    const { type } = baseType(lookupOf(before), column);
    // A longer one is padded with zeros.
    if (type.kind === "binary" && JSON.stringify(type) !== JSON.stringify(later.type)) return false;
    const values = type.kind === "enum" ? (lookupOf(before).enum(type.enumId)?.values ?? []) : [];
    return values.every(({ id, name }) => (lookupOf(after).enumValue(id)?.name ?? name) === name);
  };
}
