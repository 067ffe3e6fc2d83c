import { javascript } from "../code/javascript";
import { present } from "../code/layout";
import { tsArray, tsCall, tsLayout, tsOptions } from "../code/typescript-layout";
import type { Link, Model } from "../orm/model";
import type { WriteContext } from "./write-context";

/** Tells the links between one pair of tables apart. */
function relationName({ ambiguous, from, forward }: Link): string | false {
  return ambiguous && javascript.string(`${from.name}.${forward}`);
}

/** What the relational query builder needs: both ends of each foreign key. A many-to-many goes through its junction. */
export function relationsOf({ names, imports, constants, view }: WriteContext, model: Model): string | undefined {
  const tableOf = ({ id }: Model): string => names.get(id) ?? "";
  const forward = model.outgoing.map((link) => {
    const settings = tsOptions({
      fields: tsArray(link.fields.map(({ name }) => `${tableOf(model)}.${name}`)),
      references: tsArray(link.references.map(({ name }) => `${tableOf(link.to)}.${name}`)),
      relationName: relationName(link),
    });
    return `${link.forward}: ${tsCall("one", tableOf(link.to), settings)}`;
  });
  const isSingle = (link: Link): boolean => link.oneToOne && !link.ambiguous;
  const back = model.incoming.map((link) => {
    if (link.oneToOne && link.ambiguous) {
      const reason = "Drizzle cannot name the far end of a one-to-one relation, so these are lists of one row or none";
      view.report("info", reason, { id: link.relation.id, label: `${model.label}.${link.back}` });
    }
    const settings = tsOptions({ relationName: relationName(link) });
    return `${link.back}: ${tsCall(isSingle(link) ? "one" : "many", tableOf(link.from), settings)}`;
  });
  if (forward.length + back.length === 0) return undefined;
  const helpers = present([
    (forward.length > 0 || model.incoming.some(isSingle)) && "one",
    !model.incoming.every(isSingle) && "many",
  ]);
  const head = `${imports.use("drizzle-orm", "relations")}(${tableOf(model)}, ({ ${helpers.join(", ")} }) => ({`;
  return `export const ${constants.claim(`${tableOf(model)} relations`)} = ${tsLayout.tall(head, [...forward, ...back], "}))")};`;
}
