import type { Lookup } from "@/lib/schema/lookup";
import type { ObjectOf, StepOf } from "../../migration";
import { quoteName, quoteText } from "../quoting";
import { counterSequence } from "../write/columns";
import { nameOf } from "../write/spelling";
import { alterTable } from "../write/tables";
import { boundsOf, type Counter } from "./normalise";

function counterOf({ kind, value }: ObjectOf<"sequence" | "identity">): Counter & { type?: string; always?: true } {
  if (kind === "sequence") return value;
  return { ...(value.default?.kind === "identity" && value.default), type: value.type.kind };
}

export function alterCounter({ object, before }: StepOf<"alterCounter">, lookup: Lookup): string[] {
  const [old, fresh] = [counterOf(before), counterOf(object)];
  const [from, to] = [boundsOf(old, old.type), boundsOf(fresh, fresh.type)];
  const bound = (key: "min" | "max"): string | false => {
    const word = `${key.toUpperCase()}VALUE`;
    return (from[key] !== to[key] || old.type !== fresh.type) && (fresh[key] ? `${word} ${fresh[key]}` : `NO ${word}`);
  };
  const options = [
    object.kind === "sequence" && old.type !== fresh.type && `AS ${fresh.type ?? "bigint"}`,
    from.increment !== to.increment && `INCREMENT BY ${to.increment}`,
    bound("min"),
    bound("max"),
    from.start !== to.start && `START WITH ${to.start}`,
    old.cache !== fresh.cache && `CACHE ${fresh.cache ?? 1}`,
    old.cycle !== fresh.cycle && (fresh.cycle ? "CYCLE" : "NO CYCLE"),
  ].filter(Boolean);
  const name = nameOf(lookup, object.kind === "sequence" ? object.value : counterSequence(object.owner, object.value));
  const alter = `ALTER SEQUENCE ${name} ${options.join(" ")}`;

  // The engine refuses bounds that leave the counter outside. One that is unused, or has yet to reach them, starts anew.
  const isBehind = to.increment > 0 ? `last_value < ${to.min}` : `last_value > ${to.max}`;
  const tightens =
    (fresh.min !== old.min && to.min > from.min) ||
    (fresh.max !== old.max && to.max < from.max) ||
    to.increment > 0 !== from.increment > 0;
  const isUnused = `NOT is_called AND last_value = ${from.start}`;
  const block = `BEGIN IF (SELECT ${isUnused} OR ${isBehind} FROM ${name}) THEN ${alter} RESTART; ELSE ${alter}; END IF; END`;
  const statements = options.length === 0 ? [] : [tightens ? `DO ${quoteText(block)}` : alter];
  if (object.kind === "sequence" || old.always === fresh.always) return statements;
  const generated = `SET GENERATED ${fresh.always ? "ALWAYS" : "BY DEFAULT"}`;
  return [...statements, alterTable(lookup, object.owner, `ALTER COLUMN ${quoteName(object.value.name)} ${generated}`)];
}

export function catchUp({ object: { value: column, owner } }: StepOf<"catchUp">, lookup: Lookup): string[] {
  const value = column.default;
  const sequence = value?.kind === "sequence" ? lookup.sequence(value.sequenceId) : counterSequence(owner, column);
  if (!sequence || !["smallint", "integer", "bigint"].includes(column.type.kind)) return [];
  const { increment, start } = boundsOf(value?.kind === "identity" ? value : sequence, column.type.kind);
  const last = `${increment > 0 ? "max" : "min"}(${quoteName(column.name)})`;
  const reached = `${last} ${increment > 0 ? ">=" : "<="} ${start}`;
  return [
    `SELECT setval(${quoteText(nameOf(lookup, sequence))}, ${last}) FROM ${nameOf(lookup, owner)} HAVING ${reached}`,
  ];
}
