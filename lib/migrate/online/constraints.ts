import type { ObjectOf, SchemaObject } from "@/lib/dialects/migration";
import { plainIndexColumns } from "@/lib/schema/keys";
import { targetTableId } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { dependenciesOf } from "../dependencies";
import { type IndexLike, isIndexLike, objectsOf } from "../objects";
import { isComing } from "../planning";
import { againstAnything } from "./obstacles";
import { hasFooting, type Scope, standsOnShadow } from "./scope";

function againstIndex({ planning, shadows }: Scope, { kind, value, owner }: IndexLike): string | undefined {
  if (kind !== "index" && value.deferral) return "until it became the key, its index would not defer its checks";
  const columnIds = kind === "index" ? value.unique && plainIndexColumns(value) : value.columnIds;
  if (!columnIds || columnIds.some((id) => shadows.has(id))) return undefined;
  const rests = planning.before
    .relationsTo(owner.id)
    .find(
      ({ target }) =>
        target.kind === "table" &&
        target.columnIds.length === columnIds.length &&
        target.columnIds.every((id) => columnIds.includes(id)),
    );
  return rests && `foreign key ${rests.name} rests on a key over the same columns`;
}

function againstForeignKey({ planning, synced }: Scope, { value }: ObjectOf<"foreignKey">): string | undefined {
  const writesBack = [value.onUpdate, value.onDelete === "cascade" ? "" : value.onDelete].some((action) =>
    ["cascade", "setNull", "setDefault"].includes(action),
  );
  const isComputed = (id: Id): boolean => !!synced.get(id)?.copies?.using;
  if (writesBack && value.columnIds.some(isComputed)) return "the trigger would undo what its action writes";
  return againstAnything(planning, targetTableId(value) ?? "");
}

/** Decides which indexes, keys, checks and foreign keys are built while their tables are in use. */
export function planConstraints(scope: Scope): void {
  const { planning, early, prebuilt, obstacles } = scope;
  const isStandIn = (id: Id): boolean => prebuilt.has(id) || scope.shadows.has(id) || scope.synced.has(id);
  const decide = (object: SchemaObject & { owner: object }, obstacle: () => string | undefined): void => {
    const isOnNewTable = planning.diff.added.has(object.owner.id);
    if (early.has(object.id) || !(isComing(planning, object.id) || standsOnShadow(scope, object))) return;
    if (!hasFooting(scope, object))
      return void obstacles.set(object.id, "it stands on something that only the contract phase brings");
    if (isOnNewTable && !dependenciesOf(object, planning.after).some(({ id }) => isStandIn(id)))
      return void early.add(object.id);
    const reason = againstAnything(planning, object.owner.id) ?? obstacle();
    if (reason) obstacles.set(object.id, reason);
    else prebuilt.add(object.id);
  };
  // A design lists its foreign keys after the keys that they rest on.
  for (const object of objectsOf(planning.after.design).values()) {
    if (isIndexLike(object)) decide(object, () => againstIndex(scope, object));
    else if (object.kind === "check") decide(object, () => undefined);
    else if (object.kind === "foreignKey") decide(object, () => againstForeignKey(scope, object));
  }
}
