import type { AlterTableCmd, AlterTableStmt } from "libpg-query";
import type { Table } from "@/lib/schema/model";
import { is, nameEnd } from "../lexer";
import { REPLICA_IDENTITY } from "../write/spelling";
import { COLUMN_ACTIONS, type Action, type Actions } from "./alter-column";
import { addConstraints, deferralOf } from "./constraints";
import { dropAll } from "./drop";
import { describe, type Entry, type EntryOf } from "./entries";
import { readWithin } from "./expressions";
import { adopt, disown } from "./inheritance";
import { flag, itemsOf, nodeAs, nodesAs, rangeName, settingsOf, withSettings } from "./nodes";
import { readBound } from "./partitioning";
import { isIndexed } from "./parts";
import { refuse } from "./refusal";
import type { Topic } from "./report";
import { NO_SCOPE } from "./scope";
import { addFollowUp } from "./sources";
import type { Span, Statement } from "./statement";

const TOPICS: Partial<Record<string, Topic>> = {
  AT_ChangeOwner: "owners",
  AT_ClusterOn: "clustering",
  AT_DropCluster: "clustering",
  AT_SetTableSpace: "tablespaces",
  AT_SetAccessMethod: "tablespaces",
};

function constraintOf({ statement, entry }: Action, name: string | undefined): Entry {
  const found = statement.catalog.find("constraint", entry.item.id, name);
  return found ?? refuse(`Table ${entry.item.name} has no constraint ${name}.`);
}

function dropConstraint(action: Action): void {
  const { statement, entry, command } = action;
  const { catalog, session } = statement;
  if (catalog.find("constraint", entry.item.id, command.name)) {
    return dropAll(statement, [constraintOf(action, command.name)], command.behavior === "DROP_CASCADE");
  }
  const required = entry.item.columns.find(
    ({ name }) =>
      command.name === (session.column(entry.item, name).notNullName ?? `${entry.item.name}_${name}_not_null`),
  );
  if (required) catalog.set(required, { nullable: true });
  else if (!command.missing_ok) constraintOf(action, command.name);
}

function alterConstraint(action: Action): void {
  const { catalog } = action.statement;
  const change = nodeAs("ATAlterConstraint", action.command.def) ?? {};
  const found = constraintOf(action, change.conname);
  if (found.kind !== "foreignKey") refuse(`The ${describe(found)} is not a foreign key.`);
  if (change.alterDeferrability) catalog.set(found.item, { deferral: deferralOf(change) });
  if (change.alterEnforceability) catalog.set(found.item, { unenforced: flag(!change.is_enforced) });
}

function validateConstraint(action: Action): void {
  const found = constraintOf(action, action.command.name);
  if (found.kind === "check" || found.kind === "foreignKey")
    action.statement.catalog.set(found.item, { notValid: undefined });
}

function changedOptions(options: Table["options"], { subtype, def }: AlterTableCmd): Table["options"] {
  const isReset = subtype === "AT_ResetRelOptions";
  return withSettings(
    options,
    settingsOf(itemsOf(def)).map(([key, value]) => [key, isReset ? undefined : value]),
  );
}

function setOptions({ statement, entry, command }: Action): void {
  statement.catalog.set(entry.item, { options: changedOptions(entry.item.options, command) });
}

function setReplicaIdentity({ statement, entry: { item }, command }: Action): void {
  const type = nodeAs("ReplicaIdentityStmt", command.def)?.identity_type;
  if (type === "i") statement.warn(`The replica identity of ${item.name}, an index, is left out.`);
  const value = type === "f" ? "FULL" : type === "n" ? "NOTHING" : undefined;
  statement.catalog.set(item, { options: withSettings(item.options, [[REPLICA_IDENTITY, value]]) });
}

/** The other table in `INHERIT` and `ATTACH PARTITION`. */
function otherTable({ statement, command: { def } }: Action): EntryOf<"table"> {
  return statement.session.table(rangeName(nodeAs("RangeVar", def) ?? nodeAs("PartitionCmd", def)?.name));
}

function attachPartition(action: Action): void {
  const { statement, entry, command } = action;
  const bound = readBound(statement, entry.item, nodeAs("PartitionCmd", command.def)?.bound);
  adopt(statement, entry.item, otherTable(action), { partitionOf: { tableId: entry.item.id, bound } });
}

function inherit(action: Action): void {
  const { statement, entry } = action;
  const parent = otherTable(action).item;
  adopt(statement, parent, entry, { inherits: [...(entry.item.inherits ?? []), parent.id] });
}

/** `ENABLE` and `DISABLE` of a trigger or rule follow the statement that creates it. */
function switchFiring({ statement, entry, command, span }: Action): void {
  const { catalog, tokens } = statement;
  const kind = command.subtype?.endsWith("Rule") ? "rule" : "trigger";
  const isNamed = (user: Entry): user is EntryOf<"source"> =>
    user.kind === "source" &&
    user.item.kind === kind &&
    user.item.onId === entry.item.id &&
    user.item.name === (command.name ?? user.item.name);
  const words = tokens.slice(span[0], span[1] - 1).map(({ value }) => value.toUpperCase());
  for (const source of catalog.usersOf(entry.item.id).filter(isNamed)) {
    const name = { kind: "table", id: source.item.id, bare: true } as const;
    const sql = ["ALTER TABLE ", { kind: "table", id: entry.item.id } as const, ` ${words.join(" ")} `, name];
    catalog.update(source, { followUps: words.length === 2 && words[0] === "ENABLE" ? undefined : [sql] });
  }
}

const set =
  (patch: Partial<Table>) =>
  ({ statement, entry }: Action): void =>
    statement.catalog.set(entry.item, patch);

const TABLE_ACTIONS: Actions = {
  ...COLUMN_ACTIONS,
  AT_AddConstraint: ({ statement, entry, command, recurse }) =>
    addConstraints(statement, entry.item, [{ constraint: nodeAs("Constraint", command.def) ?? {} }], {
      isNew: false,
      recurse,
    }),
  AT_DropConstraint: dropConstraint,
  AT_AlterConstraint: alterConstraint,
  AT_ValidateConstraint: validateConstraint,
  AT_SetRelOptions: setOptions,
  AT_ResetRelOptions: setOptions,
  AT_ReplicaIdentity: setReplicaIdentity,
  AT_SetLogged: set({ unlogged: undefined }),
  AT_SetUnLogged: set({ unlogged: true }),
  AT_EnableRowSecurity: set({ rowSecurity: true }),
  AT_DisableRowSecurity: set({ rowSecurity: undefined }),
  AT_ForceRowSecurity: set({ forceRowSecurity: true }),
  AT_NoForceRowSecurity: set({ forceRowSecurity: undefined }),
  AT_DropOids: set({}),
  AT_AddInherit: inherit,
  AT_DropInherit: (action) => disown(action.statement, otherTable(action).item, action.entry),
  AT_AttachPartition: attachPartition,
  AT_DetachPartition: (action) => disown(action.statement, action.entry.item, otherTable(action)),
};

/** PostgreSQL runs a statement's actions in passes, whatever their order in the text. */
function passOf({ subtype = "AT_AddColumn", def }: AlterTableCmd): number {
  if (subtype.startsWith("AT_Drop") || (subtype === "AT_ColumnDefault" && !def)) return 0;
  if (subtype === "AT_AlterColumnType") return 1;
  if (subtype === "AT_AddColumn") return 2;
  if (subtype === "AT_ValidateConstraint" || subtype === "AT_AlterConstraint") return 5;
  return nodeAs("Constraint", def)?.contype === "CONSTR_FOREIGN" ? 4 : 3;
}

/** Gives false for an action that the design cannot hold. */
function applyAction(
  statement: Statement,
  entry: Entry,
  command: AlterTableCmd,
  span: Span,
  recurse: boolean,
): boolean {
  const { catalog, session } = statement;
  const { subtype = "AT_AddColumn", def } = command;
  if (entry.kind === "table") {
    const apply = /^AT_(En|Dis)able\w*(Trig|Rule)/.test(subtype) ? switchFiring : TABLE_ACTIONS[subtype];
    apply?.({ statement, entry, command, span, recurse });
    return !!apply;
  }
  if (entry.kind === "source") {
    readWithin(statement, def, NO_SCOPE);
    const { kind, id } = entry.item;
    const keyword = kind === "materializedView" ? "MATERIALIZED VIEW" : kind.toUpperCase();
    addFollowUp(statement, entry, [`ALTER ${keyword} `, { kind: "table", id }, " ", ...statement.clause(span)]);
    // The type's attributes are no longer just those that it was made with.
    if (kind === "type") catalog.set(entry, { outputs: undefined });
  } else if (isIndexed(entry) && subtype === "AT_AttachPartition") {
    const name = rangeName(nodeAs("PartitionCmd", def)?.name);
    const child = session.find("relation", name);
    catalog.update(isIndexed(child) ? child : session.missing("index", name), { partitionOf: entry.item.id });
  } else if (isIndexed(entry) && subtype.endsWith("etRelOptions")) {
    catalog.set(entry.item, { options: changedOptions(entry.item.options, command) });
  } else if (entry.kind === "sequence" && subtype.endsWith("Logged")) {
    catalog.set(entry.item, { options: subtype === "AT_SetUnLogged" ? { persistence: "unlogged" } : undefined });
  } else return false;
  return true;
}

/** `ALTER TABLE`, and the forms of `ALTER INDEX`, `VIEW`, `SEQUENCE` and `TYPE` that share its grammar. */
export function alterRelation(statement: Statement, { relation, cmds, objtype, missing_ok }: AlterTableStmt): void {
  const { session, tokens } = statement;
  const name = rangeName(relation);
  const commands = nodesAs("AlterTableCmd", cmds);
  const found = session.find(objtype === "OBJECT_TYPE" ? "type" : "relation", name);
  if (!found && missing_ok) return;
  // `pg_dump --clean` begins by taking apart what is not there yet.
  if (!found && commands.every((command) => passOf(command) === 0 && command.subtype !== "AT_DropColumn")) {
    return statement.tally("absent");
  }
  const entry = found ?? session.missing(objtype === "OBJECT_INDEX" ? "index" : "table", name);

  let from = nameEnd(tokens, statement.at(name.location)) + 1;
  if (is(tokens[from], "*", ")")) from++;
  const actions = commands.map((command) => {
    const span: Span = [from, statement.next(from, ",")];
    from = span[1] + 1;
    return { command, span };
  });
  for (const { command, span } of actions.sort((a, b) => passOf(a.command) - passOf(b.command))) {
    const topic = TOPICS[command.subtype ?? ""];
    if (topic) statement.tally(topic);
    else if (!applyAction(statement, entry, command, span, !!relation?.inh)) {
      const text = statement.text.slice(tokens[span[0]]?.start, tokens[span[1] - 1]?.end).replace(/\s+/g, " ");
      statement.warn(`"${text}" on the ${describe(entry)} is left out: a design cannot hold it.`);
    }
  }
}
