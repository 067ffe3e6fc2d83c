import type { ColumnDef, Constraint } from "libpg-query";
import type { Table } from "@/lib/schema/model";
import type { Typed } from "../write/columns";
import type { Declared } from "./constraints";
import { readDefault } from "./defaults";
import type { EntryOf } from "./entries";
import { expectType, readExpression } from "./expressions";
import { nodesAs, withSettings } from "./nodes";
import { refuse } from "./refusal";
import { tableScope } from "./scope";
import { addCounter } from "./sequences";
import type { Span, Statement } from "./statement";
import { readCollation, readType, serialKind } from "./type-names";

type Column = EntryOf<"column">;

/** What each trailing attribute says of the constraint before it. */
const ATTRIBUTES: Record<string, Partial<Constraint>> = {
  CONSTR_ATTR_DEFERRABLE: { deferrable: true },
  CONSTR_ATTR_DEFERRED: { initdeferred: true },
  CONSTR_ATTR_NOT_ENFORCED: { is_enforced: false },
};

/** Adds the column with its name and type, or finds the inherited one that the definition adds to. */
export function declareColumn(statement: Statement, table: Table, definition: ColumnDef): Column {
  const { catalog, session } = statement;
  const { colname: name = "", typeName, collClause, location } = definition;
  if (!typeName) return session.column(table, name, location);
  const existing = session.findColumn(table, name);
  if (existing && (existing.local || !existing.item.inheritedFrom)) {
    refuse(`Table ${table.name} already has a column ${name}.`, location);
  }
  if (existing) {
    catalog.set(existing, { local: true });
    return existing;
  }
  const serial = serialKind(typeName);
  const { type, array }: Typed = serial ? { type: { kind: serial } } : readType(statement, typeName);
  const item = {
    id: catalog.newId("column", table.id, name),
    name,
    type,
    array,
    nullable: true,
    collation: readCollation(statement, collClause?.collname),
    options: withSettings(undefined, [
      ["storage", definition.storage_name],
      ["compression", definition.compression],
    ]),
  };
  return catalog.add({ kind: "column", owner: table, item, local: true });
}

/** A default has no brackets of its own: it runs to the next clause of its column or domain. */
export function defaultSpan(statement: Statement, constraint: Constraint, clauses: { location?: number }[]): Span {
  const from = statement.next(statement.at(constraint.location), "default") + 1;
  const later = clauses.map(({ location }) => statement.at(location)).filter((at) => at > from);
  return [from, Math.min(statement.next(from, ","), ...later)];
}

export function setGenerated(
  statement: Statement,
  column: Column,
  expression: Constraint["raw_expr"],
  from: number,
  stored: boolean,
): void {
  readExpression(statement, expression, tableScope(column.owner));
  expectType(statement, expression, column.item);
  statement.catalog.update(column, { generated: { sql: statement.expression(statement.bracketAfter(from)), stored } });
}

export function addIdentity(
  statement: Statement,
  column: Column,
  { generated_when, options, location }: Constraint,
): void {
  if (!["smallint", "integer", "bigint"].includes(column.item.type.kind)) {
    refuse(`The identity column ${column.item.name} must be smallint, integer or bigint.`, location);
  }
  addCounter(statement, column, { identity: generated_when === "a" ? "always" : "byDefault", options });
}

/** Applies the rest of a definition once all columns exist. Gives the constraints that belong to the table. */
export function completeColumn(statement: Statement, column: Column, definition: ColumnDef): Declared[] {
  const { catalog } = statement;
  const constraints = nodesAs("Constraint", definition.constraints);
  const declared: Declared[] = [];
  if (serialKind(definition.typeName)) addCounter(statement, column);
  for (const constraint of constraints) {
    const { contype = "", raw_expr, conname, location } = constraint;
    if (contype === "CONSTR_NOTNULL") {
      catalog.set(column.item, { nullable: false });
      catalog.set(column, { notNullName: conname });
      if (conname) statement.tally("notNullNames");
    } else if (contype === "CONSTR_DEFAULT" && raw_expr) {
      const span = defaultSpan(statement, constraint, [...constraints, definition.collClause ?? {}]);
      catalog.update(column, { default: readDefault(statement, raw_expr, span, column.item) });
    } else if (contype === "CONSTR_IDENTITY") addIdentity(statement, column, constraint);
    else if (contype === "CONSTR_GENERATED") {
      setGenerated(statement, column, raw_expr, statement.at(location), constraint.generated_kind === "s");
    } else if (contype.startsWith("CONSTR_ATTR")) Object.assign(declared.at(-1)?.constraint ?? {}, ATTRIBUTES[contype]);
    else declared.push({ constraint, column: column.item.name });
  }
  return declared;
}
