import type { AlterDomainStmt, AlterEnumStmt, Constraint, CreateDomainStmt, CreateEnumStmt, Node } from "libpg-query";
import type { Domain, Enum } from "@/lib/schema/model";
import { quoteText } from "../quoting";
import { defaultSpan } from "./columns";
import { readCheck } from "./constraints";
import { readDefault } from "./defaults";
import type { EntryOf } from "./entries";
import { nameFrom, nodeAs, nodesAs, stringsOf } from "./nodes";
import { addPart } from "./parts";
import { refuse } from "./refusal";
import { rangeOf, scopeOf } from "./scope";
import type { Statement } from "./statement";
import { readCollation, readType } from "./type-names";

function findOwnType<Kind extends "enum" | "domain">(
  { session, catalog }: Statement,
  kind: Kind,
  nodes?: Node[],
): EntryOf<Kind> {
  const name = nameFrom(stringsOf(nodes));
  return catalog.getAs(kind, session.find("type", name)?.item.id) ?? session.missing(kind, name);
}

function addValue({ catalog }: Statement, owner: Enum, name: string): void {
  catalog.add({ kind: "value", owner, item: { id: catalog.newId("value", owner.id, name), name } });
}

export function createEnum(statement: Statement, { typeName, vals }: CreateEnumStmt): void {
  const item: Enum = { ...statement.session.home("enum", nameFrom(stringsOf(typeName))), values: [] };
  statement.catalog.add({ kind: "enum", item });
  for (const name of stringsOf(vals)) addValue(statement, item, name);
}

export function alterEnum(statement: Statement, node: AlterEnumStmt): void {
  const { catalog } = statement;
  const { item } = findOwnType(statement, "enum", node.typeName);
  const { oldVal, newVal = "", newValNeighbor } = node;
  const valueNamed = (name: string): EntryOf<"value"> =>
    catalog.findAll("value", "member", item.id, name)[0] ??
    refuse(`The enum ${item.name} has no value ${quoteText(name)}.`);
  if (oldVal !== undefined) return catalog.update(valueNamed(oldVal), { name: newVal });
  if (node.skipIfNewValExists && catalog.find("member", item.id, newVal)) return;
  addValue(statement, item, newVal);
  if (newValNeighbor === undefined) return;
  const at = item.values.indexOf(valueNamed(newValNeighbor).item) + (node.newValIsAfter ? 1 : 0);
  catalog.set(item, { values: item.values.slice(0, -1).toSpliced(at, 0, valueNamed(newVal).item) });
}

function addDomainConstraint(statement: Statement, domain: Domain, constraint: Constraint): void {
  if (constraint.contype === "CONSTR_NOTNULL") statement.catalog.set(domain, { nullable: false });
  if (constraint.contype !== "CONSTR_CHECK") return;
  const scope = scopeOf([rangeOf("", [{ name: "value", typed: domain }])]);
  addPart(statement.catalog, domain, readCheck(statement, constraint, scope, false));
}

export function createDomain(statement: Statement, node: CreateDomainStmt): void {
  const item: Domain = {
    ...readType(statement, node.typeName),
    ...statement.session.home("domain", nameFrom(stringsOf(node.domainname))),
    nullable: true,
    collation: readCollation(statement, node.collClause?.collname),
    checks: [],
  };
  const entry = statement.catalog.add({ kind: "domain", item });
  const constraints = nodesAs("Constraint", node.constraints);
  for (const constraint of constraints) {
    if (constraint.contype === "CONSTR_DEFAULT" && constraint.raw_expr) {
      const span = defaultSpan(statement, constraint, [...constraints, node.collClause ?? {}]);
      statement.catalog.update(entry, { default: readDefault(statement, constraint.raw_expr, span, item) });
    } else addDomainConstraint(statement, item, constraint);
  }
}

export function alterDomain(statement: Statement, { subtype, typeName, name, def, missing_ok }: AlterDomainStmt): void {
  const { catalog, tokens } = statement;
  const entry = findOwnType(statement, "domain", typeName);
  const { item } = entry;
  if (subtype === "T") {
    const from = statement.next(0, "default") + 1;
    catalog.update(entry, { default: def && readDefault(statement, def, [from, tokens.length], item) });
  } else if (subtype === "N" || subtype === "O") catalog.set(item, { nullable: subtype === "N" });
  else if (subtype === "C") addDomainConstraint(statement, item, nodeAs("Constraint", def) ?? {});
  else {
    const [check] = catalog.findAll("check", "constraint", item.id, name);
    if (!check && !missing_ok) refuse(`The domain ${item.name} has no constraint ${name}.`);
    if (check && subtype === "X") catalog.remove(check);
    else if (check) catalog.set(check.item, { notValid: undefined });
  }
}
