import { groupBy } from "@/lib/schema/lookup";
import type { Id, Index, SourceObject, Table } from "@/lib/schema/model";
import { batchOf, keptTables, sourceWord, stepBatch, underNewNames } from "../../ddl/migrate/batches";
import { enumHazards } from "../../ddl/migrate/enum-values";
import { stepIs, StepPool } from "../../ddl/migrate/step-pool";
import { createSource } from "../../ddl/write/script";
import { type Speller, spellerOf } from "../../ddl/write/speller";
import type { Batch, BatchScript, ScriptPlan, Step } from "../../migration";
import { sqliteEngine } from "../engine";
import { createIndex, createTable } from "../statements";
import { alterInPlace, renameColumns, renameTable } from "./alter";
import { Checks } from "./checks";
import { rebuildTable, standingTriggers } from "./rebuild";

interface Writing {
  plan: ScriptPlan;
  speller: Speller;
  pool: StepPool;
  checks: Checks;
  sourcesOn: Map<Id | undefined, SourceObject[]>;
  /** The tables that have been rebuilt so far. */
  remade: Set<Id>;
}

function dropSources({ pool, speller }: Writing): Batch[] {
  return pool.take(stepIs("drop", "source")).flatMap((step) => {
    if (step.object.kind !== "source") return [];
    const { value } = step.object;
    const subject = `virtual table ${value.name}`;
    const hazards: Batch["hazards"] = value.kind === "virtualTable" ? [{ code: "drop-table", subject }] : [];
    const statement = `DROP ${sourceWord(speller, value)} ${speller.quote(value.name)}`;
    return stepBatch(step, [statement]).map((batch) => ({ ...batch, hazards }));
  });
}

function buildIndex({ speller, checks, plan }: Writing, table: Table, index: Index): string[] {
  const isThere = `EXISTS (SELECT 1 FROM sqlite_master WHERE type = 'index' AND name = ${speller.engine.quoteText(index.name ?? "")})`;
  const mayFail = index.unique && plan.before.table(table.id);
  return [createIndex(speller, table, index), ...(mayFail ? [checks.require("index_built", isThere)] : [])];
}

function changeTable(writing: Writing, [old, fresh]: [Table, Table]): Batch[] {
  const { plan, speller, pool, checks } = writing;
  const wasRenamed =
    old.name !== fresh.name || underNewNames(old, fresh).some(({ name }, at) => name !== old.columns[at]?.name);
  // A constraint's name shows only in error messages. One that just follows a rename is not worth a copy of the table.
  pool.takeOn(fresh.id, ({ action, object }) => action === "rename" && object.kind !== "index" && wasRenamed);
  const steps = pool.takeOn(fresh.id, ({ object }) => object.kind !== "index");
  const hazards = fresh.columns.flatMap((column) => enumHazards(fresh.name, plan.before.column(column.id), column));
  const inPlace = alterInPlace(plan, speller, [old, fresh], steps);
  if (inPlace) return batchOf("alter", fresh.id, steps, inPlace).map((batch) => ({ ...batch, hazards }));

  writing.remade.add(fresh.id);
  const fills = steps.filter((step) => step.action === "fill");
  const coming = new Set(pool.on(fresh.id).map(({ object }) => object.id));
  const statements = [
    ...rebuildTable({ plan, speller, checks, old: { ...old, columns: underNewNames(old, fresh) }, fresh, fills }),
    ...fresh.indexes.filter(({ id }) => !coming.has(id)).flatMap((index) => buildIndex(writing, fresh, index)),
    ...standingTriggers(plan, writing.sourcesOn.get(fresh.id) ?? []).flatMap((source) => createSource(speller, source)),
  ];
  hazards.push({ code: "rewrite-table", subject: `table ${fresh.name}` });
  const lead = `Rebuild table ${fresh.name}, with its rows.`;
  return batchOf("rebuild", fresh.id, steps, statements).map((batch) => ({ ...batch, lead, hazards }));
}

/** An expression may read other tables: their new columns, and those that they are about to lose. */
function inReadingOrder(plan: ScriptPlan): [Table, Table][] {
  const rank = ([old, fresh]: [Table, Table]): number => {
    const reads = fresh.columns.some(({ id }) => plan.using.has(id));
    return old.columns.some(({ id }) => plan.lingering.has(id)) ? (reads ? 2 : 3) : Number(reads);
  };
  return keptTables(plan)
    .map((pair) => ({ pair, rank: rank(pair) }))
    .sort((first, second) => first.rank - second.rank)
    .map(({ pair }) => pair);
}

function batchesOf(writing: Writing): Batch[] {
  const { plan, speller, pool } = writing;
  const each = (steps: Step[], statements: (step: Step) => string[]): Batch[] =>
    steps.flatMap((step) => stepBatch(step, statements(step)));
  const drop = ({ object }: Step): string[] => [
    `DROP ${object.kind.toUpperCase()} ${speller.quote(object.value.name)}`,
  ];
  const dropTables = (areLate: boolean): Batch[] =>
    each(
      pool.take((step) => stepIs("drop", "table")(step) && plan.lingering.has(step.object.id) === areLate),
      drop,
    );
  // SQLite has no comments, and a foreign key comes and goes with its table.
  pool.take(
    ({ action, object: { kind, owner } }) =>
      action === "comment" || (kind === "foreignKey" && !(plan.before.table(owner.id) && plan.after.table(owner.id))),
  );
  // No statement renames an index.
  const renamedIndexes = plan.steps.filter(stepIs("rename", "index"));
  return [
    ...dropSources(writing),
    ...each(pool.take(stepIs("drop", "index")), drop),
    ...renamedIndexes.flatMap((step) => batchOf("release", step.object.id, [step], drop(step))),
    ...dropTables(false),
    ...each(pool.take(stepIs("rename", "table")), (step) =>
      step.action === "rename" && step.object.kind === "table" ? renameTable(speller, step.object.value, step.to) : [],
    ),
    ...keptTables(plan).flatMap(([old, fresh]) =>
      batchOf(
        "renameColumns",
        fresh.id,
        pool.takeOn(fresh.id, stepIs("rename", "column")),
        renameColumns(speller, old, fresh),
      ),
    ),
    ...each(pool.take(stepIs("create", "table")), ({ object }) =>
      object.kind === "table" ? [createTable(speller, object.value)] : [],
    ),
    ...inReadingOrder(plan).flatMap((pair) => changeTable(writing, pair)),
    ...dropTables(true),
    ...each(
      pool.take(({ object }) => object.kind === "index"),
      ({ object }) => {
        const table = plan.after.table(object.owner?.id ?? "");
        const index = table?.indexes.find(({ id }) => id === object.id);
        return table && index ? buildIndex(writing, table, index) : [];
      },
    ),
    ...each(pool.take(stepIs("create", "source")), ({ object }) =>
      object.kind === "source" ? createSource(speller, object.value) : [],
    ),
  ];
}

export function script(plan: ScriptPlan): BatchScript {
  const { after } = plan;
  const speller = spellerOf(sqliteEngine, after.design);
  const [pool, checks, remade] = [new StepPool(plan.steps), new Checks(speller), new Set<Id>()];
  const sourcesOn = groupBy(after.design.sources, ({ onId }) => onId);
  const batches = batchesOf({ plan, speller, pool, checks, remade, sourcesOn });
  const children = [...remade].flatMap((id) => after.relationsTo(id).map(({ tableId }) => tableId));
  const orphanChecks = [...new Set([...remade, ...children])]
    .flatMap((id) => after.table(id) ?? [])
    .flatMap((table) => checks.foreignKeysOf(table));
  // Dropping a table deletes its rows first, which would cascade. Inside a transaction this setting does nothing.
  const dropsTables = remade.size > 0 || plan.steps.some(stepIs("drop", "table"));
  const begin = [
    ...(dropsTables ? ["PRAGMA foreign_keys = OFF"] : []),
    // Some builds start with it on, and a rename then leaves foreign keys behind.
    ...(plan.steps.some(stepIs("rename", "table")) ? ["PRAGMA legacy_alter_table = OFF"] : []),
    "BEGIN IMMEDIATE",
    ...checks.opening(),
  ];
  const commit = [...orphanChecks, ...checks.verdict(), "COMMIT", ...(dropsTables ? ["PRAGMA foreign_keys = ON"] : [])];
  const terminated = (statements: string[]): string[] => statements.map((statement) => `${statement};`);
  return { begin: terminated(begin), batches, commit: terminated(commit), refusals: pool.refuseRest() };
}
