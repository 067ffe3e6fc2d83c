import { putCheck } from "@/lib/schema/edits/constraints";
import type { Edit } from "@/lib/schema/edits/edit";
import { addRelation } from "@/lib/schema/edits/relations";
import { lookupOf } from "@/lib/schema/lookup";
import type { Id, SqlText } from "@/lib/schema/model";
import { addedId, engineOf } from "../conventions/convention";
import { isMysql } from "@/lib/lint/context";

/** An optional parent in the same table. */
export function hierarchy(tableId: Id): Edit {
  return (design) => {
    const table = lookupOf(design).table(tableId);
    if (!table) return design;
    const id = addedId(table, "parent");
    const related = addRelation(
      { id, kind: "one-to-many", tableId, targetId: tableId },
      { onUpdate: "noAction" },
    )(design);
    const [parent] = lookupOf(related).relation(id)?.columnIds ?? [];
    const [key, second] = table.primaryKey?.columnIds ?? [];
    // MySQL refuses a check on a column that counts by itself.
    if (!parent || !key || second || isMysql(engineOf(design, table))) return related;
    const sql: SqlText = [{ kind: "column", id: parent }, " <> ", { kind: "column", id: key }];
    return putCheck(tableId, { id: addedId(table, "not its own parent"), sql })(related);
  };
}
