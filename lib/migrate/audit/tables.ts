import type { AlterTableCmd, AlterTableStmt, CreateStmt } from "libpg-query";
import { countRows, countValues, findMentions, measureTable } from "@/lib/dialects/postgresql/migrate/probes";
import { quoteName } from "@/lib/dialects/postgresql/quoting";
import { nodeAs, nodesAs, rangeName, spoken } from "@/lib/dialects/postgresql/read/nodes";
import { type Auditing, lock, report, reportLoss, type Target, targetOf } from "./auditing";
import { addColumn, changeType } from "./columns";
import { addConstraint, requireColumn } from "./constraints";
import { columnNamed, keyOf, sqlName } from "./known-schema";

/** These let writes go on. */
const GENTLE = new Set([
  "AT_ValidateConstraint",
  "AT_SetStatistics",
  "AT_SetRelOptions",
  "AT_ResetRelOptions",
  "AT_AttachPartition",
  "AT_ClusterOn",
]);

export function createTable(auditing: Auditing, { relation, tableElts, if_not_exists }: CreateStmt): void {
  const name = rangeName(relation);
  if (if_not_exists && auditing.known.tables.has(keyOf(name)))
    return report(auditing, "no-effect", `table ${spoken(name)} exists`);
  auditing.known.tables.set(keyOf(name), { isNew: true, columns: new Map(), constraints: new Map() });
  const target = targetOf(auditing, name);
  for (const column of nodesAs("ColumnDef", tableElts)) addColumn(auditing, target, column);
  for (const constraint of nodesAs("Constraint", tableElts)) addConstraint(auditing, target, constraint);
}

function dropColumn(auditing: Auditing, target: Target, { name = "", behavior }: AlterTableCmd): void {
  const label = `column ${target.said}.${name}`;
  const isNew = target.table.isNew || target.table.columns.get(name)?.isNew;
  target.table.columns.delete(name);
  if (isNew) return;
  reportLoss(auditing, "drop-column", label, target, countValues(target.sql, quoteName(name)));
  report(auditing, "no-way-back", label);
  if (behavior === "DROP_CASCADE") report(auditing, "cascade", label);
}

function validate(auditing: Auditing, { table, said, sql }: Target, name: string): void {
  const constraint = table.constraints.get(name);
  if (constraint) constraint.notValid = false;
  if (!auditing.transaction?.locked.has(table)) return;
  report(auditing, "validate-under-lock", `constraint ${name} on ${said}`, constraint?.probe ?? measureTable(sql));
}

/** The commands that teach nothing about the table, and so can be passed over for a new one. */
function judgeInUse(auditing: Auditing, target: Target, { subtype, def }: AlterTableCmd): void {
  const { sql, said } = target;
  const partition = nodeAs("PartitionCmd", def);
  const child = rangeName(partition?.name);
  switch (subtype) {
    case "AT_SetLogged":
    case "AT_SetUnLogged":
    case "AT_SetTableSpace":
    case "AT_SetAccessMethod":
    case "AT_SetExpression":
      return report(auditing, "rewrite-table", `table ${said}`, measureTable(sql));
    case "AT_EnableRowSecurity":
    case "AT_DisableRowSecurity":
    case "AT_ForceRowSecurity":
    case "AT_NoForceRowSecurity":
      return report(auditing, "row-security", `table ${said}`);
    case "AT_DropIdentity":
      return report(auditing, "drop-counter", `the identity in ${said}`);
    case "AT_AttachPartition":
      if (targetOf(auditing, child).table.isNew) return;
      return report(
        auditing,
        "constraint-over-rows",
        `the bounds of table ${spoken(child)}`,
        measureTable(sqlName(child)),
      );
    case "AT_DetachPartition":
      if (!partition?.concurrent) report(auditing, "drop-blocks-table", `partition ${spoken(child)}`);
      return report(auditing, "detach", `table ${spoken(child)}`, countRows(sqlName(child)));
    default:
      return;
  }
}

function judgeCommand(auditing: Auditing, target: Target, command: AlterTableCmd): void {
  const { table, said } = target;
  const { subtype, name = "", def, missing_ok } = command;
  const definition = nodeAs("ColumnDef", def) ?? {};
  switch (subtype) {
    case "AT_AddColumn":
      if (!missing_ok || !table.columns.has(definition.colname ?? "")) return addColumn(auditing, target, definition);
      return report(auditing, "no-effect", `column ${said}.${definition.colname} exists`);
    case "AT_DropColumn":
      return dropColumn(auditing, target, command);
    case "AT_AlterColumnType":
      return changeType(auditing, target, name, definition);
    case "AT_SetNotNull":
      if (table.isNew || table.columns.get(name)?.nullable !== false) return requireColumn(auditing, target, name);
      return report(auditing, "no-effect", `column ${said}.${name} is required already`);
    case "AT_DropNotNull": {
      const column = columnNamed(table, name);
      if (column.nullable) report(auditing, "no-effect", `column ${said}.${name} is optional already`);
      else if (!table.isNew && !column.isNew)
        report(auditing, "drop-not-null", `column ${said}.${name}`, findMentions(name));
      column.nullable = true;
      return;
    }
    case "AT_AddConstraint":
      return addConstraint(auditing, target, nodeAs("Constraint", def) ?? {});
    case "AT_ValidateConstraint":
      return validate(auditing, target, name);
    case "AT_DropConstraint": {
      const isRedundant = table.constraints.get(name)?.proves?.nullable === false;
      table.constraints.delete(name);
      return table.isNew || isRedundant
        ? undefined
        : report(auditing, "drop-rule", `constraint ${name} on ${said}`, findMentions(name));
    }
    default:
      return table.isNew ? undefined : judgeInUse(auditing, target, command);
  }
}

export function alterTable(auditing: Auditing, { relation, cmds, objtype }: AlterTableStmt): void {
  if (objtype !== "OBJECT_TABLE") return;
  const target = targetOf(auditing, rangeName(relation));
  const commands = nodesAs("AlterTableCmd", cmds);
  const blocks = ({ subtype = "AT_AddColumn", def }: AlterTableCmd): boolean =>
    !GENTLE.has(subtype) && !nodeAs("PartitionCmd", def)?.concurrent;
  if (commands.some(blocks)) lock(auditing, target);
  for (const command of commands) judgeCommand(auditing, target, command);
}
