// These engines have no enum of its own: each column spells the values out, in its type or in a check.
import type { Column, Enum, Id } from "@/lib/schema/model";
import type { Batch } from "../../migration";
import type { Engine } from "../engine";

type Values = Record<Id, string>;

/** Notes the values on the column, where a diff does not look, so that a renamed one can still be told by its id. */
export function withEnumValues(column: Column, { values }: Enum): Column {
  return { ...column, formats: { enumValues: Object.fromEntries(values.map(({ id, name }) => [id, name])) } };
}

const valuesOf = (column: Column | undefined): Values | undefined => column?.formats?.enumValues as Values | undefined;

export function enumValuesOf(column: Column): string[] | undefined {
  const values = valuesOf(column);
  return values && Object.keys(values).map((id) => values[id] ?? "");
}

/** From each old name to its new one. */
export function renamedValues(before: Column | undefined, after: Column): Map<string, string> {
  const later = new Map(Object.entries(valuesOf(after) ?? {}));
  const pairs = Object.entries(valuesOf(before) ?? {}).map(([id, name]) => [name, later.get(id) ?? name] as const);
  return new Map(pairs.filter(([from, to]) => from !== to));
}

/** The SQL that gives a row's value its new name, if any value is renamed. */
export function valueRenaming(
  engine: Engine,
  before: Column | undefined,
  after: Column,
  sql: string,
): string | undefined {
  const cases = [...renamedValues(before, after)].map(
    ([from, to]) => `WHEN ${engine.quoteText(from)} THEN ${engine.quoteText(to)}`,
  );
  return cases.length > 0 ? `CASE ${sql} ${cases.join(" ")} ELSE ${sql} END` : undefined;
}

export function enumHazards(table: string, before: Column | undefined, after: Column): NonNullable<Batch["hazards"]> {
  const [earlier, later] = [before && enumValuesOf(before), enumValuesOf(after)];
  const renamed = renamedValues(before, after);
  const staying = new Set(later);
  return (later && earlier ? earlier : []).flatMap((name) => {
    const code = renamed.has(name) ? "rename" : staying.has(name) ? undefined : "remove-enum-value";
    return code ? [{ code, subject: `value ${name} of column ${table}.${after.name}` }] : [];
  });
}
