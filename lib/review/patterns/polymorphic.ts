import { putCheck } from "@/lib/schema/edits/constraints";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { addRelation } from "@/lib/schema/edits/relations";
import { lookupOf } from "@/lib/schema/lookup";
import type { Id, SqlText } from "@/lib/schema/model";
import { addedId } from "../conventions/convention";

/** One optional foreign key for each owner, and a check that exactly one is set, so that each stays a real foreign key. */
export function polymorphic(tableId: Id, ownerIds: readonly Id[]): Edit {
  return (design) => {
    const relationId = (ownerId: Id): Id => addedId({ id: tableId }, `owner ${ownerId}`);
    const missing = ownerIds.filter((ownerId) => !lookupOf(design).relation(relationId(ownerId)));
    // MySQL refuses a check on a column that a referential action changes, so neither action cascades.
    const related = combine(
      ...missing.map((targetId) =>
        addRelation(
          { id: relationId(targetId), kind: "one-to-many", tableId, targetId, optional: true },
          { onUpdate: "noAction" },
        ),
      ),
    )(design);
    const keys = design.tables.flatMap(({ id }) => lookupOf(related).relation(relationId(id))?.columnIds[0] ?? []);
    const terms = keys.flatMap((id, at): SqlText => [
      `${at ? " + " : ""}CASE WHEN `,
      { kind: "column", id },
      " IS NULL THEN 0 ELSE 1 END",
    ]);
    return putCheck(tableId, { id: addedId({ id: tableId }, "one owner"), sql: [...terms, " = 1"] })(related);
  };
}
