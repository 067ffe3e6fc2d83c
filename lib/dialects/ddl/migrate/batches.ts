import { derivedId } from "@/lib/schema/ids";
import type { Column, Id, SourceObject, Table } from "@/lib/schema/model";
import type { Batch, ScriptPlan, Step } from "../../migration";
import { tokensOf } from "../text/lexer";
import { wordSet } from "../text/token";
import type { Speller } from "../write/speller";

/** Statements that are made for a table, from any number of steps. Without statements there is nothing to tell. */
export function batchOf(stage: string, objectId: Id, steps: readonly Step[], statements: readonly string[]): Batch[] {
  const terminated = statements.map((statement) => `${statement};`);
  return statements.length > 0 ? [{ id: `${stage}:${objectId}`, objectId, steps, statements: terminated }] : [];
}

export function stepBatch(step: Step, statements: readonly string[]): Batch[] {
  return batchOf("aside" in step && step.aside ? "setAside" : step.action, step.object.id, [step], statements);
}

/** The tables that both designs have. */
export function keptTables({ before, after }: ScriptPlan): [old: Table, fresh: Table][] {
  return after.design.tables.flatMap((fresh): [Table, Table][] => {
    const old = before.table(fresh.id);
    return old ? [[old, fresh]] : [];
  });
}

/** Short enough for any engine, and too odd to be anyone's own. */
export function passingName({ id, name }: { id: Id; name: string }, role: "old" | "new"): string {
  return `${[...name].slice(0, 12).join("")}_${role}_${derivedId(id).slice(-6)}`;
}

/** The old columns under their new names. One that is about to be dropped steps aside if another needs its name. */
export function underNewNames(old: Table, fresh: Table): Column[] {
  const names = new Map(fresh.columns.map(({ id, name }) => [id, name]));
  const taken = new Set(fresh.columns.map(({ name }) => name.toLowerCase()));
  return old.columns.map((column) => ({
    ...column,
    name: names.get(column.id) ?? (taken.has(column.name.toLowerCase()) ? passingName(column, "old") : column.name),
  }));
}

const SOURCE_WORDS = wordSet(`VIEW TRIGGER PROCEDURE PROC FUNCTION EVENT PACKAGE BODY TABLE INDEX TYPE SYNONYM AGGREGATE
  XML SCHEMA COLLECTION PARTITION SCHEME FULLTEXT CATALOG SECURITY POLICY RULE DEFAULT`);

/** What `DROP` calls a source object, or nothing if its statement is of a kind that is not known here. */
export function sourceWord({ engine, sql }: Speller, source: SourceObject): string | undefined {
  if (source.kind !== "other") return source.kind === "virtualTable" ? "TABLE" : source.kind.toUpperCase();
  const head = tokensOf(sql(source.sql), engine.id).slice(1, 5);
  const end = head.findIndex(({ key, value }, at) => !SOURCE_WORDS.has(key) || (at > 0 && value === source.name));
  return end > 0
    ? head
        .slice(0, end)
        .map(({ key }) => key)
        .join(" ")
    : undefined;
}
