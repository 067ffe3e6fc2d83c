import type { AlterTableCmd, AlterTableType, ColumnDef } from "libpg-query";
import type { Column, ColumnDefault, Table } from "@/lib/schema/model";
import { baseType, type Typed } from "../write/columns";
import { addIdentity, completeColumn, declareColumn, setGenerated } from "./columns";
import { addConstraints } from "./constraints";
import { readDefault, valueFor } from "./defaults";
import { dropAll } from "./drop";
import type { EntryOf } from "./entries";
import { inheritColumn, inheritGenerated } from "./inheritance";
import { itemsOf, nodeAs, valueOf, withSettings } from "./nodes";
import { transplant } from "./parts";
import { refuse } from "./refusal";
import { identityOf, sequenceType, setSequenceOptions } from "./sequences";
import type { Span, Statement } from "./statement";
import { readCollation, readType } from "./type-names";

/** One action of an `ALTER TABLE`. */
export interface Action {
  statement: Statement;
  entry: EntryOf<"table">;
  command: AlterTableCmd;
  span: Span;
  /** False after `ONLY`. */
  recurse: boolean;
}
export type Actions = Partial<Record<AlterTableType, (action: Action) => void>>;

function columnOf({ statement, entry, command }: Action): EntryOf<"column"> {
  return statement.session.column(entry.item, command.name ?? "");
}

/** Changes the column in the table, and in those below it. */
function change(action: Action, patchFor: (column: Column, table: Table) => Partial<Column>): void {
  const { statement, entry, command, recurse } = action;
  for (const table of recurse ? statement.session.familyOf(entry.item) : [entry.item]) {
    const column = statement.session.column(table, command.name ?? "");
    statement.catalog.update(column, patchFor(column.item, table));
  }
}

function addColumn({ statement, entry: { item: table }, command }: Action): void {
  const { session } = statement;
  const definition: ColumnDef = nodeAs("ColumnDef", command.def) ?? {};
  if (command.missing_ok && session.findColumn(table, definition.colname ?? "")) return;
  const column = declareColumn(statement, table, definition);
  const declared = completeColumn(statement, column, definition);
  for (const parent of session.familyOf(table)) {
    for (const child of session.childrenOf(parent)) {
      inheritColumn(statement, session.column(parent, column.item.name), child);
      inheritGenerated(statement, parent, child);
    }
  }
  addConstraints(statement, table, declared, { isNew: false, recurse: true });
}

function dropColumn(action: Action): void {
  const { statement, entry, command, recurse } = action;
  const { catalog, session } = statement;
  if (command.missing_ok && !session.findColumn(entry.item, command.name ?? "")) return;
  const column = columnOf(action);
  if (column.item.inheritedFrom) refuse(`The column ${column.item.name} is inherited, and cannot be dropped here.`);
  for (const heir of session.childrenOf(entry.item).map((child) => session.column(child, column.item.name))) {
    if (heir.local || !recurse) catalog.update(heir, { inheritedFrom: undefined });
  }
  dropAll(statement, [column], command.behavior === "DROP_CASCADE");
}

/** A plain value follows the column into, out of or between enums. */
function convertedDefault(
  { catalog }: Statement,
  value: ColumnDefault | undefined,
  typed: Typed,
): ColumnDefault | undefined {
  if (value?.kind !== "literal" && value?.kind !== "enumValue") return value;
  const text = value.kind === "literal" ? value.value : (catalog.get(value.valueId)?.item.name ?? "");
  return valueFor(catalog, baseType(catalog, typed).type, text) ?? { kind: "literal", value: text };
}

function changeType(action: Action): void {
  const { statement, command } = action;
  const { typeName, collClause } = nodeAs("ColumnDef", command.def) ?? {};
  const typed = readType(statement, typeName);
  const collation = readCollation(statement, collClause?.collname);
  change(action, (column) => ({ ...typed, collation, default: convertedDefault(statement, column.default, typed) }));
  const identity = identityOf(statement, columnOf(action));
  if (identity) statement.catalog.update(identity, { type: sequenceType(typed.type.kind) });
}

function setDefault(action: Action): void {
  const { statement, command, span } = action;
  const column = columnOf(action);
  if (identityOf(statement, column)) refuse(`The column ${column.item.name} is an identity, so it takes no default.`);
  const from = statement.next(span[0], "default") + 1;
  const value = command.def && readDefault(statement, command.def, [from, span[1]], column.item);
  change(action, () => ({ default: value }));
}

function setExpression(action: Action): void {
  const { statement, entry, command, span } = action;
  const column = columnOf(action);
  setGenerated(statement, column, command.def, span[0], column.item.generated?.stored ?? true);
  const { generated } = column.item;
  change(action, (_column, table) => ({ generated: transplant(statement.catalog, generated, entry.item, table) }));
}

function withIdentity(action: Action, use: (sequence: EntryOf<"sequence">) => void): void {
  const identity = identityOf(action.statement, columnOf(action));
  if (identity) use(identity);
  else if (!action.command.missing_ok) refuse(`The column ${action.command.name} is not an identity.`);
}

function setOption(key: string): (action: Action) => void {
  return (action) => {
    const given = valueOf(action.command.def)?.toLowerCase();
    const value = given === "default" || given === "-1" ? undefined : given;
    change(action, ({ options }) => ({ options: withSettings(options, [[key, value]]) }));
  };
}

export const COLUMN_ACTIONS: Actions = {
  AT_AddColumn: addColumn,
  AT_DropColumn: dropColumn,
  AT_AlterColumnType: changeType,
  AT_ColumnDefault: setDefault,
  AT_SetNotNull: (action) => change(action, () => ({ nullable: false })),
  AT_DropNotNull: (action) => change(action, () => ({ nullable: true })),
  AT_SetExpression: setExpression,
  AT_DropExpression: (action) => change(action, () => ({ generated: undefined })),
  AT_AddIdentity: (action) =>
    addIdentity(action.statement, columnOf(action), nodeAs("Constraint", action.command.def) ?? {}),
  AT_SetIdentity: (action) =>
    withIdentity(action, (sequence) =>
      setSequenceOptions(action.statement, sequence, itemsOf(action.command.def), false),
    ),
  AT_DropIdentity: (action) => withIdentity(action, (sequence) => dropAll(action.statement, [sequence], true)),
  AT_SetStorage: setOption("storage"),
  AT_SetCompression: setOption("compression"),
  AT_SetStatistics: setOption("statistics"),
};
