import { lookupOf } from "@/lib/schema/lookup";
import type { Design, Relation } from "@/lib/schema/model";
import { isMysql } from "../engine";
import { tidy } from "../values";
import { CascadePaths } from "./cascade-paths";
import type { Report, Target } from "./change";
import { labelOf } from "./objects";

const EVENTS = { onDelete: "ON DELETE", onUpdate: "ON UPDATE" } as const;

export function fitRelations(design: Design, { id, label }: Target, report: Report): Design {
  if (id === "postgresql") return design;
  const lookup = lookupOf(design);
  const paths = { onDelete: new CascadePaths(), onUpdate: new CascadePaths() };

  const whyNoAction = (relation: Relation, event: keyof typeof EVENTS): string | undefined => {
    const action = relation[event];
    if (action === "noAction" || action === "restrict") return undefined;
    if (event === "onDelete" && relation.onDeleteColumnIds) return `${label} cannot limit it to some columns`;
    if (action === "setDefault" && isMysql(id)) return `${label} has no SET DEFAULT`;
    const isRequired = relation.columnIds.some((columnId) => lookup.column(columnId)?.nullable === false);
    if (action === "setNull" && isRequired && id !== "sqlite") return "it would set a required column to NULL";
    if (id !== "sqlserver" || relation.target.kind !== "table") return undefined;
    return paths[event].add(relation.target.tableId, relation.tableId)
      ? undefined
      : "SQL Server allows no cycle of cascades, and no second path";
  };

  const relations = design.relations.map((relation) => {
    if (relation.unenforced) return relation;
    const object = labelOf("foreign key", relation, lookup.table(relation.tableId)?.name ?? "");
    const lose = (from: string, loss: string): void =>
      report({ kind: "constraint", objectId: relation.id, object, from, loss });
    const result = { ...relation, matchFull: undefined, onDeleteColumnIds: undefined };
    for (const event of ["onDelete", "onUpdate"] as const) {
      const loss = whyNoAction(relation, event);
      if (loss) lose(`its ${EVENTS[event]} action`, loss);
      // SQL Server's NO ACTION is checked at once, so it is RESTRICT.
      if (loss || (id === "sqlserver" && relation[event] === "restrict")) result[event] = "noAction";
    }
    if (relation.matchFull && relation.columnIds.length > 1) lose("MATCH FULL", `${label} does not enforce it`);
    if (relation.deferral && id !== "sqlite") lose("its deferral", `${label} checks a foreign key at once`);
    return tidy({ ...result, deferral: id === "sqlite" ? relation.deferral : undefined });
  });
  return { ...design, relations };
}
