import type { Enum } from "@/lib/schema/model";
import { writeComments } from "../comments";
import { keptOf } from "../kept";
import { NameScope } from "../names";
import { writeMap } from "../spelling";
import type { WriteContext, WrittenEnum } from "./context";
import { assignNames, namedBlock, withoutDuplicates } from "./naming";

export function writeEnum(context: WriteContext, item: Enum, name: string): WrittenEnum {
  const values = withoutDuplicates(context, item.values, (value) => `The value ${value.name} of ${item.name}`);
  const names = assignNames(
    new NameScope(),
    values.map((value) => ({ ...value, alias: value.fieldName, habit: undefined, stem: "value" })),
  );
  const named = values.map((value) => [names.get(value.id) ?? value.name, value] as const);
  const members = named.map(([valueName, value]) => {
    const kept = keptOf("enumValue", value);
    return {
      name: valueName,
      ...writeComments(value.comment, kept),
      attributes: writeMap(valueName, value.name, kept?.map),
    };
  });
  const block = namedBlock(
    context,
    { keyword: "enum", name, members, attributes: [] },
    item,
    keptOf("enum", item) ?? {},
  );
  return { block, values: new Map(named) };
}
