import type { Column, Table } from "@/lib/schema/model";
import { passingName, underNewNames } from "../../ddl/migrate/batches";
import { renamedValues } from "../../ddl/migrate/enum-values";
import { constraintName, referencesClause } from "../../ddl/write/clauses";
import { type Speller, words } from "../../ddl/write/speller";
import type { ScriptPlan, Step } from "../../migration";
import { columnDefinition } from "../statements";

/** A name that differs only in case counts as taken, by the table itself. */
export function renameTable({ quote }: Speller, table: Table, to: string): string[] {
  const stops = table.name.toLowerCase() === to.toLowerCase() ? [passingName(table, "old"), to] : [to];
  return stops.map((name, at) => `ALTER TABLE ${quote(stops[at - 1] ?? table.name)} RENAME TO ${quote(name)}`);
}

/** One at a time, so a column whose name another one needs steps aside first. */
export function renameColumns({ quote }: Speller, old: Table, fresh: Table): string[] {
  const targets = underNewNames(old, fresh);
  const moves = old.columns.flatMap((column, at) => {
    const to = targets[at]?.name ?? column.name;
    return to === column.name ? [] : [{ column, to }];
  });
  const claimants = new Map(moves.map(({ column, to }) => [to.toLowerCase(), column]));
  const isInTheWay = (column: Column): boolean => (claimants.get(column.name.toLowerCase()) ?? column) !== column;
  const nameMeanwhile = (column: Column): string => (isInTheWay(column) ? passingName(column, "old") : column.name);
  return [
    ...moves.map(({ column }) => [column.name, nameMeanwhile(column)]),
    ...moves.map(({ column, to }) => [nameMeanwhile(column), to]),
  ]
    .filter(([from, to]) => from !== to)
    .map(([from, to]) => `ALTER TABLE ${quote(fresh.name)} RENAME COLUMN ${quote(from)} TO ${quote(to)}`);
}

/** `ADD COLUMN` writes no row, so it takes only a column whose value in the old rows is a constant that fits. */
function canBeAdded({ nullable, default: value, generated }: Column): boolean {
  if (generated) return nullable && !generated.stored;
  return value ? value.kind === "literal" : nullable;
}

/** The statements that make these changes to a table, if `ALTER TABLE` can make them all. */
export function alterInPlace(
  plan: ScriptPlan,
  speller: Speller,
  [old, fresh]: [Table, Table],
  steps: readonly Step[],
): string[] | undefined {
  const alter = `ALTER TABLE ${speller.quote(fresh.name)}`;
  const names = new Map(underNewNames(old, fresh).map(({ id, name }) => [id, name]));
  const links = steps.flatMap(({ action, object }) =>
    action === "create" && object.kind === "foreignKey" ? [object.value] : [],
  );
  const isNewAndEmpty = (id: string): boolean =>
    !plan.before.column(id) && !plan.after.column(id)?.default && !plan.after.column(id)?.generated;
  if (!links.every(({ columnIds }) => columnIds.length === 1 && columnIds.every(isNewAndEmpty))) return undefined;
  if (fresh.columns.some((column) => renamedValues(plan.before.column(column.id), column).size > 0)) return undefined;

  const [additions, drops]: [string[], string[]] = [[], []];
  for (const { action, object } of steps) {
    if (action === "create" && object.kind === "foreignKey") continue;
    if (object.kind !== "column" || plan.rebuilt.has(object.id) || plan.using.has(object.id)) return undefined;
    if (action === "drop") drops.push(`${alter} DROP COLUMN ${speller.quote(names.get(object.id))}`);
    else if (action === "create" && canBeAdded(object.value)) {
      const references = links
        .filter(({ columnIds }) => columnIds[0] === object.id)
        .map((link) => words(constraintName(speller, link), referencesClause(speller, link)));
      additions.push(words(`${alter} ADD COLUMN`, columnDefinition(speller, fresh, object.value), ...references));
    } else return undefined;
  }
  return [...additions, ...drops];
}
