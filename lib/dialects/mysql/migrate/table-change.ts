import type { Column, Id, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { batchOf, passingName, underNewNames } from "../../ddl/migrate/batches";
import { enumHazards, renamedValues, valueRenaming } from "../../ddl/migrate/enum-values";
import { stepIs, type StepPool } from "../../ddl/migrate/step-pool";
import type { Speller } from "../../ddl/write/speller";
import type { Batch, ScriptPlan, Step } from "../../migration";
import { alterTable, checkInColumn, columnDefault } from "../statements";
import { alterStatements, metadataMethod } from "./alter-table";
import { columnIdsOf, indexesAtRisk, keysOf } from "./clauses";
import { conversion, isAssignable, isLong } from "./conversion";

export interface Writing {
  plan: ScriptPlan;
  speller: Speller;
  pool: StepPool;
  /** The foreign keys that are added at the end, which includes those that are only renamed. */
  comingLinks: ReadonlySet<Id>;
}

/** A table's batches, by when they run. Every table finishes one stage before any starts the next. */
export interface TableChange {
  renames: Batch[];
  early: Batch[];
  fills: { place: Step | undefined; batches: Batch[] }[];
  late: Batch[];
}

/** The SQL for the new values of the columns that `MODIFY` cannot convert. Each is filled beside the old one. */
function shadowValues({ plan, speller }: Writing, fresh: Table, steps: readonly Step[]): Map<Id, string> {
  const converted = new Set(steps.filter(stepIs("convert", "column")).map(({ object }) => object.id));
  const values = new Map<Id, string>();
  for (const column of fresh.columns) {
    const [old, using, name] = [plan.before.column(column.id), plan.using.get(column.id), speller.quote(column.name)];
    if (!old || column.generated) continue;
    const isVirtual = old.generated && !old.generated.stored;
    const own = valueRenaming(speller.engine, old, column, name) ?? (isVirtual ? name : undefined);
    const viaText =
      converted.has(column.id) && !isAssignable(speller.engine, old, column) ? `CONCAT(${name})` : undefined;
    const value = using !== undefined && converted.has(column.id) ? `(${using})` : (viaText ?? own);
    if (value !== undefined) values.set(column.id, value);
  }
  return values;
}

/** What stands on these columns, and cannot outlive them. */
function dependantsOf(table: Table, columnIds: Iterable<Id>): Id[] {
  const gone = new Set(columnIds);
  const uses = (ids: Id[]): boolean => ids.some((id) => gone.has(id));
  const computed: Id[] = [];
  for (const { id, generated } of table.columns) {
    if (!uses(idsInSql(generated?.sql))) continue;
    gone.add(id);
    computed.push(id);
  }
  const [keys, checks] = [
    keysOf(table).filter((key) => uses(columnIdsOf(key))),
    table.checks.filter(({ sql }) => uses(idsInSql(sql))),
  ];
  return [...computed, ...[...keys, ...checks].map(({ id }) => id)];
}

/** MySQL will not rename a column that an expression names. Such objects go with the rename, and come back later. */
function inTheWayOfRenames(speller: Speller, old: Table, renamedIds: Id[]): Set<Id> {
  if (speller.engine.id !== "mysql" || renamedIds.length === 0) return new Set();
  const isRenamed = (id: Id): boolean => renamedIds.includes(id);
  const plain = keysOf(old).filter(
    (key) =>
      !columnIdsOf(key).some((id) => old.columns.find((column) => column.id === id)?.generated && !isRenamed(id)) &&
      (key.kind !== "index" || key.value.parts.every(({ kind }) => kind === "column")),
  );
  const untouched = new Set(plain.map(({ id }) => id));
  return new Set(dependantsOf(old, renamedIds).filter((id) => !untouched.has(id)));
}

function without(table: Table, ids: ReadonlySet<Id>): Table {
  const rest = <Item extends { id: Id }>(items: Item[]): Item[] => items.filter(({ id }) => !ids.has(id));
  const { columns, uniques, indexes, checks } = table;
  return { ...table, columns: rest(columns), uniques: rest(uniques), indexes: rest(indexes), checks: rest(checks) };
}

/** Renames come alone: a copy of the table cannot rename a foreign key's column, and on their own they are instant. */
function renameColumns(writing: Writing, old: Table, fresh: Table): { batches: Batch[]; renamed: Table } {
  const { plan, speller, pool } = writing;
  const columns = underNewNames(old, fresh);
  const moved = old.columns.flatMap((column, at) =>
    columns[at]?.name === column.name ? [] : [{ column, to: columns[at]?.name }],
  );
  const obstacles = inTheWayOfRenames(
    speller,
    old,
    moved.map(({ column }) => column.id),
  );
  const from = { ...old, name: fresh.name };
  const clearing =
    obstacles.size > 0
      ? alterStatements({ plan, speller, from, to: without(from, obstacles), remade: new Set(), shadows: new Map() })
          .statements
      : [];
  const clauses = moved
    .filter(({ column }) => !obstacles.has(column.id))
    .map(({ column, to }) => `RENAME COLUMN ${speller.quote(column.name)} TO ${speller.quote(to)}`);
  const statements = [
    ...clearing,
    ...(clauses.length > 0 ? [alterTable(speller, fresh, [...clauses, ...metadataMethod(writing, old)])] : []),
  ];
  const steps = pool.takeOn(fresh.id, stepIs("rename", "column"));
  return {
    batches: batchOf("renameColumns", fresh.id, steps, statements),
    renamed: without({ ...from, columns }, obstacles),
  };
}

/** The table while rows are filled: the old one, with room for the new values. */
function withRoom(
  { plan, speller }: Writing,
  old: Table,
  fresh: Table,
  shadows: ReadonlyMap<Id, Column>,
  nullFills: ReadonlySet<Id>,
): Table {
  const bare = (column: Column): Column => ({ ...column, nullable: true, default: undefined, touchedBy: undefined });
  // The value for the nulls is one of the new type.
  const columns = old.columns.map((column) => {
    const later = nullFills.has(column.id) && !shadows.has(column.id) ? plan.after.column(column.id) : undefined;
    if (!later || !conversion(speller.engine, column, later)) return column;
    return { ...bare(column), type: later.type, collation: later.collation, options: later.options };
  });
  fresh.columns.forEach((column, at) => {
    const isPlain =
      !column.generated && column.default?.kind !== "autoIncrement" && !checkInColumn(speller, fresh, column);
    if (plan.before.column(column.id) || !(isPlain || plan.using.has(column.id))) return;
    const place = columns.findIndex(({ id }) => id === fresh.columns[at - 1]?.id) + 1;
    columns.splice(place || (at && columns.length), 0, plan.using.has(column.id) ? bare(column) : column);
  });
  return { ...old, columns: [...columns, ...[...shadows.values()].map(bare)] };
}

function update({ quote }: Speller, table: Table, name: string, value: string, onlyNulls: boolean): string {
  // A column that is set to itself is not stamped with the time of the migration.
  const stamped = table.columns.filter((column) => column.touchedBy && column.name !== name);
  const assignments = [
    `${quote(name)} = ${value}`,
    ...stamped.map((column) => `${quote(column.name)} = ${quote(column.name)}`),
  ];
  return `UPDATE ${quote(table.name)} SET ${assignments.join(", ")}${onlyNulls ? ` WHERE ${quote(name)} IS NULL` : ""}`;
}

export function changeTable(writing: Writing, [old, fresh]: [Table, Table]): TableChange {
  const { plan, speller, pool } = writing;
  const renamesValues = fresh.columns.some((column) => renamedValues(plan.before.column(column.id), column).size > 0);
  const isRelinked = plan.after.relationsFrom(fresh.id).some(({ id }) => writing.comingLinks.has(id));
  if (pool.on(fresh.id).length === 0 && !renamesValues && !isRelinked)
    return { renames: [], early: [], fills: [], late: [] };

  const { batches: renames, renamed } = renameColumns(writing, old, fresh);
  const values = shadowValues(writing, fresh, pool.on(fresh.id));
  const shadowed = fresh.columns.filter(({ id }) => values.has(id));
  const shadows = new Map(
    shadowed.map((column) => [column.id, { ...column, id: `${column.id}/shadow`, name: passingName(column, "new") }]),
  );
  const fillSteps = pool.takeOn(fresh.id, stepIs("fill", "column")).filter((step) => step.action === "fill");
  const nullFills = new Set(fillSteps.filter(({ rows }) => rows === "null").map(({ object }) => object.id));
  const isRead = old.columns.some(({ id }) => plan.lingering.has(id));
  const isStaged = fillSteps.length + shadows.size > 0 || isRead;
  const halfway = isStaged ? withRoom(writing, renamed, fresh, shadows, nullFills) : renamed;
  const inHalfway = new Set(halfway.columns.map(({ id }) => id));
  const added = pool.takeOn(
    fresh.id,
    (step) =>
      isStaged &&
      stepIs("create", "column")(step) &&
      inHalfway.has(step.object.id) &&
      !plan.rebuilt.has(step.object.id),
  );
  const room = alterStatements({ plan, speller, from: renamed, to: halfway, remade: new Set(), shadows: new Map() });
  const roomLead = added.length > 0 ? undefined : `Make room for the new values in table ${fresh.name}.`;

  const fills: TableChange["fills"] = shadowed.map(({ id, name }) => ({
    place: undefined,
    batches: batchOf(
      "convert",
      id,
      [],
      [update(speller, halfway, shadows.get(id)?.name ?? name, values.get(id) ?? "", false)],
    ).map((batch) => ({
      ...batch,
      lead: `Work out the new values of column ${fresh.name}.${name} beside the old ones.`,
    })),
  }));
  for (const step of fillSteps) {
    const { id, value: column } = step.object;
    const value = step.using === undefined ? columnDefault(speller, column) : `(${step.using})`;
    const statements = value
      ? [update(speller, halfway, shadows.get(id)?.name ?? column.name, value, step.rows === "null")]
      : [];
    fills.push({ place: shadows.has(id) ? undefined : step, batches: batchOf("fill", id, [step], statements) });
  }

  const steps = pool.takeOn(fresh.id, ({ object }) => object.kind !== "foreignKey");
  const remade = new Set(dependantsOf(halfway, shadows.keys()).filter((id) => !shadows.has(id)));
  for (const { object } of steps) if (plan.rebuilt.has(object.id)) remade.add(object.id);
  // The server chose the length of these keys for the old type.
  const resized = new Set(
    steps.flatMap((step) => (step.action === "convert" && isLong(step.before) ? step.object.id : [])),
  );
  for (const key of keysOf(halfway)) if (columnIdsOf(key).some((id) => resized.has(id))) remade.add(key.id);
  const earlier = new Set(keysOf(halfway).map(({ id }) => id));
  const linkIds = new Set(plan.after.relationsFrom(fresh.id).map(({ id }) => id));
  const isComing = (id: Id): boolean =>
    linkIds.has(id) ? writing.comingLinks.has(id) : remade.has(id) || !earlier.has(id);
  for (const id of indexesAtRisk(plan, fresh, isComing)) remade.add(id);
  const { statements, copies } = alterStatements({ plan, speller, from: halfway, to: fresh, remade, shadows });
  const hazards = fresh.columns.flatMap((column) => enumHazards(fresh.name, plan.before.column(column.id), column));
  if (copies) hazards.push({ code: "rewrite-table", subject: `table ${fresh.name}` });
  const lead = steps.length > 0 ? undefined : `Bring the definition of table ${fresh.name} up to date.`;
  const final = batchOf("alter", fresh.id, steps, statements).map((batch) => ({ ...batch, lead, hazards }));
  if (!isStaged) return { renames, early: final, fills, late: [] };
  const early = batchOf("prepare", fresh.id, added, room.statements).map((batch) => ({ ...batch, lead: roomLead }));
  return { renames, early, fills, late: final };
}
