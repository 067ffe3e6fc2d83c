// Dropping and renaming, and the statements on types.
import type { AlterDomainStmt, AlterEnumStmt, DropStmt, RenameStmt } from "libpg-query";
import { countRows, countScans, findMentions } from "@/lib/dialects/postgresql/migrate/probes";
import {
  type Name,
  nameFrom,
  nameParts,
  nodeAs,
  rangeName,
  spoken,
  stringsOf,
} from "@/lib/dialects/postgresql/read/nodes";
import { type Auditing, lock, report, reportLoss, targetOf } from "./auditing";
import { keyOf, sqlName } from "./known-schema";

const wordFor = (type = ""): string =>
  type.replace("OBJECT_", "").replace("MATVIEW", "materialized view").replaceAll("_", " ").toLowerCase();

function move<Item>(items: Map<string, Item>, from: string, to: string): void {
  const item = items.get(from);
  items.delete(from);
  if (item) items.set(to, item);
}

function dropIndex(auditing: Auditing, name: Name, { concurrent, missing_ok }: DropStmt): void {
  const index = auditing.known.indexes.get(keyOf(name));
  const label = `index ${spoken(name)}`;
  auditing.known.indexes.delete(keyOf(name));
  const next = auditing.next?.node && nodeAs("IndexStmt", auditing.next.node);
  const clearsLeftover = concurrent && missing_ok && !index && next?.idxname === name.name;
  if (index?.table.isNew || clearsLeftover) return;
  report(
    auditing,
    index?.unique ? "drop-rule" : "drop-index",
    label + (index?.queries ?? ""),
    countScans(sqlName(name)),
  );
  if (concurrent) return;
  report(auditing, "drop-blocks-table", label);
  lock(auditing, {
    table: index?.table ?? { columns: new Map(), constraints: new Map() },
    said: `the table of ${label}`,
  });
}

function dropOne(auditing: Auditing, name: Name, drop: DropStmt): void {
  const { removeType, behavior } = drop;
  const cascades = behavior === "DROP_CASCADE";
  const label = `${wordFor(removeType)} ${spoken(name)}`;
  if (removeType === "OBJECT_INDEX") return dropIndex(auditing, name, drop);
  if (removeType === "OBJECT_TABLE") {
    const target = targetOf(auditing, name);
    auditing.known.tables.delete(keyOf(name));
    if (target.table.isNew) return;
    lock(auditing, target);
    reportLoss(auditing, "drop-table", label, target, countRows(target.sql));
    report(auditing, "no-way-back", label);
  } else if (["OBJECT_SCHEMA", "OBJECT_TYPE", "OBJECT_DOMAIN", "OBJECT_EXTENSION"].includes(removeType ?? "")) {
    // Without CASCADE, the engine refuses while anything still uses it.
    if (cascades && !auditing.known.types.get(keyOf(name))?.isNew) report(auditing, "drop-contents", label);
    return;
  } else {
    report(auditing, removeType === "OBJECT_SEQUENCE" ? "drop-counter" : "drop-object", label, findMentions(name.name));
  }
  if (cascades) report(auditing, "cascade", label);
}

export function drop(auditing: Auditing, statement: DropStmt): void {
  for (const object of statement.objects ?? []) dropOne(auditing, nameFrom(nameParts(object)), statement);
}

export function rename(
  auditing: Auditing,
  { renameType, relation, object, subname = "", newname = "" }: RenameStmt,
): void {
  const { known } = auditing;
  const name = relation ? rangeName(relation) : nameFrom(object ? nameParts(object) : [subname]);
  const [from, to] = [keyOf(name), keyOf({ ...name, name: newname })];
  if (renameType === "OBJECT_INDEX") return move(known.indexes, from, to);
  if (renameType === "OBJECT_TYPE") return move(known.types, from, to);
  if (renameType === "OBJECT_SCHEMA" || renameType === "OBJECT_FUNCTION") {
    return report(auditing, "rename", `${wordFor(renameType)} ${spoken(name)}`, findMentions(name.name));
  }
  if (!relation || renameType === "OBJECT_SEQUENCE") return;
  const target = targetOf(auditing, name);
  const { table } = target;
  lock(auditing, target);
  if (renameType === "OBJECT_TABCONSTRAINT") return move(table.constraints, subname, newname);
  if (renameType === "OBJECT_COLUMN") {
    const isUnused = table.isNew || table.columns.get(subname)?.isNew;
    move(table.columns, subname, newname);
    if (!isUnused) report(auditing, "rename", `column ${target.said}.${subname}`, findMentions(subname));
  } else if (!subname) {
    move(known.tables, from, to);
    if (!table.isNew) report(auditing, "rename", `${wordFor(renameType)} ${target.said}`, findMentions(name.name));
  }
}

export function alterEnum(
  auditing: Auditing,
  { typeName, oldVal, newVal = "", skipIfNewValExists }: AlterEnumStmt,
): void {
  const name = nameFrom(stringsOf(typeName));
  const type = auditing.known.types.get(keyOf(name));
  if (skipIfNewValExists && type?.values?.includes(newVal))
    return report(auditing, "no-effect", `enum ${spoken(name)} has ${newVal}`);
  if (type?.values) type.values = [...type.values.filter((value) => value !== oldVal), newVal];
  if (oldVal === undefined) auditing.transaction?.newEnumValues.add(newVal);
  else if (!type?.isNew) report(auditing, "rename", `value ${oldVal} of enum ${spoken(name)}`, findMentions(oldVal));
}

export function alterDomain(auditing: Auditing, { typeName, subtype, def }: AlterDomainStmt): void {
  const name = nameFrom(stringsOf(typeName));
  const scans = subtype === "O" || (subtype === "C" && !nodeAs("Constraint", def)?.skip_validation);
  if (scans && !auditing.known.types.get(keyOf(name))?.isNew)
    report(auditing, "constraint-over-rows", `the new rule of domain ${spoken(name)}`);
}
