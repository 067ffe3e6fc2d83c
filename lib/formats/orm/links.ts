import pluralize from "pluralize";
import { isUnique } from "@/lib/schema/keys";
import { groupBy } from "@/lib/schema/lookup";
import type { Id, Relation } from "@/lib/schema/model";
import { wordsOf } from "../code/cases";
import { keptOf } from "../prisma/kept";
import { isDefaulted } from "./fields";
import type { Field, Link, ManyToMany, Model, Named } from "./model";

/** Nothing where a table or a column of the relation has no model or field. */
export function linkOf(
  relation: Relation,
  models: ReadonlyMap<Id, Model>,
  fieldsOf: (ids: readonly Id[]) => Field[] | undefined,
): Link | undefined {
  const { target, columnIds } = relation;
  if (target.kind !== "table") return undefined;
  const [from, to] = [models.get(relation.tableId), models.get(target.tableId)];
  const [fields, references] = [fieldsOf(columnIds), fieldsOf(target.columnIds)];
  if (!from || !to || !fields || fields.length !== references?.length) return undefined;
  return {
    relation,
    from,
    to,
    fields,
    references,
    enforced: !relation.unenforced,
    optional: fields.some(({ column }) => column.nullable),
    oneToOne: isUnique(from.table, columnIds),
    ambiguous: from === to,
    forward: "",
    back: "",
  };
}

/** Each column of the foreign key, with the column that it points at. */
export function pairsOf({ fields, references }: Link): [own: Field, referenced: Field][] {
  return fields.map((field, at) => [field, references[at] ?? field]);
}

export function isSameFields(left: readonly Field[], right: readonly Field[]): boolean {
  return left.length === right.length && left.every((field, at) => field === right[at]);
}

const phrase = (name: string): string => wordsOf(name).join(" ");

/** What one of the model's rows is called, whatever the class had to be named. */
export function rowWords({ table }: Pick<Model, "table">): string {
  return phrase(table.modelName ?? "") === "unnamed" ? singular(phrase(table.name)) : phrase(table.modelName ?? "");
}

/** English rules would add an `s` to a word in any script. */
const singular = (words: string): string => (/[a-z]{2}$/.test(words) && pluralize.singular(words)) || words;
export const plural = (words: string): string => (/[a-z]$/.test(words) ? pluralize.plural(words) : `${words} list`);

/** What the foreign key calls its target: `author_id` gives `author`. */
function roleOf({ fields, to }: Link): string {
  const column = fields.at(-1)?.column;
  const words = phrase(column?.fieldName ?? column?.name ?? "");
  const role = words.replace(/ (id|uuid|code|key|fk|ref)$|^(id|fk) /, "");
  if (role !== words) return role;
  return fields.length === 1 && / (by|to)$|^parent$/.test(words) ? words : rowWords(to);
}

function backChoices(link: Link, isRepeated: boolean): [string, ...string[]] {
  const role = roleOf(link);
  const rows = link.oneToOne ? rowWords(link.from) : plural(rowWords(link.from));
  if (link.from === link.to && role.startsWith("parent"))
    return [link.oneToOne ? "child" : "children", `${role} ${rows}`];
  const qualified = `${role} ${rows}`;
  return isRepeated && role !== rowWords(link.to) ? [qualified] : [rows, qualified, `related ${rows}`];
}

/** A table that joins two others, and needs nothing else to make a row. */
function junctionLinks({ table, outgoing, fields }: Model): [Link, Link] | undefined {
  const [first, second, third] = outgoing;
  if (!first || !second || third || first.oneToOne || second.oneToOne) return undefined;
  const joining = [...first.fields, ...second.fields];
  if (new Set(joining).size < joining.length) return undefined;
  const isFilled = (field: Field): boolean => joining.includes(field) || field.column.nullable || isDefaulted(field);
  const ids = joining.map(({ id }) => id);
  const looksLikeOne = fields.length === joining.length || (isUnique(table, ids) && fields.every(isFilled));
  return table.junction || (looksLikeOne && !first.optional && !second.optional) ? [first, second] : undefined;
}

/** A name that the relation had in a Prisma schema. */
function keptName({ relation }: Link, side: "forward" | "back"): string | undefined {
  return keptOf("relation", relation)?.[side]?.name;
}

function addManyToMany(junction: Model, [first, second]: [Link, Link]): void {
  const nameOf = (near: Link, far: Link): string => {
    const kept = junction.table.junction === "implicit" ? keptName(near, "back") : undefined;
    const role = roleOf(far);
    const rows = plural(
      /(ed|ing| by| to)$/.test(role) && role !== rowWords(far.to) ? `${role} ${rowWords(far.to)}` : role,
    );
    return near.to.members.claim(kept ?? rows, `${rows} via ${rowWords(junction)}`);
  };
  const [name, inverse] = [nameOf(first, second), nameOf(second, first)];
  const sides: ManyToMany[] = [
    { name, inverse, near: first, far: second, owns: true },
    { name: inverse, inverse: name, near: second, far: first, owns: false },
  ];
  for (const side of sides) side.near.to.manyToMany.push(side);
}

/** Puts the links on their models and names both ends. Fields have their names already, and so win any clash. */
export function attachLinks(models: readonly Model[], links: readonly Link[]): void {
  for (const group of groupBy(links, ({ from, to }) => JSON.stringify([from.id, to.id].sort())).values()) {
    for (const link of group) link.ambiguous ||= group.length > 1;
  }
  for (const link of links) {
    const [role, target] = [roleOf(link), rowWords(link.to)];
    const longer = role === target ? `${role} ref` : `${role} ${target}`;
    link.forward = link.from.members.claim(keptName(link, "forward") ?? role, longer);
    link.from.outgoing.push(link);
    link.to.incoming.push(link);
  }
  for (const model of models) {
    const joined = junctionLinks(model);
    if (joined) addManyToMany(model, joined);
  }
  for (const group of groupBy(links, ({ from, to }) => JSON.stringify([from.id, to.id])).values()) {
    for (const link of group) {
      const kept = link.from.table.junction === "implicit" ? undefined : keptName(link, "back");
      const [first, ...others] = backChoices(link, group.length > 1 || link.from === link.to);
      link.back = link.to.members.claim(kept ?? first, first, ...others);
    }
  }
}

/** A junction with no column but its two foreign keys, which nothing else points at. */
export function isBareJunction(model: Model): boolean {
  const joined = junctionLinks(model);
  const width = joined ? joined[0].fields.length + joined[1].fields.length : 0;
  return !!joined && model.fields.length === width && model.incoming.length === 0;
}

/** How a notice names a link. */
export const linkLabel = ({ relation, from, forward }: Link): Named => ({
  id: relation.id,
  label: `${from.label}.${forward}`,
});
