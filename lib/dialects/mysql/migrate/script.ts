import { groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Id, Relation, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import type { Engine } from "../../ddl/engine";
import { batchOf, keptTables, sourceWord, stepBatch } from "../../ddl/migrate/batches";
import { orphansOf } from "../../ddl/migrate/probes";
import { stepIs, StepPool, type StepTest } from "../../ddl/migrate/step-pool";
import { alterSequence, createSequence, foreignKeyDefinition } from "../../ddl/write/clauses";
import { createSource } from "../../ddl/write/script";
import { type Speller, spellerOf } from "../../ddl/write/speller";
import type { Batch, BatchScript, ScriptPlan, Step } from "../../migration";
import { alterTable, createTable } from "../statements";
import { COPYING, metadataMethod } from "./alter-table";
import { nameAfterRenaming } from "./clauses";
import { withoutTableCharset } from "./normalise";
import { changeTable, type Writing } from "./table-change";
import { computedStatement, faultInOptions } from "./table-options";

/** The foreign keys that both designs have, and that are dropped and added again. No statement renames one. */
function remadeLinks({ before, after, rebuilt }: ScriptPlan): Set<Id> {
  const isRemade = ({ id, name, tableId }: Relation): boolean => {
    const [from = "", to = ""] = [before, after].map((lookup) => lookup.table(tableId)?.name);
    return rebuilt.has(id) || nameAfterRenaming(name, "_ibfk_", from, to) !== after.relation(id)?.name;
  };
  return new Set(before.design.relations.filter(isRemade).map(({ id }) => id));
}

function linksByTable(lookup: Lookup, isChosen: (id: Id) => boolean): [Table, Relation[]][] {
  const groups = groupBy(
    lookup.design.relations.filter(({ id }) => isChosen(id)),
    ({ tableId }) => lookup.table(tableId),
  );
  return [...groups].flatMap(([table, relations]) => (table ? [[table, relations]] : []));
}

function dropLinks({ plan, speller, pool }: Writing, remade: ReadonlySet<Id>): Batch[] {
  return linksByTable(plan.before, (id) => remade.has(id)).flatMap(([table, relations]) => {
    const steps = pool.takeOn(table.id, stepIs("drop", "foreignKey"));
    const clauses = relations.map(({ name }) => `DROP FOREIGN KEY ${speller.quote(name)}`);
    const lead =
      steps.length < relations.length ? `Drop the foreign keys of table ${table.name} that get new names.` : undefined;
    return batchOf("unlink", table.id, steps, [
      alterTable(speller, table, [...clauses, ...metadataMethod({ plan, speller }, table)]),
    ]).map((batch) => ({
      ...batch,
      lead,
    }));
  });
}

const unchecked = (sql: string): string[] => ["SET FOREIGN_KEY_CHECKS = 0", sql, "SET FOREIGN_KEY_CHECKS = 1"];

/**
 * A foreign key is added in place only if the server does not check the rows, so a query without locks does that.
 * Plain SQL has no way to raise an error, but a setting that is given a wrong value does, and quotes the value.
 */
function refuseOrphans(speller: Speller, table: Table, { name, columnIds, target }: Relation): string[] {
  const { engine, lookup, quote } = speller;
  const names = (ids: readonly Id[]): string[] => ids.map((id) => speller.columns([id]));
  const [parent, keys] =
    target.kind === "table"
      ? [quote(lookup.table(target.tableId)?.name), names(target.columnIds)]
      : [[target.namespace ?? [], target.name].flat().map(quote).join("."), target.columns.map(quote)];
  const complaint = engine.quoteText(`rows of ${table.name} break foreign key ${name}`);
  return [
    `SELECT count(*) INTO @orphans FROM ${orphansOf(speller.name(table), names(columnIds), parent, keys)}`,
    `SET SESSION sql_mode = IF(@orphans > 0, ${complaint}, @@sql_mode)`,
  ];
}

function addLinks({ plan, speller, pool, comingLinks }: Writing): Batch[] {
  return linksByTable(plan.after, (id) => comingLinks.has(id)).flatMap(([table, relations]) => {
    const steps = pool.takeOn(table.id, ({ object }) => object.kind === "foreignKey" && comingLinks.has(object.id));
    const hasRows = !!plan.before.table(table.id);
    const clauses = relations.map((relation) => `ADD ${foreignKeyDefinition(speller, relation)}`);
    if (hasRows && plan.online) {
      const statement = alterTable(speller, table, [...clauses, ...metadataMethod({ plan, speller }, table)]);
      const checks = relations.flatMap((relation) => refuseOrphans(speller, table, relation));
      return batchOf("link", table.id, steps, [...unchecked(statement), ...checks]);
    }
    const statement = alterTable(speller, table, hasRows ? [...clauses, COPYING] : clauses);
    // As in the schema file, a new table may refer to one that is not there yet.
    const isUnchecked = !hasRows && relations.some(({ target }) => target.kind === "external");
    const statements = isUnchecked ? unchecked(statement) : [statement];
    const hazards: Batch["hazards"] = hasRows ? [{ code: "rewrite-table", subject: `table ${table.name}` }] : [];
    return batchOf("link", table.id, steps, statements).map((batch) => ({ ...batch, hazards }));
  });
}

function statementsOf(speller: Speller, step: Step): string[] {
  const { kind, value, owner } = step.object;
  if (step.action === "drop") {
    return [`DROP ${kind === "source" ? sourceWord(speller, value) : kind.toUpperCase()} ${speller.quote(value.name)}`];
  }
  if (step.action === "rename") return [`RENAME TABLE ${speller.quote(value.name)} TO ${speller.quote(step.to)}`];
  if (kind === "source") return createSource(speller, value);
  if (kind === "sequence") return [(step.action === "create" ? createSequence : alterSequence)(speller, value)];
  if (kind === "table") {
    return [
      createTable(speller, { ...value, columns: value.columns.map((column) => withoutTableCharset(value, column)) }),
    ];
  }
  const sequence =
    kind === "column" && value.default?.kind === "sequence" && speller.lookup.sequence(value.default.sequenceId);
  if (!sequence) return [];
  const head = speller.engine.quoteText(`DO SETVAL(${speller.name(sequence)}, `);
  return computedStatement(
    `(SELECT CONCAT(${head}, COALESCE(MAX(${speller.quote(value.name)}), 0), ')') FROM ${speller.name(owner)})`,
  );
}

function refusalsOfTables(plan: ScriptPlan): BatchScript["refusals"] {
  return keptTables(plan).flatMap(([old, fresh]) => {
    const isRenamed = (id: Id): boolean =>
      plan.before.column(id)?.name !== (plan.after.column(id) ?? plan.before.column(id))?.name;
    const reason = idsInSql(old.partitionBy).some(isRenamed)
      ? "a column that it is partitioned by cannot be renamed. Remove the partitioning in a migration of its own"
      : faultInOptions(old, fresh);
    return reason ? [{ object: { kind: "table", id: fresh.id, value: fresh }, reason }] : [];
  });
}

/** DDL commits by itself, so there is no transaction: only settings for the session, which are put back at the end. */
function settingsFor({ steps, online }: ScriptPlan): Pick<BatchScript, "begin" | "commit"> {
  const settings = new Map([["lock_wait_timeout", online ? "2" : "10"]]);
  // Otherwise a value that does not fit is cut, and a null in a required column becomes zero, with only a warning.
  const isStrict = steps.some(({ action }) => action === "convert" || action === "fill" || action === "setNullable");
  // Otherwise a zero in a column that starts to count becomes the next number.
  const startsCounting = steps.some(
    ({ action, object }) =>
      action === "create" && object.kind === "default" && object.value.default?.kind === "autoIncrement",
  );
  const modes = [isStrict ? "STRICT_TRANS_TABLES" : [], startsCounting ? "NO_AUTO_VALUE_ON_ZERO" : []].flat();
  if (modes.length > 0) settings.set("sql_mode", `CONCAT_WS(',', NULLIF(@@sql_mode, ''), '${modes.join()}')`);
  if (steps.some(({ object: { owner } }) => owner && "columns" in owner && owner.options?.systemVersioning))
    settings.set("system_versioning_alter_history", "KEEP");
  return {
    begin: ["SET NAMES utf8mb4;", ...[...settings].map(([name, value]) => `SET SESSION ${name} = ${value};`)],
    commit: [...settings.keys()].map((name) => `SET SESSION ${name} = DEFAULT;`),
  };
}

export function script(engine: Engine, plan: ScriptPlan): BatchScript {
  const { before, after, lingering } = plan;
  const speller = spellerOf(engine, after.design);
  const pool = new StepPool(plan.steps);
  const remade = remadeLinks(plan);
  const comingLinks = new Set(
    after.design.relations.map(({ id }) => id).filter((id) => remade.has(id) || !before.relation(id)),
  );
  const writing = { plan, speller, pool, comingLinks };
  const each = (test: StepTest): Batch[] =>
    pool.take(test).flatMap((step) => stepBatch(step, statementsOf(speller, step)));
  const isEarly = ({ object }: Step): boolean => !lingering.has(object.id);
  const isKnown = ({ object }: Step): boolean => object.kind !== "source" || !!sourceWord(speller, object.value);

  // The engine has no place for these comments, and renames these foreign keys by itself.
  pool.take(stepIs("comment", "source", "sequence", "foreignKey", "check"));
  pool.take((step) => stepIs("rename", "foreignKey")(step) && !remade.has(step.object.id));
  pool.take((step) => stepIs("create", "index")(step) && !before.table(step.object.owner?.id ?? ""));
  const opening = [
    ...each(
      (step) => stepIs("drop", "source")(step) && isKnown(step) && (isEarly(step) || plan.rebuilt.has(step.object.id)),
    ),
    ...dropLinks(writing, remade),
    ...each((step) => stepIs("drop", "table")(step) && isEarly(step)),
    ...each(stepIs("rename", "table")),
    ...each(stepIs("create", "sequence")),
    ...each(stepIs("alterCounter", "sequence")),
    ...each(stepIs("create", "table")),
    // An expression for existing rows may call one.
    ...each(
      ({ action, object }) => action === "create" && object.kind === "source" && object.value.kind === "function",
    ),
  ];
  const catchUps = each(stepIs("catchUp", "column"));
  const changes = keptTables(plan).map((pair) => changeTable(writing, pair));
  const places = new Map<Step | undefined, number>(plan.steps.map((step, at) => [step, at]));
  const placeOf = ({ place }: { place: Step | undefined }): number => places.get(place) ?? plan.steps.length;
  const batches = [
    ...opening,
    ...changes.flatMap(({ renames }) => renames),
    ...changes.flatMap(({ early }) => early),
    ...changes
      .flatMap(({ fills }) => fills)
      .sort((first, second) => placeOf(first) - placeOf(second))
      .flatMap((fill) => fill.batches),
    ...changes.flatMap(({ late }) => late),
    ...catchUps,
    ...each((step) => stepIs("drop", "source", "table", "sequence")(step) && isKnown(step)),
    ...addLinks(writing),
    ...each(stepIs("create", "source")),
  ];
  return { ...settingsFor(plan), batches, refusals: [...refusalsOfTables(plan), ...pool.refuseRest()] };
}
