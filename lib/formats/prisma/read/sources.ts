import type { Lookup } from "@/lib/schema/lookup";
import { isExactKey } from "../exact-key";
import { flagOf, type KeptSource, type ViewLink } from "../kept";
import { printSchema } from "../syntax/printer";
import { argument, fieldsOf, itemsOf, type Item } from "../syntax/tree";
import type { ReadContext } from "./context";
import type { ReadEnum } from "./enums";
import { columnNamed } from "./keys";
import type { Side } from "./pairs";
import type { ModelSide } from "./relations";

export function readViewLink(context: ReadContext, lookup: Lookup, view: Side, side: ModelSide): ViewLink {
  const named = itemsOf(argument(side.attribute, "fields") ?? argument(view.attribute, "references"));
  const columns = named
    .flatMap((item) => columnNamed(context, side.model, item) ?? [])
    .map(({ column, field }) => ({ id: column.id, type: `${field.type.name} ${field.type.arity}` }));
  const table = lookup.table(side.model.table.id) ?? side.model.table;
  const members = [{ ...side.field, above: undefined, beside: undefined }];
  return {
    viewField: view.field.name,
    tableId: table.id,
    field: side.kept,
    source: printSchema([{ keyword: "model", name: side.block.name, members, attributes: [] }]),
    columns,
    unique: flagOf(
      isExactKey(
        table,
        columns.map(({ id }) => id),
      ),
    ),
  };
}

/** Keeps a block that the design has no place for, with the ids of what it refers to. */
export function keepSource(
  context: ReadContext,
  item: Item,
  enums: ReadonlyMap<string, ReadEnum>,
  links: ViewLink[] | undefined,
): KeptSource {
  const source = printSchema([item]);
  if (item.keyword !== "view" && item.keyword !== "type") return { source };
  if (item.keyword === "type" && context.provider.id !== "mongodb") {
    context.problem(item, `Prisma has composite types such as ${item.name} only on MongoDB.`);
  }
  const message =
    item.keyword === "view"
      ? `The view ${item.name} is kept for Prisma only, since the file does not hold its query.`
      : `The composite type ${item.name} is kept for Prisma only. Fields of this type are shown as JSON.`;
  context.notice(item, "info", message);
  const used = fieldsOf(item).flatMap(({ name, type }) => {
    const found = enums.get(type.name);
    return found ? [{ field: name, id: found.item.id }] : [];
  });
  return { source, enums: used.length > 0 ? used : undefined, links };
}
