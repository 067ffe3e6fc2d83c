import {
  getMultiplicities,
  isEndpointManySide,
  type Ref,
  type RefEndpoint,
  type Table as DbmlTable,
} from "@dbml/parse";
import { isUnique } from "@/lib/schema/keys";
import type { Column, Table } from "@/lib/schema/model";
import { freeName } from "@/lib/schema/naming";
import type { Place } from "@/lib/schema/outcome";
import { actionNamed } from "../actions";
import { flag, targetIn, type DesignBuilder } from "../design-builder";

interface End {
  table: Table;
  columns: Column[];
  many: boolean;
}

/** The parser lists the inline refs of a table's own columns, and not those that its partials bring. */
export function refsOfPartials(declared: readonly DbmlTable[], merged: readonly DbmlTable[]): Ref[] {
  const own = new Set(declared.flatMap(({ fields }) => fields));
  return merged.flatMap(({ name: tableName, schemaName, fields }) =>
    fields
      .filter((field) => !own.has(field))
      .flatMap(({ name, inline_refs }) =>
        inline_refs.map((ref): Ref => {
          const [here = "*", there = "1"] = getMultiplicities(ref.relation) ?? [];
          const holder = { schemaName, tableName, fieldNames: [name], relation: here, token: ref.token };
          return { name: null, schemaName: null, endpoints: [{ ...ref, relation: there }, holder], token: ref.token };
        }),
      ),
  );
}

function readEnd(
  builder: DesignBuilder,
  { tableName, schemaName, fieldNames, relation }: RefEndpoint,
  place: Place,
): End | undefined {
  const table = builder.findTable(tableName, schemaName ?? undefined);
  if (!table) builder.error(place, `This relation is left out, because there is no table ${tableName}.`);
  const columns = table && builder.requireColumns(table, fieldNames, place);
  return table && columns && { table, columns, many: isEndpointManySide(relation) };
}

function isPrimaryKey({ table, columns }: End): boolean {
  const key = table.primaryKey?.columnIds ?? [];
  return key.length === columns.length && columns.every(({ id }) => key.includes(id));
}

/** Named as dbdiagram's own SQL export names it. */
function addJunction(builder: DesignBuilder, ends: [End, End]): void {
  const wanted = ends.map(({ table }) => table.name).join("_");
  let name = wanted;
  for (let number = 2; builder.findTable(name); number++) name = `${wanted}${number}`;
  const junction = builder.addTable(name);
  junction.junction = "implicit";
  for (const { table, columns } of ends) {
    const keys = columns.map((column) =>
      builder.addColumn(junction, {
        name: freeName(`${table.name}_${column.name}`, junction.columns),
        type: column.type,
        nullable: false,
        forRelation: true,
      }),
    );
    builder.addRelation(junction, keys, targetIn(table, columns));
  }
  builder.setPrimaryKey(junction, junction.columns);
}

export function readRef(builder: DesignBuilder, ref: Ref, place: Place): void {
  const [first, second] = ref.endpoints.map((endpoint) => readEnd(builder, endpoint, place));
  if (!first || !second) return;
  if (first.many && second.many) return addJunction(builder, [first, second]);

  // In a one-to-one DBML gives the foreign key to the second end, but generators and people often write it first.
  const firstHolds = first.many || (!second.many && isPrimaryKey(second) && !isPrimaryKey(first));
  const [{ table, columns, many }, target] = firstHolds ? [first, second] : [second, first];
  const { columnIds } = builder.addRelation(table, columns, targetIn(target.table, target.columns), {
    name: ref.name ?? undefined,
    comment: ref.note?.value,
    onDelete: actionNamed(ref.onDelete),
    onUpdate: actionNamed(ref.onUpdate),
    unenforced: flag(ref.inactive),
  });
  if (!many && !isUnique(table, columnIds)) builder.addUnique(table, columns);
}
