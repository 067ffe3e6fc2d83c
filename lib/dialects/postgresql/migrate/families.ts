// Partitions and inheriting tables. The model lists a parent's checks and foreign keys on the parent alone,
// while the engine keeps a copy on each child, wants it there before the child joins, and leaves it there afterwards.
import type { Lookup } from "@/lib/schema/lookup";
import type { Table } from "@/lib/schema/model";
import type { StepOf } from "../../migration";
import { quoteName } from "../quoting";
import { checkDefinition } from "../write/constraints";
import { nameOf, sqlOf } from "../write/spelling";
import { alterTable } from "../write/tables";

function lineOf(lookup: Lookup, parent: Table): Table[] {
  const line = new Set([parent]);
  for (const { partitionOf, inherits = [] } of line) {
    for (const id of partitionOf ? [partitionOf.tableId] : inherits) line.add(lookup.table(id) ?? parent);
  }
  return [...line];
}

function inheritedChecks(lookup: Lookup, parent: Table, child: Table): Table["checks"] {
  const checks = lineOf(lookup, parent).flatMap((table) => table.checks);
  return checks.filter(({ name, noInherit }) => !noInherit && !child.checks.some((own) => own.name === name));
}

export function attach({ object: { value: table }, parent }: StepOf<"attach">, lookup: Lookup): string[] {
  const checks = inheritedChecks(lookup, parent, table);
  return [
    ...checks.map((check) => alterTable(lookup, table, `ADD ${checkDefinition(lookup, check)}`)),
    table.partitionOf
      ? alterTable(
          lookup,
          parent,
          `ATTACH PARTITION ${nameOf(lookup, table)} ${sqlOf(lookup, table.partitionOf.bound)}`,
        )
      : alterTable(lookup, table, `INHERIT ${nameOf(lookup, parent)}`),
  ];
}

export function detach({ object: { value: table }, parent }: StepOf<"detach">, lookup: Lookup): string[] {
  const foreignKeys = table.partitionOf ? lineOf(lookup, parent).flatMap(({ id }) => lookup.relationsFrom(id)) : [];
  const copies = [...inheritedChecks(lookup, parent, table), ...foreignKeys];
  return [
    table.partitionOf
      ? alterTable(lookup, parent, `DETACH PARTITION ${nameOf(lookup, table)}`)
      : alterTable(lookup, table, `NO INHERIT ${nameOf(lookup, parent)}`),
    // A copy is gone already if the parent's own was dropped first.
    ...copies.map(({ name = "" }) => alterTable(lookup, table, `DROP CONSTRAINT IF EXISTS ${quoteName(name)}`)),
  ];
}
