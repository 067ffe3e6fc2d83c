import { groupBy } from "@/lib/schema/lookup";
import { keptComments } from "../comments";
import { flagOf, type KeptField } from "../kept";
import { spellingOf } from "../spelling";
import { fieldsOf, findAttribute, mainArgument, textOf, type Attribute, type Block, type Field } from "../syntax/tree";
import { isRelationField } from "./check-blocks";
import type { ReadContext } from "./context";
import type { ReadModel } from "./models";

/** One of a relation's two fields. */
export interface Side {
  block: Block;
  /** Absent in a view. */
  model: ReadModel | undefined;
  field: Field;
  attribute: Attribute | undefined;
  relationName: string | undefined;
  label: string;
  kept: KeptField;
}

function sidesOf(context: ReadContext, block: Block, model: ReadModel | undefined): Side[] {
  const sides: Side[] = [];
  let before: string | undefined;
  // Only relation fields are ranked, so that a new column changes no relation and reopens none for review.
  let rank = fieldsOf(block).filter((field) => isRelationField(context, field.type.name)).length;
  for (const field of fieldsOf(block).toReversed()) {
    before = model?.columns.get(field.name)?.column.id ?? before;
    if (!isRelationField(context, field.type.name)) continue;
    rank -= 1;
    const attribute = findAttribute(field, "relation");
    // A field that points at an ignored model has to be ignored, so that says nothing of its own.
    const isImplied = findAttribute(context.types.get(field.type.name) ?? block, "ignore");
    const ignored = flagOf(findAttribute(field, "ignore") && !isImplied);
    sides.push({
      block,
      model,
      field,
      attribute,
      relationName: textOf(mainArgument(attribute, "name")),
      label: `${block.name}.${field.name}`,
      kept: { ...keptComments(field), name: field.name, before, rank, args: spellingOf(attribute), ignored },
    });
  }
  return sides.reverse();
}

/** Matches each relation field with its opposite. */
export function pairRelationFields(context: ReadContext, models: ReadonlyMap<string, ReadModel>): [Side, Side][] {
  const sides = [...context.types.values()]
    .filter(({ name }) => isRelationField(context, name))
    .flatMap((block) => sidesOf(context, block, models.get(block.name)));
  const groups = groupBy(sides, ({ block, field, relationName }) =>
    JSON.stringify([[block.name, field.type.name].sort(), relationName]),
  );
  return [...groups.values()].flatMap((group): [Side, Side][] => {
    const [first, second, third] = group;
    if (!first) return [];
    const other = first.field.type.name;
    if (!second) {
      const named = first.relationName === undefined ? "" : ` with @relation(${JSON.stringify(first.relationName)})`;
      const fix = `Add a field of type ${first.block.name}[] or ${first.block.name}?${named} to ${other}.`;
      context.problem(first.field, `The relation ${first.label} has no opposite field. ${fix}`);
    } else if (third || second.block.name !== other) {
      const labels = group.slice(0, 4).map(({ label }) => label);
      const fix = 'Give each pair of fields its own name, as in @relation("name").';
      context.problem((third ?? second).field, `The relations ${labels.join(", ")} are ambiguous. ${fix}`);
    } else return [[first, second]];
    return [];
  });
}
