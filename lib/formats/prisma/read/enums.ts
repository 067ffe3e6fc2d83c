import { PRIMARY_STORE_ID } from "@/lib/schema/create";
import type { Enum, EnumValue } from "@/lib/schema/model";
import { keep } from "../kept";
import type { Block } from "../syntax/tree";
import type { ReadContext } from "./context";
import { readBlockNaming, readNaming, type Habits } from "./naming";

export interface ReadEnum {
  item: Enum;
  /** By their names in the schema. */
  values: ReadonlyMap<string, EnumValue>;
}

export function readEnum(context: ReadContext, block: Block, habits: Habits): ReadEnum {
  if (!context.provider.enums) context.problem(block, `Prisma has no enums on ${context.provider.label}.`);
  const { name, alias, comment, namespaceId, kept } = readBlockNaming(context, block, habits);
  const id = context.newId("enum", namespaceId ?? "", name);
  const values = new Map(
    block.members.map((member): [string, EnumValue] => {
      const value = readNaming(member);
      return [
        member.name,
        {
          id: context.newId(id, value.name),
          name: value.name,
          fieldName: value.alias,
          comment: value.comment,
          formats: keep("enumValue", value.kept),
        },
      ];
    }),
  );
  const names = { name, modelName: alias, comment };
  const formats = keep("enum", kept);
  return {
    item: { id, storeId: PRIMARY_STORE_ID, namespaceId, ...names, values: [...values.values()], formats },
    values,
  };
}
