import type { Enum, Id, Table } from "@/lib/schema/model";
import { keptOf } from "../kept";
import { usualEnumName, usualModelName } from "../names";
import type { Enums } from "./columns";
import type { Models, WriteContext, WrittenModel } from "./context";
import { writeEnum } from "./enums";
import { junctionOf, mayBeJunction, type Junction } from "./junctions";
import { startModel } from "./models";
import { assignNames, type Nameable } from "./naming";
import { writeRelations } from "./relations";
import type { Selection } from "./selection";

function nameable({ mapsModels }: WriteContext, object: Table | Enum): Nameable {
  const isEnum = "values" in object;
  const verbatim = keptOf("enum", object)?.verbatim;
  const habit = mapsModels ? (isEnum ? usualEnumName : usualModelName) : undefined;
  return {
    id: object.id,
    name: object.name,
    alias: object.modelName,
    habit,
    verbatim,
    stem: isEnum ? "Enum" : "Model",
  };
}

/** The enums, and the models with their relations. */
export function writeTypes(
  context: WriteContext,
  { tables, enums: items }: Selection,
): { enums: Enums; models: Models } {
  const { typeNames, notice } = context;
  const namesOf = (objects: (Table | Enum)[]): Map<Id, string> =>
    assignNames(
      typeNames,
      objects.map((it) => nameable(context, it)),
    );
  const plain = tables.filter((table) => !mayBeJunction(table));
  const names = namesOf([...plain, ...items]);
  const enums = new Map(items.map((item) => [item.id, writeEnum(context, item, names.get(item.id) ?? "")]));
  const models = new Map<Id, WrittenModel>(
    plain.map((table) => [table.id, startModel(context, table, names.get(table.id) ?? "", enums)]),
  );

  const junctions: Junction[] = [];
  const explicit = tables.filter(mayBeJunction).filter((table) => {
    const junction = junctionOf(context, models, table);
    if (junction) junctions.push(junction);
    if (junction && [table, ...table.columns].some(({ comment }) => comment)) {
      notice(
        table.id,
        "info",
        `The comments on ${table.name} are not written, since an implicit relation has no model.`,
      );
    }
    return !junction;
  });
  const lateNames = namesOf(explicit);
  for (const table of explicit) models.set(table.id, startModel(context, table, lateNames.get(table.id) ?? "", enums));
  for (const { table, name } of models.values()) {
    if (table.junction !== "implicit") continue;
    notice(
      table.id,
      "info",
      `${table.name} is written as the model ${name}, since Prisma would build another table for an implicit relation.`,
    );
  }
  writeRelations(context, models, junctions);
  return { enums, models };
}
