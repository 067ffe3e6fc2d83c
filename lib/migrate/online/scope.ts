import type { SchemaObject } from "@/lib/dialects/migration";
import type { SyncedColumn } from "@/lib/dialects/postgresql/migrate/online/sync";
import type { Column, Id } from "@/lib/schema/model";
import { dependenciesOf } from "../dependencies";
import { objectsOf } from "../objects";
import type { Planning } from "../planning";
import { isSteady } from "./arrivals";

/** What is done ahead of the contract phase. Columns and objects go by the ids that the two designs give them. */
export interface Scope {
  planning: Planning;
  /** The new objects that the expand phase creates. */
  early: Set<Id>;
  /** The columns that the expand phase adds or loosens, as it leaves them. */
  expanded: Map<Id, Column>;
  /** By the column that each will replace. */
  shadows: Map<Id, Column>;
  synced: Map<Id, SyncedColumn>;
  /** The columns that a validated check proves to be without nulls. */
  proven: Set<Id>;
  /** The indexes, keys and constraints that are built while the table is in use. */
  prebuilt: Set<Id>;
  /** Why a column, or all of a table, is left to a plain step. */
  obstacles: Map<Id, string>;
}

/** Whether the object, or its stand-in, is there after the expand phase in the form that it keeps. */
export function isReady(scope: Scope, id: Id): boolean {
  const { planning, early, shadows, prebuilt } = scope;
  const object = objectsOf(planning.after.design).get(id);
  if (!object || early.has(id) || shadows.has(id) || prebuilt.has(id)) return true;
  return isSteady(planning, id) && !standsOnShadow(scope, object);
}

export function standsOnShadow({ planning, shadows }: Scope, object: SchemaObject): boolean {
  return shadows.size > 0 && dependenciesOf(object, planning.after).some(({ id }) => shadows.has(id));
}

/** `except` is the column that the object is part of. */
export function hasFooting(scope: Scope, object: SchemaObject | undefined, except?: Id): boolean {
  return !object || dependenciesOf(object, scope.planning.after).every(({ id }) => id === except || isReady(scope, id));
}
