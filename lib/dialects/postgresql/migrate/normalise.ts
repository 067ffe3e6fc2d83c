import { type Lookup, lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Domain, Id, Sequence, Table } from "@/lib/schema/model";
import { physical } from "../physical";
import { DEFAULT_NAMESPACE } from "../quoting";
import { carryOver } from "../write/carry-over";
import { baseType, counterSequence, sequenceOptions, serialType } from "../write/columns";
import { impliedExtensions } from "../write/extensions";
import { sqlOf } from "../write/spelling";
import { withPartitionCopies } from "./partition-copies";

export type Counter = Pick<Sequence, "start" | "increment" | "min" | "max" | "cache" | "cycle">;

const BITS = new Map([
  ["smallint", 15n],
  ["integer", 31n],
]);

/** A counter's options with the engine's defaults filled in. */
export function boundsOf(counter: Counter, type = "bigint"): Record<"start" | "increment" | "min" | "max", bigint> {
  const limit = 2n ** (BITS.get(type) ?? 63n);
  const increment = BigInt(counter.increment ?? 1);
  const min = BigInt(counter.min ?? (increment > 0 ? 1 : -limit));
  const max = BigInt(counter.max ?? (increment > 0 ? limit - 1n : -1));
  return { increment, min, max, start: BigInt(counter.start ?? (increment > 0 ? min : max)) };
}

function withoutDefaultOptions<Item extends Counter>(counter: Item, type: string | undefined): Item {
  const bounds = boundsOf(counter, type);
  const unlessDefault = (key: keyof typeof bounds): string | undefined =>
    boundsOf({ ...counter, [key]: undefined }, type)[key] === bounds[key] ? undefined : String(bounds[key]);
  return {
    ...counter,
    start: unlessDefault("start"),
    increment: unlessDefault("increment"),
    min: unlessDefault("min"),
    max: unlessDefault("max"),
    cache: counter.cache === "1" ? undefined : counter.cache,
  };
}

function counterIdOf(lookup: Lookup, table: Table, column: Column): Id {
  const line = new Set([column]);
  for (const { inheritedFrom } of line) line.add(lookup.column(inheritedFrom ?? "") ?? column);
  return counterSequence(table, [...line].at(-1) ?? column).id;
}

function storedDefault(lookup: Lookup, holder: Column | Domain): Column["default"] {
  const value = holder.default;
  const isNull = value?.kind === "expression" && /^null$/i.test(sqlOf(lookup, value.sql));
  // The engine stores a null default only where it overrides a domain's, or has to pass a length check.
  const isVoid = isNull && holder.type.kind !== "domain" && !/\d/.test(JSON.stringify(baseType(lookup, holder).type));
  return value?.kind === "application" || isVoid ? undefined : value;
}

function storedColumn(lookup: Lookup, table: Table, column: Column): Column {
  const { default: value, generated, inheritedFrom, touchedBy } = column;
  const isRequired = value?.kind === "identity" || table.primaryKey?.columnIds.includes(column.id);
  const nullable = column.nullable && !isRequired;
  const isPlain = !generated && !touchedBy && (!value || value.kind === "literal" || value.kind === "now");
  if (isPlain && nullable === column.nullable) return column;
  const stored = { ...column, nullable, touchedBy: undefined };
  if (generated) return { ...stored, default: undefined, generated: { ...generated, stored: true } };
  if (value?.kind === "autoIncrement") {
    return { ...stored, default: { kind: "sequence", sequenceId: counterIdOf(lookup, table, column) } };
  }
  if (value?.kind !== "identity") return { ...stored, default: storedDefault(lookup, column) };
  return { ...stored, default: inheritedFrom ? undefined : withoutDefaultOptions(value, column.type.kind) };
}

/** What the schema file builds. A `serial` is spelled out as the sequence and the default that it stands for. */
export function normalise(design: Design): Design {
  const named = physical(carryOver(design).design);
  const whole = withPartitionCopies(named);
  const built = whole === named ? named : physical(whole);
  const lookup = lookupOf(built);
  const counters = built.tables.flatMap((table) =>
    table.columns
      .filter((column) => column.default?.kind === "autoIncrement" && !column.inheritedFrom)
      .map((column) => counterSequence(table, column)),
  );
  return {
    ...built,
    namespaces: built.namespaces.map((item) => (item.name === DEFAULT_NAMESPACE ? { ...item, external: true } : item)),
    // Every database has PL/pgSQL, whether or not a dump mentions it.
    extensions: [...built.extensions, ...impliedExtensions(built)].filter(({ name }) => name !== "plpgsql"),
    domains: built.domains.map((domain) => ({ ...domain, default: storedDefault(lookup, domain) })),
    sequences: [...built.sequences.map((sequence) => withoutDefaultOptions(sequence, sequence.type)), ...counters],
    tables: built.tables.map((table) => ({
      ...table,
      columns: table.columns.map((column) => storedColumn(lookup, table, column)),
    })),
  };
}

export function asSerial(column: Column, { name }: Sequence): Column {
  return { ...column, default: { kind: "autoIncrement", sequenceName: name } };
}

/** Whether `serial` says all there is to say about the sequence. */
export function isImplied(sequence: Sequence, lookup: Lookup): boolean {
  const [table, column] = [lookup.tableOfColumn(sequence.ownedBy ?? ""), lookup.column(sequence.ownedBy ?? "")];
  if (!table || column?.default?.kind !== "sequence" || column.default.sequenceId !== sequence.id) return false;
  const isPlain = !sequenceOptions(sequence) && !sequence.options && !column.inheritedFrom;
  const serial = asSerial(column, sequence);
  return isPlain && sequence.type === counterSequence(table, serial).type && !!serialType(table, serial);
}
