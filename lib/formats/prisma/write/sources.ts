import type { Id } from "@/lib/schema/model";
import type { Kept, KeptSource, ViewLink } from "../kept";
import { isIdentifier } from "../names";
import { SCALARS } from "../native-types";
import { parseSchema } from "../syntax/parser";
import {
  argument,
  fieldsOf,
  findAttribute,
  itemsOf,
  list,
  mainArgument,
  textOf,
  word,
  type Block,
  type Field,
  type Item,
} from "../syntax/tree";
import type { Enums } from "./columns";
import type { Models, WriteContext, WrittenColumn } from "./context";
import { hasKey } from "./links";
import { schemaAttribute } from "./naming";

export interface Source extends KeptSource {
  item: Item;
}

/** The imported file's blocks in order: the id of a table or enum, or a block that was kept as source. */
export function parseSources({ blocks }: Kept<"design">, notice: WriteContext["notice"]): (Id | Source)[] {
  return blocks.flatMap((entry): (Id | Source)[] => {
    if (typeof entry === "string") return [entry];
    const [item, another] = parseSchema(entry.source).value ?? [];
    if (item && !another && item.keyword !== "model" && item.keyword !== "enum") return [{ ...entry, item }];
    notice(
      undefined,
      "warning",
      `A block kept from the imported file is left out, since it is not valid: ${entry.source.slice(0, 60)}`,
    );
    return [];
  });
}

function withEnum(field: Field, enums: Enums, id: Id): Field {
  const found = enums.get(id);
  const fits = itemsOf(mainArgument(findAttribute(field, "default"), "value")).every((value) =>
    found?.values.has(textOf(value) ?? ""),
  );
  const attributes = field.attributes.filter(({ name }) => name !== "default" || (found && fits));
  return { ...field, type: { ...field.type, name: found?.block.name ?? "String" }, attributes };
}

function withColumns(field: Field, key: "fields" | "references", columns: WrittenColumn[]): Field {
  const old = argument(findAttribute(field, "relation"), key);
  const value = list(columns.map((column) => word(column.field.name)));
  const attributes = field.attributes.map((attribute) => ({
    ...attribute,
    args: attribute.args?.map((arg) => (arg.value === old ? { ...arg, value } : arg)),
  }));
  return { ...field, attributes };
}

/** Gives the model its side of a relation with a view, and returns the view's side. Nothing if the model no longer fits. */
function relink(models: Models, viewField: Field, link: ViewLink): Field | undefined {
  const model = models.get(link.tableId);
  const [holder] = parseSchema(link.source).value ?? [];
  const [field] = holder?.keyword === "model" ? fieldsOf(holder) : [];
  if (!model || !field || !isIdentifier(field.name) || (model.ignored && !findAttribute(viewField, "ignore")))
    return undefined;
  const columns = link.columns.flatMap(({ id, type }) => {
    const found = model.columns.get(id);
    return found && `${found.field.type.name} ${found.field.type.arity}` === type ? [found] : [];
  });
  if (columns.length < link.columns.length || (link.unique && !hasKey(model, columns))) return undefined;
  const { above, beside } = link.field;
  const own = { ...withColumns(field, "fields", columns), name: model.fieldNames.claim(field.name), above, beside };
  model.relationFields.push({ field: own, kept: link.field });
  return { ...withColumns(viewField, "references", columns), type: { ...viewField.type, name: model.name } };
}

/** Prisma 7 lets a view have uniques, but neither an id nor indexes. */
export function asPrisma7View(view: Block): Block {
  const convert = <Owner extends Pick<Block, "attributes">>(owner: Owner): Owner => ({
    ...owner,
    attributes: owner.attributes
      .filter(({ name }) => name !== "index")
      .map((attribute) => (attribute.name === "id" ? { ...attribute, name: "unique" } : attribute)),
  });
  return { ...convert(view), members: view.members.map(convert) };
}

/** A view or a composite type, brought up to date with the models and enums that it refers to. */
export function refreshSource(
  context: WriteContext,
  { enums: used = [], links = [] }: KeptSource,
  block: Block,
  known: { enums: Enums; models: Models; sourceNames: ReadonlySet<string>; sameProvider: boolean },
): Block {
  const members = fieldsOf(block).flatMap((original): Field[] => {
    const attributes = original.attributes.filter(({ name }) => known.sameProvider || !name.includes("."));
    const field = { ...original, attributes };
    const { name, type } = field;
    const enumId = used.find((entry) => entry.field === name)?.id;
    if (enumId) return [withEnum(field, known.enums, enumId)];
    const link = links.find(({ viewField }) => viewField === name);
    const stands =
      type.unsupported !== undefined || known.sourceNames.has(type.name) || SCALARS.some((it) => it === type.name);
    const fresh = link ? relink(known.models, field, link) : stands && field;
    if (!fresh)
      context.notice(
        link?.tableId,
        "warning",
        `${block.name}.${name} is left out, since ${type.name} has changed or gone.`,
      );
    return fresh ? [fresh] : [];
  });
  if (block.keyword === "type") return { ...block, members };
  context.previewFeatures.add("views");
  const attributes = block.attributes.filter(({ name }) => name !== "schema" || context.hasSchemas);
  return {
    ...block,
    members,
    attributes: findAttribute(block, "schema") ? attributes : [...attributes, ...schemaAttribute(context, undefined)],
  };
}
