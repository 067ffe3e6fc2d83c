import { addColumn } from "@/lib/schema/edits/columns";
import { changeTable, combine, type Edit } from "@/lib/schema/edits/edit";
import { addTable } from "@/lib/schema/edits/tables";
import { lookupOf, targetTableId } from "@/lib/schema/lookup";
import type { Design, Id, Table } from "@/lib/schema/model";
import { freeName, rowName } from "@/lib/schema/naming";
import { noCase } from "change-case";
import { addedId, columnName } from "../conventions/convention";
import { followAnswers } from "../conventions/standing";

/** The two tables that a table does nothing but join. */
export function sidesOf(design: Design, table: Table): [Table, Table] | undefined {
  const lookup = lookupOf(design);
  const links = lookup.relationsFrom(table.id);
  const [first, second, third] = links.flatMap((link) => lookup.table(targetTableId(link) ?? "") ?? []);
  const linkIds = links.flatMap(({ columnIds }) => columnIds);
  const key = table.primaryKey?.columnIds ?? [];
  const keyedByLinks = key.length === linkIds.length && key.every((id) => linkIds.includes(id));
  return first && second && !third && keyedByLinks ? [first, second] : undefined;
}

/** Makes a junction a table in its own right: it gets an id, and the pair that was its key stays unique. */
export function junctionEntity(tableId: Id): Edit {
  return (design) => {
    const table = lookupOf(design).table(tableId);
    const sides = table && sidesOf(design, table);
    const sample = addTable(addedId({ id: tableId }, "own key"))(design).tables.at(-1)?.columns[0];
    if (!sides || !sample || !table.primaryKey) return design;
    const key = { ...sample, name: freeName(sample.name, table.columns) };
    const pair = { id: addedId(table, "pair"), columnIds: table.primaryKey.columnIds };
    const [first, second] = sides.map((side) => noCase(rowName(side)));
    const primaryKey = { ...table.primaryKey, columnIds: [key.id] };
    return combine(
      changeTable(tableId, ({ columns, uniques, purpose, lifecycle }) => ({
        junction: undefined,
        purpose: purpose ?? `The link between one ${first} and one ${second}.`,
        lifecycle: lifecycle ?? "Made when the two are linked, and deleted with either.",
        columns: [key, ...columns],
        primaryKey,
        uniques: [...uniques, pair],
      })),
      followAnswers(new Set([tableId])),
    )(design);
  };
}

export function orderedJunction(table: Table): Edit {
  return (design) => {
    const name = columnName(design, "position");
    if (table.columns.some((column) => column.name === name)) return design;
    const comment = "The link's place in its list, counted from 0.";
    return addColumn(table.id, addedId(table, "position"), { name, type: { kind: "integer" }, comment })(design);
  };
}
