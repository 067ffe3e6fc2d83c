import type { Design, Id } from "@/lib/schema/model";
import { batchOf, keptTables, stepBatch } from "../../ddl/migrate/batches";
import { enumHazards, renamedValues, valueRenaming } from "../../ddl/migrate/enum-values";
import { sourceText } from "../../ddl/migrate/normalise";
import { stepIs } from "../../ddl/migrate/step-pool";
import { spellerOf } from "../../ddl/write/speller";
import type { Batch, BatchScript, ScriptPlan, Step } from "../../migration";
import { sqlserverEngine as engine } from "../engine";
import { isInMemory, statementsOf, update } from "./statements";

/** SQL Server refuses these inside a transaction. */
function mustRunAlone({ object: { kind, value, owner } }: Step): boolean {
  if (kind === "source") return /^CREATE FULLTEXT /i.test(sourceText(value));
  return kind === "table" ? isInMemory(value) : !!owner && "columns" in owner && isInMemory(owner);
}

/**
 * One batch with no GO, since a client goes on to the next batch after an error. XACT_ABORT does not see the errors
 * of system procedures, so they are caught as well.
 */
function envelope({ steps }: ScriptPlan): Pick<BatchScript, "begin" | "commit"> {
  const isAtomic = !steps.some(mustRunAlone);
  return {
    begin: [
      "SET ANSI_NULLS, QUOTED_IDENTIFIER, XACT_ABORT ON;",
      "SET LOCK_TIMEOUT 10000;",
      isAtomic ? "BEGIN TRY\nBEGIN TRANSACTION;" : "BEGIN TRY",
    ],
    commit: [
      ...(isAtomic ? ["COMMIT TRANSACTION;"] : []),
      "END TRY\nBEGIN CATCH\n  IF @@TRANCOUNT > 0 ROLLBACK TRANSACTION;\n  THROW;\nEND CATCH;",
    ],
  };
}

function commentedIds({ namespaces, domains, sequences, tables, relations, sources }: Design): Set<Id> {
  const members = tables.flatMap((table) =>
    [table.primaryKey ?? [], table.columns, table.uniques, table.checks, table.indexes].flat(),
  );
  const objects = [namespaces, domains, sequences, tables, relations, sources, members].flat();
  return new Set(objects.filter(({ comment }) => comment).map(({ id }) => id));
}

function renameValues(plan: ScriptPlan): Batch[] {
  const speller = spellerOf(engine, plan.after.design);
  return keptTables(plan).flatMap(([, table]) =>
    table.columns.flatMap((column) => {
      const [old, name] = [plan.before.column(column.id), speller.quote(column.name)];
      const value = column.generated ? undefined : valueRenaming(engine, old, column, name);
      if (value === undefined) return [];
      const where = `${name} IN (${[...renamedValues(old, column).keys()].map(engine.quoteText).join(", ")})`;
      const lead = `Rename values in column ${table.name}.${column.name}.`;
      const batches = batchOf("renameValues", column.id, [], [update(speller, table, column.name, value, where)]);
      return batches.map((batch) => ({ ...batch, lead, hazards: enumHazards(table.name, old, column) }));
    }),
  );
}

export function script(plan: ScriptPlan): BatchScript {
  const commented = commentedIds(plan.before.design);
  const refusals: BatchScript["refusals"] = [];
  const batches = plan.steps.map((step) => {
    const rendering = statementsOf(
      plan,
      spellerOf(engine, plan.namesAt(step).design),
      step,
      commented.has(step.object.id),
    );
    if (Array.isArray(rendering)) return stepBatch(step, rendering);
    refusals.push({ object: step.object, reason: rendering.refusal });
    return [];
  });
  // The checks that list an enum's values are gone by then, and not yet back.
  const firstCheck = plan.steps.findIndex(stepIs("create", "check"));
  batches.splice(firstCheck < 0 ? batches.length : firstCheck, 0, renameValues(plan));
  return { ...envelope(plan), batches: batches.flat(), refusals };
}
