import { LIMITS } from "@/lib/schema/kinds";
import { SCALARS } from "../native-types";
import { isIdentifier } from "../names";
import {
  argument,
  fieldsOf,
  findAttribute,
  mainArgument,
  mappedName,
  textOf,
  type Attribute,
  type Block,
  type Located,
} from "../syntax/tree";
import type { ReadContext, Reporter } from "./context";

/** Each attribute's arguments. The first may go without its key. */
const FIELD_ATTRIBUTES = new Map([
  ["id", ["", "map", "length", "sort", "clustered"]],
  ["unique", ["", "map", "length", "sort", "clustered", "where"]],
  ["default", ["value", "map"]],
  ["updatedAt", []],
  ["map", ["name"]],
  ["relation", ["name", "fields", "references", "onDelete", "onUpdate", "map"]],
  ["ignore", []],
  ["shardKey", []],
]);
const BLOCK_ATTRIBUTES = new Map([
  ["id", ["fields", "name", "map", "clustered"]],
  ["unique", ["fields", "name", "map", "clustered", "where"]],
  ["index", ["fields", "name", "map", "clustered", "where", "type"]],
  ["fulltext", ["fields", "map"]],
  ["map", ["name"]],
  ["schema", ["map"]],
  ["ignore", []],
  ["shardKey", ["fields"]],
]);
const REPEATABLE = ["@@unique", "@@index", "@@fulltext"];

/** Reports each item whose key an earlier one has. */
function checkDistinct<T extends Located>(
  { problem }: Reporter,
  items: T[],
  keyOf: (item: T) => string,
  describe: (item: T, earlier: T) => string,
): void {
  const seen = new Map<string, T>();
  for (const item of items) {
    const earlier = seen.get(keyOf(item));
    if (earlier) problem(item, describe(item, earlier));
    else seen.set(keyOf(item), item);
  }
}

function checkAttributes(context: ReadContext, attributes: Attribute[], sign: "@" | "@@", inEnum: boolean): void {
  const known = sign === "@" ? FIELD_ATTRIBUTES : BLOCK_ATTRIBUTES;
  for (const attribute of attributes) {
    const { name, args = [] } = attribute;
    if (sign === "@" && !inEnum && name.startsWith(`${context.sourceName}.`)) continue;
    const keys = inEnum && name !== "map" && name !== "schema" ? undefined : known.get(name);
    if (!keys) {
      context.problem(attribute, `${sign}${name} is not an attribute that Prisma knows here.`);
      continue;
    }
    const seen = new Set<string>();
    for (const { key = keys[0] ?? "", value } of args) {
      if (key === "") context.problem(value, `This argument of ${sign}${name} is not expected without a name.`);
      else if (!keys.includes(key)) context.problem(value, `${sign}${name} has no argument "${key}".`);
      else if (seen.has(key)) context.problem(value, `${sign}${name} has its argument "${key}" twice.`);
      seen.add(key);
    }
    const isNaming = name === "map" || name === "schema";
    const text = isNaming ? mainArgument(attribute, keys[0] ?? "") : argument(attribute, "map");
    if ((isNaming || text) && text?.kind !== "string") {
      context.problem(text ?? attribute, `${sign}${name} needs a name in double quotes.`);
    }
  }
  const once = attributes.filter(({ name }) => !REPEATABLE.includes(sign + name));
  const keyOf = ({ name }: Attribute): string => name.split(".")[0] ?? name;
  checkDistinct(context, once, keyOf, (attribute) => `${sign}${keyOf(attribute)} can be given only once.`);
}

function checkBlock(context: ReadContext, block: Block): void {
  const inEnum = block.keyword === "enum";
  for (const node of [block, ...block.members]) {
    if (isIdentifier(node.name)) continue;
    context.problem(node, `"${node.name}" is not a name: start with a letter, then use letters, digits and "_".`);
  }
  checkDistinct(
    context,
    block.members,
    ({ name }) => name,
    ({ name }) => `${block.name} already has ${inEnum ? "a value" : "a field"} named ${name}.`,
  );
  checkAttributes(context, block.attributes, "@@", inEnum);
  for (const member of block.members) checkAttributes(context, member.attributes, "@", inEnum);

  for (const { name, type } of fieldsOf(block)) {
    if (type.unsupported !== undefined || context.types.has(type.name) || SCALARS.some((it) => it === type.name))
      continue;
    const meant = SCALARS.find((scalar) => scalar.toLowerCase() === type.name.toLowerCase());
    const cause = meant ? `Did you mean ${meant}?` : "It is not built in, and no model or enum has that name.";
    context.problem(type, `The type ${type.name} of ${block.name}.${name} is unknown. ${cause}`);
  }
  if (block.keyword !== "model") return;

  const columns = fieldsOf(block).filter((field) => !isRelationField(context, field.type.name));
  const excess = columns[LIMITS.columnsPerTable];
  if (excess) context.problem(excess, `${block.name} has more than ${LIMITS.columnsPerTable} columns, the limit.`);
  const named = [...new Map(columns.map((field) => [field.name, field])).values()];
  checkDistinct(context, named, mappedName, (field, earlier) => {
    return `${block.name}.${field.name} and ${earlier.name} are both mapped to the column ${mappedName(field)}.`;
  });
}

export function isRelationField({ types }: ReadContext, typeName: string): boolean {
  const keyword = types.get(typeName)?.keyword;
  return keyword === "model" || keyword === "view";
}

export function schemaNameOf(block: Block): string | undefined {
  return textOf(mainArgument(findAttribute(block, "schema"), "map"));
}

/** Checks all that can be judged before the design is built: names, types and the form of attributes. */
export function checkBlocks(context: ReadContext, blocks: Block[]): void {
  checkDistinct(
    context,
    blocks,
    ({ name }) => name,
    ({ name }, earlier) => `The name ${name} is taken by an earlier ${earlier.keyword}.`,
  );
  for (const block of blocks) checkBlock(context, block);

  const models = [...context.types.values()].filter(({ keyword }) => keyword === "model");
  checkDistinct(
    context,
    models,
    (model) => `${schemaNameOf(model)}\0${mappedName(model)}`,
    (model, earlier) => `${model.name} and ${earlier.name} are both mapped to the table ${mappedName(model)}.`,
  );
}
