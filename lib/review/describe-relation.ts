import { noCase } from "change-case";
import pluralize from "pluralize";
import { cardinalityOf, isForeignKey } from "@/lib/schema/keys";
import { columnNames, targetTableId, type Lookup } from "@/lib/schema/lookup";
import type { Relation } from "@/lib/schema/model";
import { crossesStores, nestingOf } from "@/lib/schema/stores";
import { listInWords } from "./words";

interface Noun {
  one: string;
  many: string;
}

/** English endings go only on names in Latin letters. */
function nounOf(name: string): Noun {
  const words = noCase(name) || name;
  if (!/[a-z]{2}$/.test(words)) return { one: `${words} row`, many: `${words} rows` };
  const one = pluralize.singular(words);
  const many = pluralize.plural(one);
  return { one, many: many === one ? `${one} rows` : many };
}

function withArticle(noun: string): string {
  const vowelSound = /^([aeio]|u(?!s[aeu]|ni|ti|r[il]|ui)|hour)/.test(noun) && !/^(one\b|eu)/.test(noun);
  return `${vowelSound ? "an" : "a"} ${noun}`;
}

function nounOfTable(lookup: Lookup, id: string): Noun {
  const table = lookup.table(id);
  return nounOf(table ? (table.modelName ?? table.name) : "deleted table");
}

function nounOfTarget(lookup: Lookup, { target }: Relation): Noun {
  return target.kind === "table" ? nounOfTable(lookup, target.tableId) : nounOf(target.name);
}

/** `author_id` to `users` plays a role that the table's name does not tell. */
function roleOf(lookup: Lookup, relation: Relation, target: Noun): string | undefined {
  const [name, another] = columnNames(lookup, relation.columnIds);
  if (name === undefined || another !== undefined) return undefined;
  const role = noCase(name).replace(/(^| )(id|uuid|key|fk)$/, "");
  return role.length < 2 || target.one.replaceAll(" ", "").endsWith(role.replaceAll(" ", "")) ? undefined : role;
}

function belonging(lookup: Lookup, relation: Relation, row: Noun, target: Noun): string {
  const { optional, oneToOne } = cardinalityOf(lookup, relation);
  const role = roleOf(lookup, relation, target);
  const other = targetTableId(relation) === relation.tableId ? "another" : "one";
  const single = oneToOne ? `, and ${withArticle(target.one)} has at most one ${row.one}` : "";
  return `Each ${row.one} ${optional ? "may belong" : "belongs"} to ${other} ${target.one}${role ? ` (${role})` : ""}${single}.`;
}

function deletion(lookup: Lookup, relation: Relation, row: Noun, target: Noun): string {
  const { oneToOne } = cardinalityOf(lookup, relation);
  const deleting = `Deleting ${withArticle(target.one)}`;
  const below = targetTableId(relation) === relation.tableId;
  const rows = oneToOne ? row.one : row.many;
  const its = below ? `the ${rows} under it` : `its ${rows}`;
  const columns = listInWords(columnNames(lookup, relation.onDeleteColumnIds ?? relation.columnIds));
  switch (nestingOf(lookup, relation) === "embedded" ? "cascade" : relation.onDelete) {
    case "cascade":
      return `${deleting} deletes ${its}.`;
    case "setNull":
      return `${deleting} keeps ${its} and clears ${columns}.`;
    case "setDefault":
      return `${deleting} keeps ${its} and resets ${columns} to the default.`;
    case "restrict":
    case "noAction":
      return `${deleting} is refused while it has ${oneToOne ? withArticle(rows) : rows}${below ? " under it" : ""}.`;
  }
}

function keeping(lookup: Lookup, relation: Relation, row: Noun, target: Noun): string[] {
  const nesting = nestingOf(lookup, relation);
  if (nesting === "embedded") return [`Each ${row.one} is stored inside its ${target.one}.`];
  if (isForeignKey(lookup, relation)) return [];
  const cause = crossesStores(lookup, relation)
    ? "no foreign key reaches another store"
    : "the database has no foreign key";
  return [
    `The application must keep this: ${cause}.`,
    ...(nesting ? [`The ${row.many} are a subcollection of their ${target.one}.`] : []),
  ];
}

/** "Each order belongs to one customer. Deleting a customer deletes its orders." */
export function describeRelation(lookup: Lookup, relation: Relation): string {
  const row = nounOfTable(lookup, relation.tableId);
  const target = nounOfTarget(lookup, relation);
  return [
    belonging(lookup, relation, row, target),
    deletion(lookup, relation, row, target),
    ...keeping(lookup, relation, row, target),
    ...(relation.snapshot ? [`Each ${row.one} keeps its own copy of what it needs from the ${target.one}.`] : []),
  ].join(" ");
}
