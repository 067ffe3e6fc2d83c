import type { CommentStmt } from "libpg-query";
import { DEFAULT_NAMESPACE, quoteName, quoteText } from "../quoting";
import { nameFrom, nameParts } from "./nodes";
import { findObject, isModelled, wordFor } from "./objects";
import { leaveOut, refuse } from "./refusal";
import { addFollowUp } from "./sources";
import type { Statement } from "./statement";

const OWNED = /^OBJECT_(COLUMN|TABCONSTRAINT|TRIGGER|POLICY|RULE)$/;

export function setComment(statement: Statement, { objtype, object, comment }: CommentStmt): void {
  const { catalog, session } = statement;
  const parts = nameParts(object);
  const label = `${wordFor(objtype)} ${parts.join(".")}`;
  if (objtype === "OBJECT_EXTENSION") return statement.tally("extensionComments");
  if (objtype === "OBJECT_DATABASE" || objtype === "OBJECT_ROLE") return statement.tally("roles");
  const isPublic = objtype === "OBJECT_SCHEMA" && parts[0] === DEFAULT_NAMESPACE;
  if (isPublic && (!comment || /^standard public schema$/i.test(comment))) return;
  if (isPublic || !isModelled(objtype)) leaveOut(`The comment on ${label} is left out: a design has no place for it.`);

  const entry = findObject(statement, objtype, object);
  if (entry) return catalog.set(entry.item, { comment: comment || undefined });
  if (!OWNED.test(objtype ?? "")) session.missing(wordFor(objtype), nameFrom(parts));

  const ownerName = nameFrom(parts.slice(0, -1));
  const owner = session.find("type", ownerName) ?? session.missing("table", ownerName);
  if (objtype === "OBJECT_TABCONSTRAINT") leaveOut(`The comment on ${label} is left out: the table does not list it.`);
  if (owner.kind !== "source" || objtype !== "OBJECT_COLUMN") refuse(`There is no ${label}.`);
  const rest = `.${quoteName(parts.at(-1) ?? "")} IS ${comment ? quoteText(comment) : "NULL"}`;
  addFollowUp(statement, owner, ["COMMENT ON COLUMN ", { kind: "table", id: owner.item.id }, rest]);
}
