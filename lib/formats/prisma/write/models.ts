import { groupBy } from "@/lib/schema/lookup";
import type { Column, Id, Table } from "@/lib/schema/model";
import { keptOf } from "../kept";
import { NameScope, usualFieldName } from "../names";
import { findAttribute, list, mainArgument, textOf, word, type Block, type Field } from "../syntax/tree";
import { writeColumn, type Enums } from "./columns";
import type { RelationField, WriteContext, WrittenModel } from "./context";
import { withDocumentId, withStorableNames } from "./collections";
import { writeKeys } from "./keys";
import { assignNames, namedBlock, withoutDuplicates } from "./naming";

/** Some defaults are open only to a key: `autoincrement()` in SQLite and MySQL, and MongoDB's `auto()`. */
function dropMisplacedDefaults(
  { provider, notice }: WriteContext,
  model: WrittenModel,
  leaders: ReadonlySet<Id>,
): void {
  let counters = 0;
  for (const { column, field } of model.columns.values()) {
    const attribute = findAttribute(field, "default");
    const value = mainArgument(attribute, "value");
    const name = value?.kind === "call" ? textOf(value) : undefined;
    const isId = model.idColumnIds.length === 1 && model.idColumnIds[0] === column.id;
    let fits = true;
    if (name === "autoincrement" && provider.id === "sqlite") fits = isId;
    if (name === "autoincrement" && provider.id === "mysql") fits = leaders.has(column.id) && ++counters === 1;
    if (name === "auto") fits = isId && field.attributes.some((it) => it.name.endsWith(".ObjectId"));
    if (fits) continue;
    field.attributes = field.attributes.filter((other) => other !== attribute);
    const message = `The default of ${model.table.name}.${column.name} is not written: on ${provider.label}, Prisma does not allow ${name}() there.`;
    notice(column.id, "warning", message);
  }
}

function writeShardKey({ provider }: WriteContext, { kept, columns, attributes }: WrittenModel): void {
  const { columnIds = [], inline } = kept.shardKey ?? {};
  const fields = columnIds
    .flatMap((id) => columns.get(id)?.field ?? [])
    .filter(({ type }) => type.arity === "required");
  if (provider.id !== "mysql" || fields.length === 0 || fields.length < columnIds.length) return;
  if (inline) fields[0]?.attributes.push({ name: "shardKey" });
  else attributes.push({ name: "shardKey", args: [{ value: list(fields.map(({ name }) => word(name))) }] });
}

/** Prisma refuses a field that has the name which an earlier field is mapped to. */
function avoidMappedNames(scope: NameScope, columns: Column[], names: Map<Id, string>): void {
  const earlier = new Set<string>();
  for (const { id, name } of columns) {
    while (earlier.has(names.get(id) ?? "")) names.set(id, scope.claim(names.get(id) ?? ""));
    earlier.add(name);
  }
}

/** A table's model with its columns and keys. Relations add their fields later. */
export function startModel(context: WriteContext, original: Table, name: string, enums: Enums): WrittenModel {
  const table =
    context.provider.id === "mongodb" ? withDocumentId(context, withStorableNames(context, original)) : original;
  const entries = withoutDuplicates(context, table.columns, (column) => `The column ${table.name}.${column.name}`).map(
    (column) => ({ column, kept: keptOf("column", column) ?? {} }),
  );
  const fieldNames = new NameScope();
  const names = assignNames(
    fieldNames,
    entries.map(({ column, kept }) => {
      const habit = context.mapsFields ? usualFieldName : undefined;
      return {
        id: column.id,
        name: column.name,
        alias: column.fieldName,
        habit,
        verbatim: kept.verbatim,
        stem: "field",
      };
    }),
  );
  avoidMappedNames(
    fieldNames,
    entries.map(({ column }) => column),
    names,
  );
  const columns = entries.map(({ column, kept }) =>
    writeColumn(context, table, column, names.get(column.id) ?? "", kept, enums),
  );
  const model: WrittenModel = {
    table,
    kept: keptOf("table", table) ?? {},
    name,
    fieldNames,
    columns: new Map(columns.map((written) => [written.column.id, written])),
    relationFields: [],
    attributes: [],
    keys: [],
    idColumnIds: [],
    ignored: false,
  };
  dropMisplacedDefaults(context, model, writeKeys(context, model));
  writeShardKey(context, model);
  return model;
}

/** Relation fields that came from a file go back among the columns where they were, and new ones go last. */
function fieldsInOrder({ importedIds }: WriteContext, { table, columns, relationFields }: WrittenModel): Field[] {
  const byRank = (a: RelationField, b: RelationField): number => (a.kept?.rank ?? 0) - (b.kept?.rank ?? 0);
  const anchorOf = ({ kept }: RelationField): Id | undefined =>
    columns.has(kept?.before ?? "") ? kept?.before : undefined;
  const placed = groupBy(relationFields.filter(({ kept }) => kept).sort(byRank), anchorOf);
  const before = (id: Id | undefined): Field[] => placed.get(id)?.map(({ field }) => field) ?? [];
  const added = relationFields.filter(({ kept }) => !kept).map(({ field }) => field);
  if (added[0] && !importedIds.has(table.id)) added[0].above = ["", ...(added[0].above ?? [])];
  return [...[...columns].flatMap(([id, { field }]) => [...before(id), field]), ...before(undefined), ...added];
}

export function finishModel(context: WriteContext, model: WrittenModel): Block {
  const { name, table, kept, ignored } = model;
  const members = fieldsInOrder(context, model);
  // Prisma refuses @ignore inside a model that is ignored as a whole.
  for (const field of ignored ? members : []) field.attributes = field.attributes.filter((it) => it.name !== "ignore");
  const attributes = ignored ? [...model.attributes, { name: "ignore" }] : model.attributes;
  return namedBlock(context, { keyword: "model", name, members, attributes }, table, kept);
}
