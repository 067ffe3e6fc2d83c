import type { AlterObjectSchemaStmt, Node, ObjectType, RangeVar, RenameStmt } from "libpg-query";
import { quoteName } from "../quoting";
import { describe, type Entry, type EntryOf } from "./entries";
import { nameFrom, nameParts, rangeName } from "./nodes";
import { findByParts, findObject, isModelled, wordFor } from "./objects";
import { partsOf } from "./parts";
import { leaveOut, refuse } from "./refusal";
import { addFollowUp } from "./sources";
import type { Statement } from "./statement";

interface Subject {
  type: ObjectType | undefined;
  relation?: RangeVar;
  object?: Node;
  subname?: string;
  missing_ok?: boolean;
}

/** Nothing where `IF EXISTS` excuses its absence. */
function findSubject(
  statement: Statement,
  { type, relation, object, subname, missing_ok }: Subject,
): Entry | undefined {
  if (!isModelled(type)) leaveOut(`ALTER ${wordFor(type).toUpperCase()} is skipped: a design holds none.`);
  const { namespace, name } = rangeName(relation);
  const owner = relation ? [namespace, name] : nameParts(object);
  const parts = [...owner, subname].filter((part) => part !== undefined);
  const entry = (relation ?? subname) ? findByParts(statement, type, parts) : findObject(statement, type, object);
  if (entry ?? missing_ok) return entry;
  if (relation && subname !== undefined) {
    if (!statement.session.find("relation", rangeName(relation)))
      statement.session.missing("table", rangeName(relation));
    refuse(`Table ${name} has no ${wordFor(type)} ${subname}.`);
  }
  return statement.session.missing(wordFor(type), nameFrom(parts, relation?.location));
}

/** The columns of a view or a composite type are in its text, so the rename follows that text. */
function renameOutput(statement: Statement, source: EntryOf<"source">, from: string, to: string): void {
  const { catalog } = statement;
  const { id, kind } = source.item;
  const [keyword, member] = kind === "type" ? ["TYPE", "ATTRIBUTE"] : ["TABLE", "COLUMN"];
  const [user] = catalog.usersOf(id).filter((entry) => entry.kind === "source");
  if (user) statement.warn(`The ${describe(user)} may still use the old name of ${source.item.name}.${from}.`);
  const action = ` RENAME ${member} ${quoteName(from)} TO ${quoteName(to)}`;
  addFollowUp(statement, source, [`ALTER ${keyword} `, { kind: "table", id }, action]);
  catalog.set(source, {
    outputs: source.outputs?.map((item) => (item.name === from ? { name: to, typed: item.typed } : item)),
  });
}

export function rename(statement: Statement, node: RenameStmt): void {
  const { catalog, session } = statement;
  const { renameType: type, newname: name = "", subname = "" } = node;
  if (type === "OBJECT_COLUMN" || type === "OBJECT_ATTRIBUTE") {
    const owner = session.find("type", rangeName(node.relation));
    if (owner?.kind === "source") return renameOutput(statement, owner, subname, name);
  }
  const entry = findSubject(statement, { ...node, type });
  if (entry?.kind !== "column") return entry && catalog.update(entry, { name });
  for (const table of session.familyOf(entry.owner)) catalog.update(session.column(table, subname), { name });
}

/** `SET SCHEMA`. A table takes its indexes, constraints and owned sequences along. */
export function move(statement: Statement, node: AlterObjectSchemaStmt): void {
  const { catalog, session } = statement;
  const entry = findSubject(statement, { ...node, type: node.objectType });
  if (!entry) return;
  if ("owner" in entry || entry.kind === "namespace") refuse(`The ${describe(entry)} cannot move on its own.`);
  const namespaceId = session.namespaceId(node.newschema ?? "");
  const checks = entry.kind === "domain" ? entry.item.checks.flatMap(({ id }) => catalog.get(id) ?? []) : [];
  catalog.update(entry, { namespaceId }, entry.kind === "table" ? partsOf(catalog, entry.item) : checks);

  const columns = entry.kind === "table" ? entry.item.columns : [];
  for (const user of [entry.item, ...columns].flatMap(({ id }) => catalog.usersOf(id))) {
    const follows = user.kind === "sequence" || (user.kind === "source" && user.item.onId === entry.item.id);
    if (follows) catalog.update(user, { namespaceId });
  }
}
