import type { Lookup } from "@/lib/schema/lookup";
import type { Id, Index, IndexPart, Key, SqlText, Table } from "@/lib/schema/model";
import { readComments } from "../comments";
import { readPredicate } from "../expressions";
import { METHOD_NAMES, operatorClassOf } from "../index-methods";
import { flagOf, keep, type Kept } from "../kept";
import { isSame, spellingOf } from "../spelling";
import { printValue } from "../syntax/printer";
import { argument, findAttribute, itemsOf, mainArgument, textOf, type Attribute, type Value } from "../syntax/tree";
import type { ReadContext } from "./context";
import { siteOf, type ReadColumn, type ReadModel } from "./models";

const KEY_ATTRIBUTES = ["id", "unique", "index", "fulltext"];

type KeptPart = NonNullable<Kept<"key">["parts"]>[number];

/** The column that a list of fields names, or nothing after reporting why not. */
export function columnNamed(
  context: ReadContext,
  model: ReadModel,
  item: Value,
  name = textOf(item),
): ReadColumn | undefined {
  const found = item.kind === "word" || item.kind === "call" ? model.columns.get(name ?? "") : undefined;
  if (found) return found;
  const isRelation = item.kind === "word" && model.block.members.some((member) => member.name === name);
  const cause = isRelation
    ? `${model.block.name}.${name} is a relation. Name the fields that hold its key instead.`
    : `${model.block.name} has no field ${printValue(item).slice(0, 80)}.`;
  context.problem(item, cause);
  return undefined;
}

/** `options` is a field in a list, or the attribute itself where it stands on the field. */
function readPart(
  context: ReadContext,
  columnId: Id,
  path: string,
  options: Pick<Attribute, "args"> | undefined,
): { part: IndexPart; kept: KeptPart } {
  const [sort, length, ops] = ["sort", "length", "ops"].map((key) => argument(options, key));
  if (sort && !["Asc", "Desc"].includes(textOf(sort) ?? "")) context.problem(sort, "The sort order is Asc or Desc.");
  const prefixLength = length && Number(textOf(length));
  if (length && !Number.isSafeInteger(prefixLength)) context.problem(length, "The length is a whole number.");
  const raw = ops?.kind === "call" ? textOf(mainArgument(ops, "")) : undefined;
  const settings = {
    descending: flagOf(textOf(sort) === "Desc"),
    prefixLength,
    operatorClass: raw ?? (ops && operatorClassOf(textOf(ops) ?? "")),
  };
  const part: IndexPart = path
    ? { kind: "expression", sql: [{ kind: "column", id: columnId }, path], ...settings }
    : { kind: "column", columnId, ...settings };
  return { part, kept: { id: columnId, args: spellingOf(options), rawOps: flagOf(raw) } };
}

function readParts(context: ReadContext, model: ReadModel, attribute: Attribute): ReturnType<typeof readPart>[] {
  const items = itemsOf(mainArgument(attribute, "fields"));
  if (items.length === 0) context.problem(attribute, `@@${attribute.name} needs a list of fields.`);
  const seen = new Set<string>();
  return items.flatMap((item) => {
    // In MongoDB an index can reach into a composite type: address.city.
    const text = textOf(item) ?? "";
    const name = context.provider.id === "mongodb" ? (text.split(".")[0] ?? text) : text;
    const found = columnNamed(context, model, item, name);
    if (found && seen.has(text)) context.problem(item, `@@${attribute.name} names ${text} twice.`);
    seen.add(text);
    return found
      ? readPart(context, found.column.id, text.slice(name.length), item.kind === "call" ? item : undefined)
      : [];
  });
}

function readMethod(context: ReadContext, attribute: Attribute): string | undefined {
  if (attribute.name === "fulltext") return "fulltext";
  const type = argument(attribute, "type");
  const method = textOf(type)?.toLowerCase();
  if (!type || method === "btree") return undefined;
  if (!METHOD_NAMES.has(method ?? "")) context.problem(type, `${printValue(type)} is not a type of index.`);
  return method;
}

function readWhere(context: ReadContext, lookup: Lookup, model: ReadModel, value: Value): SqlText | undefined {
  const site = siteOf(context, lookup, model.table, value);
  const sql = readPredicate(site, value, (name) => model.columns.get(name)?.column);
  if (!sql) context.problem(value, `"where" takes raw("...") or conditions on the fields of ${model.block.name}.`);
  return sql;
}

/** Any key or index, as an index. `inline` is the field that the attribute stands on. */
function readIndex(
  context: ReadContext,
  lookup: Lookup,
  model: ReadModel,
  attribute: Attribute,
  inline?: ReadColumn,
): Index {
  const parts = inline ? [readPart(context, inline.column.id, "", attribute)] : readParts(context, model, attribute);
  const isKey = attribute.name === "id" || attribute.name === "unique";
  const [map, name, clustered] = ["map", "name", "clustered"].map((key) => textOf(argument(attribute, key)));
  const where = argument(attribute, "where");
  const args = spellingOf(attribute);
  const comments = readComments(attribute);
  // A primary key has no place in the design for the order or the length of its parts.
  const keptParts = parts
    .filter(({ kept }) => kept.args && (!inline || kept.args.some((key) => key === "sort" || key === "length")))
    .map(({ part, kept }) =>
      attribute.name === "id" ? { ...kept, descending: part.descending, length: part.prefixLength } : kept,
    );
  const id = context.newId(model.table.id, attribute.name, ...parts.map(({ kept }) => kept.id));
  if (keptParts.some((part) => "length" in part && (part.descending || part.length))) {
    const message = `The order and length of the fields in ${model.block.name}'s id are kept for Prisma only, not for SQL.`;
    context.notice(attribute, "warning", message, id);
  }
  return {
    id,
    name: map ?? (isKey ? undefined : name),
    comment: comments.comment,
    parts: parts.map(({ part }) => part),
    unique: flagOf(isKey),
    method: readMethod(context, attribute),
    where: where && readWhere(context, lookup, model, where),
    options: clustered !== undefined && context.provider.id === "sqlserver" ? { clustered } : undefined,
    formats: keep("key", {
      ...comments.kept,
      block: flagOf(isKey && !inline && parts.length === 1),
      bare: flagOf(!inline && mainArgument(attribute, "fields")?.kind !== "list"),
      args: isSame(args, [""]) ? undefined : args,
      clientName: isKey ? name : undefined,
      where: where && printValue(where),
      parts: keptParts.length > 0 ? keptParts : undefined,
    }),
  };
}

function asKey({ id, name, comment, parts, options, formats }: Index): Key {
  const columnIds = parts.flatMap((part) => (part.kind === "column" ? [part.columnId] : []));
  return { id, name, comment, columnIds, options, formats };
}

function isPlainUnique({ unique, where, parts }: Index): boolean {
  return !!unique && !where && parts.every((part) => part.kind === "column" && !part.descending && !part.prefixLength);
}

function readShardKey(context: ReadContext, model: ReadModel): Kept<"table">["shardKey"] {
  const inline = [...model.columns.values()].find(({ field }) => findAttribute(field, "shardKey"));
  if (inline) return { columnIds: [inline.column.id], inline: true };
  const items = itemsOf(mainArgument(findAttribute(model.block, "shardKey"), "fields"));
  const columnIds = items.flatMap((item) => columnNamed(context, model, item)?.column.id ?? []);
  return columnIds.length > 0 ? { columnIds } : undefined;
}

/** The table's keys and indexes, and what is kept of the table once they are known. */
export function readKeys(
  context: ReadContext,
  lookup: Lookup,
  model: ReadModel,
): Pick<Table, "primaryKey" | "uniques" | "indexes" | "formats"> {
  const { block, table } = model;
  const declared = [
    ...[...model.columns.values()].flatMap((inline) =>
      inline.field.attributes.map((attribute) => ({ attribute, inline })),
    ),
    ...block.attributes.map((attribute) => ({ attribute, inline: undefined })),
  ]
    .filter(({ attribute }) => KEY_ATTRIBUTES.includes(attribute.name))
    .map(({ attribute, inline }) => ({ attribute, index: readIndex(context, lookup, model, attribute, inline) }));
  const [primary, second] = declared.filter(({ attribute }) => attribute.name === "id");
  if (second)
    context.problem(second.attribute, `${block.name} has two ids. Use @@id([a, b]) for a key of several fields.`);
  const others = declared.filter(({ attribute }) => attribute.name !== "id").map(({ index }) => index);
  const uniques = others.filter((index) => index.unique);

  const required = new Set(
    [...model.columns.values()]
      .filter(({ field }) => field.type.arity === "required" && field.type.unsupported === undefined)
      .map(({ column }) => column.id),
  );
  const hasKey = declared.some(({ index }) => index.unique && asKey(index).columnIds.every((id) => required.has(id)));
  const ignored = findAttribute(block, "ignore");
  if (!hasKey && !ignored) {
    context.notice(
      block,
      "warning",
      `${block.name} has no id or required unique, so it will be written with @@ignore.`,
      table.id,
    );
  }
  const isMixed = uniques.some(isPlainUnique) && !uniques.every(isPlainUnique);
  return {
    primaryKey: primary && asKey(primary.index),
    uniques: uniques.filter(isPlainUnique).map(asKey),
    indexes: others.filter((index) => !isPlainUnique(index)),
    formats: keep("table", {
      ...model.kept,
      // A model that was ignored for want of a key stops being so when it gets one.
      ignored: flagOf(ignored && hasKey),
      uniqueOrder: isMixed ? uniques.map(({ id }) => id) : undefined,
      shardKey: readShardKey(context, model),
    }),
  };
}
