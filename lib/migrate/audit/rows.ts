import type { Node } from "libpg-query";
import { is } from "@/lib/dialects/postgresql/lexer";
import { countRows, measureTable } from "@/lib/dialects/postgresql/migrate/probes";
import { nodeAs, nodesAs, rangeName } from "@/lib/dialects/postgresql/read/nodes";
import { type Auditing, lock, report, reportLoss, targetOf } from "./auditing";

export function writesRows(node: Node | undefined): boolean {
  return !!node && ["InsertStmt", "UpdateStmt", "DeleteStmt", "MergeStmt"].some((tag) => tag in node);
}

export function truncate(auditing: Auditing, node: Node): void {
  const { relations, behavior } = nodeAs("TruncateStmt", node) ?? {};
  for (const target of nodesAs("RangeVar", relations).map((relation) => targetOf(auditing, rangeName(relation)))) {
    if (target.table.isNew) continue;
    lock(auditing, target);
    reportLoss(auditing, "delete-rows", `table ${target.said}`, target, countRows(target.sql));
    if (behavior === "DROP_CASCADE") report(auditing, "cascade", `table ${target.said}`);
  }
}

/** `amidSchemaChanges`: the same file also changes the schema. */
export function judgeWrite(auditing: Auditing, node: Node, amidSchemaChanges: boolean): void {
  const { statement, transaction } = auditing;
  const [update, removal] = [nodeAs("UpdateStmt", node), nodeAs("DeleteStmt", node)];
  const { relation } = update ?? removal ?? nodeAs("InsertStmt", node) ?? nodeAs("MergeStmt", node) ?? {};
  const target = targetOf(auditing, rangeName(relation));
  const label = `table ${target.said}`;
  if (target.table.isNew) return;
  if (removal && target.name.name === "pg_enum") return report(auditing, "remove-enum-value", "a value from pg_enum");
  if (removal && !removal.whereClause) return reportLoss(auditing, "delete-rows", label, target, countRows(target.sql));
  if ((update ?? removal) && statement.tokens.some((token) => is(token, "offset")))
    report(auditing, "offset-batches", label, measureTable(target.sql));
  if (statement.block?.commits) return;
  if (update && transaction && transaction.locked.size > 0)
    report(auditing, "backfill", label, measureTable(target.sql));
  else if (update && !update.whereClause) report(auditing, "unbatched", label, measureTable(target.sql));
  if (amidSchemaChanges) report(auditing, "data-and-schema", label);
}
