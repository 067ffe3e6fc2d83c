import type { ObjectOf } from "@/lib/dialects/migration";
import { passingName } from "@/lib/dialects/postgresql/migrate/online/blocks";
import type { RowExpression, SyncedColumn } from "@/lib/dialects/postgresql/migrate/online/sync";
import { defaultSql } from "@/lib/dialects/postgresql/write/columns";
import type { Column, Id, Table } from "@/lib/schema/model";
import { inType } from "../dependencies";
import { isVolatile } from "../hazards";
import { defaultIdOf, nameOf, objectsOf } from "../objects";
import { wordsAnywhereIn, wordsIn } from "../words";
import { isNameFree, isSteady } from "./arrivals";
import {
  againstAnything,
  againstBackfill,
  againstNewColumns,
  againstShadow,
  againstTwoNames,
  usersOf,
} from "./obstacles";
import { hasFooting, isReady, type Scope } from "./scope";

type ColumnObject = ObjectOf<"column">;

const NOT_YET = "it needs something that only the contract phase brings";

export const shadowIdOf = (id: Id): Id => `${id} shadow`;

/** The user's expression knows the columns that stay by their new names, and the others by their old ones. */
function usingOf({ planning }: Scope, { id, owner }: ColumnObject): RowExpression | undefined {
  const sql = planning.using.get(id);
  if (sql === undefined) return undefined;
  const words = wordsIn(sql).all;
  const old = planning.before.table(owner.id)?.columns ?? [];
  const named = [
    ...old.filter((column) => planning.diff.dropped.has(column.id)).map((column) => [column.name, column] as const),
    ...old
      .flatMap((column) => planning.after.column(column.id) ?? [])
      .map(({ id: keptId, name }) => [name, planning.before.column(keptId) as Column] as const),
  ];
  return { sql, reads: new Map(named.filter(([name]) => words.has(name.toLowerCase()))) };
}

/** Whether a trigger on the old table can work out the expression just as the plain step would. */
function isPortable(scope: Scope, object: ColumnObject): boolean {
  const { after, diff, conversions, using } = scope.planning;
  const sql = using.get(object.id);
  if (sql === undefined) return true;
  const words = wordsAnywhereIn(sql).all;
  const isNew = diff.added.has(object.id);
  const isUnsettled = (other: Column): boolean =>
    other.id !== object.id && (diff.added.has(other.id) || (!isNew && conversions.has(other.id)));
  if (words.has("select") || (isNew && !canArrive(scope, object))) return false;
  if (object.owner.columns.some((other) => words.has(other.name.toLowerCase()) && isUnsettled(other))) return false;
  return [...objectsOf(after.design).values()].every(
    (other) =>
      other.owner ||
      !words.has(nameOf(other)?.toLowerCase() ?? "") ||
      (isReady(scope, other.id) &&
        !["name", "namespaceId"].some((key) => diff.kept.get(other.id)?.differences.has(key))),
  );
}

function hasDefaultFooting(scope: Scope, id: Id): boolean {
  return hasFooting(scope, objectsOf(scope.planning.after.design).get(defaultIdOf(id)), id);
}

function canArrive(scope: Scope, object: ColumnObject): boolean {
  const { value, id } = object;
  const isPlain = !value.generated && value.default?.kind !== "identity";
  const needsFilling = scope.planning.using.has(id) || isVolatile(value) || (!value.nullable && !value.default);
  return (
    isPlain &&
    !(needsFilling && value.type.kind === "domain") &&
    isNameFree(scope.planning, object) &&
    hasFooting(scope, object) &&
    hasDefaultFooting(scope, id)
  );
}

/** The user's expression, or else the column's default. */
function fillOf(scope: Scope, object: ColumnObject): SyncedColumn["fill"] {
  const { before, after, diff } = scope.planning;
  // Until the contract phase, what both designs have goes by its old name.
  const names = {
    ...after,
    ...Object.fromEntries(
      (["enum", "enumValue", "domain", "sequence", "namespace"] as const).map((kind) => [
        kind,
        (id: Id) => before[kind](id) ?? after[kind](id),
      ]),
    ),
  };
  const sql = defaultSql(names, object.value);
  const value = usingOf(scope, object) ?? (sql === undefined ? undefined : { sql, reads: new Map<string, Column>() });
  if (!value) return undefined;
  // Only the old code writes a column that is about to go.
  const staleAfter = diff.added.has(object.id)
    ? [...value.reads.values()].filter(({ id }) => diff.dropped.has(id))
    : [];
  return { value, staleAfter, isRequired: !object.value.nullable };
}

function planNewColumn(scope: Scope, object: ColumnObject, noBackfill: string | undefined): string | undefined {
  const { id, value } = object;
  const fill = scope.planning.using.has(id) || isVolatile(value) ? fillOf(scope, object) : undefined;
  if (!canArrive(scope, object))
    return isVolatile(value) ? "the engine computes it for every row as it is added" : NOT_YET;
  if (fill && noBackfill) return noBackfill;
  const column = fill || !value.default ? { ...value, nullable: true, default: undefined } : value;
  scope.early.add(id);
  scope.expanded.set(id, column);
  if (fill) scope.synced.set(id, { column, fill });
  if (column.nullable && !value.nullable) scope.proven.add(id);
  return undefined;
}

function planShadow(scope: Scope, object: ColumnObject, old: Column, table: Table): string | undefined {
  const { planning } = scope;
  const { id, value } = object;
  const using = planning.conversions.has(id) ? usingOf(scope, object) : undefined;
  const typeStays = inType(old, planning.before).every(
    (type) => !planning.diff.kept.has(type.id) || isSteady(planning, type.id),
  );
  const obstacle =
    againstShadow(planning, old, value) ??
    (hasFooting(scope, object) && typeStays ? undefined : "its type is itself replaced");
  if (obstacle) return obstacle;
  const hasClash = !isNameFree(planning, object) ? "another column still has the new name" : undefined;
  const hiding =
    old.name === value.name
      ? undefined
      : (hasClash ?? (using ? "the expression has no inverse" : againstTwoNames(planning, table, old)));
  if (hiding && isSteady(planning, id)) return hiding;
  if (hiding) scope.obstacles.set(id, hiding);

  const isPublic = old.name !== value.name && !hiding;
  // With the same default on both, the trigger can tell an explicit null from a column that was left out.
  const sharesDefault =
    isPublic &&
    old.nullable &&
    !planning.conversions.has(id) &&
    !isVolatile(old) &&
    !["json", "other"].includes(old.type.kind);
  const column: Column = {
    id: shadowIdOf(id),
    name: isPublic ? value.name : passingName(value.name, "new", id),
    type: value.type,
    array: value.array,
    collation: value.collation,
    nullable: true,
    default: sharesDefault ? old.default : undefined,
  };
  scope.shadows.set(id, column);
  scope.synced.set(id, { column, copies: { original: old, using, isPublic } });
  return undefined;
}

function planRequirement(
  scope: Scope,
  object: ColumnObject,
  old: Column,
  noBackfill: string | undefined,
): string | undefined {
  const { id, value } = object;
  if (value.nullable || !(old.nullable || scope.shadows.has(id))) return undefined;
  if (!isReady(scope, id)) return NOT_YET;
  const isConverted = scope.planning.conversions.has(id) && scope.planning.using.has(id);
  const fill = old.nullable && !isConverted ? fillOf(scope, object) : undefined;
  if (fill && (noBackfill || !hasDefaultFooting(scope, id))) return noBackfill ?? NOT_YET;
  if (fill) scope.synced.set(id, { column: old, ...scope.synced.get(id), fill });
  scope.proven.add(id);
  return undefined;
}

/** What lets new code write more than the old could, and takes nothing from the old. */
function loosen(scope: Scope, table: Table, old: Column): void {
  const { before, after, conversions } = scope.planning;
  const fresh = after.column(old.id);
  if (old.generated || fresh?.generated) return;
  const isPinned = old.default?.kind === "identity" || table.primaryKey?.columnIds.includes(old.id);
  const staysAsItIs = fresh && !scope.shadows.has(old.id) && isSteady(scope.planning, old.id);
  const widens =
    staysAsItIs &&
    conversions.has(old.id) &&
    old.collation === fresh.collation &&
    !usersOf(before, old.id).some(({ kind }) => kind === "column");
  const gainsDefault =
    staysAsItIs && !old.default && fresh.default?.kind !== "identity" && hasDefaultFooting(scope, old.id);
  scope.expanded.set(old.id, {
    ...old,
    nullable: old.nullable || (!isPinned && (fresh ? fresh.nullable : !old.default)),
    ...(widens && { type: fresh.type }),
    ...(gainsDefault && { default: fresh.default }),
  });
}

/** Decides how each column of a table that both designs have gets from the one to the other. */
export function planColumns(scope: Scope, table: Table, owner: Table): void {
  const { planning, obstacles } = scope;
  const inFamily = againstAnything(planning, table.id);
  if (inFamily) return void obstacles.set(table.id, inFamily);
  const objects = owner.columns.map((value): ColumnObject => ({ kind: "column", id: value.id, value, owner }));
  const noColumns = againstNewColumns(planning, table.id);
  const noBackfill =
    againstBackfill(planning, table) ??
    (objects.every((object) => isPortable(scope, object))
      ? undefined
      : "an expression for this table's rows reads more than its old row has");

  for (const object of objects) {
    const old = planning.before.column(object.id);
    const needsShadow = old && (old.name !== object.value.name || !isSteady(planning, object.id));
    const reasons = old
      ? [
          needsShadow ? (noColumns ?? noBackfill ?? planShadow(scope, object, old, table)) : undefined,
          planRequirement(scope, object, old, noBackfill),
        ]
      : [noColumns ?? planNewColumn(scope, object, noBackfill)];
    const reason = reasons.find(Boolean);
    if (reason) obstacles.set(object.id, reason);
  }
  for (const old of table.columns) loosen(scope, table, old);
}
