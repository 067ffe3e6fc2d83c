import type { Index, Key, Relation } from "@/lib/schema/model";
import { lostRelation, reportUnheld } from "../features";
import type { Losses } from "../losses";
import { takesRandomUuid } from "./fields";
import type { Field, Link, Model, View } from "./model";

type Test<Item> = [what: string, has: (item: Item) => unknown];

const anyPart =
  (has: (part: Index["parts"][number]) => unknown) =>
  ({ parts }: Index): boolean =>
    parts.some(has);

/** Without one of these an index would mean something else, or fail to build, so it is left out whole. */
const INDEX_ESSENTIALS = {
  indexes: ["indexes", Boolean],
  partialIndexes: ["partial indexes", (index) => index.where],
  expressionIndexes: ["indexes on expressions", anyPart((part) => part.kind === "expression")],
  indexMethods: ["indexes that are not B-trees", (index) => index.method],
  operatorClasses: ["indexes with operator classes", anyPart((part) => part.operatorClass)],
  prefixLengths: ["indexes on a column's prefix", anyPart((part) => part.prefixLength)],
} satisfies Record<string, Test<Index>>;

const INDEX_DETAILS = {
  indexOrder: ["descending order in indexes", anyPart((part) => part.descending)],
  indexNulls: ["NULLS FIRST and NULLS LAST in indexes", anyPart((part) => part.nulls)],
  indexCollations: ["collations in indexes", anyPart((part) => part.collation)],
  indexInclude: ["included columns in indexes", (index) => index.include],
  indexNullsNotDistinct: ["NULLS NOT DISTINCT on indexes", (index) => index.nullsNotDistinct],
} satisfies Record<string, Test<Index>>;

const KEY_DETAILS = {
  keyDeferral: ["deferral of keys", (key) => key.deferral],
  keyInclude: ["included columns in keys", (key) => key.include],
  keyNullsNotDistinct: ["NULLS NOT DISTINCT on keys", (key) => key.nullsNotDistinct],
} satisfies Record<string, Test<Key>>;

const RELATION_DETAILS = {
  foreignKeys: ["foreign keys", (relation) => !relation.unenforced],
  compositeForeignKeys: ["constraints of composite foreign keys", (it) => !it.unenforced && it.columnIds.length > 1],
  onUpdate: ["ON UPDATE actions", (relation) => !relation.unenforced && relation.onUpdate !== "noAction"],
  setDefault: ["SET DEFAULT", ({ onDelete, onUpdate }) => [onDelete, onUpdate].includes("setDefault")],
  relationDeferral: ["deferral of foreign keys", (relation) => relation.deferral],
  matchFull: ["MATCH FULL", (relation) => relation.matchFull],
  partialSetNull: ["SET NULL on only some columns of a foreign key", (relation) => relation.onDeleteColumnIds],
  notValid: ["NOT VALID on foreign keys", (relation) => relation.notValid],
} satisfies Record<string, Test<Relation>>;

const FIELD_DETAILS = {
  alwaysIdentity: [
    "GENERATED ALWAYS on a counter",
    ({ column: { default: value } }) => value?.kind === "identity" && value.always,
  ],
  identityOptions: [
    "the start, step and bounds of a counter",
    ({ column: { default: value } }) =>
      value?.kind === "identity" &&
      ((value.start ?? "1") !== "1" || (value.increment ?? "1") !== "1" || (value.min ?? value.max ?? value.cycle)),
  ],
  randomUuids: ["UUIDs that the application makes, which your code must supply", takesRandomUuid],
  generators: [
    "ids from generators such as cuid or UUID version 7, which your code must supply",
    (field) => field.column.default?.kind === "application" && !takesRandomUuid(field),
  ],
  touchedByApplication: [
    "the time of the last update, which your code must set",
    ({ column }) => column.touchedBy === "application",
  ],
  touchedByDatabase: ["ON UPDATE CURRENT_TIMESTAMP", ({ column }) => column.touchedBy === "database"],
} satisfies Record<string, Test<Field>>;

/** Those that `reportUnheld` looks for. */
const GENERAL = ["namespaces", "sequences", "checks", "exclusions", "generated", "collations"] as const;
/** Every tool has a place for these, or they are looked for here in more detail. */
const SETTLED = ["stores", "comments", "fieldNames", "modelNames", "keyOptions", "relationOptions"] as const;
const INDEXING = ["indexOptions", "indexOrder", "indexMethods"] as const;

export type Feature =
  | "uniques"
  | (typeof GENERAL)[number]
  | keyof (typeof INDEX_ESSENTIALS & typeof INDEX_DETAILS & typeof KEY_DETAILS)
  | keyof (typeof RELATION_DETAILS & typeof FIELD_DETAILS);

/** Says what the tool has no place for, and takes the indexes that it cannot hold off their models. */
export function dropUnheld(view: View, losses: Losses): void {
  const { tool, lookup } = view;
  const held = new Set<string | false>(tool.holds(view.dialect.id));
  const lacks = <Item>(tests: Record<string, Test<Item>>, item: Item): string[] =>
    Object.entries(tests).flatMap(([feature, [what, has]]) => (!held.has(feature) && has(item) ? [what] : []));
  const lose = (whats: string[], id: string, name: string): void => {
    for (const what of whats) losses.add("warning", `${tool.label} has no place for ${what}`, { id, name });
  };
  const loseLink = ({ relation }: Link): void => {
    const whats = lacks(RELATION_DETAILS, relation);
    lose(held.has("foreignKeys") ? whats : whats.slice(0, 1), relation.id, lostRelation(lookup.design, relation).name);
  };
  const loseParts = (model: Model): void => {
    const { table, label } = model;
    const keys = [...(table.primaryKey ? [table.primaryKey] : []), ...table.uniques];
    for (const key of keys) lose(lacks(KEY_DETAILS, key), key.id, `${label}.${key.name}`);
    for (const key of held.has("uniques") ? [] : table.uniques) lose(["uniques"], key.id, `${label}.${key.name}`);
    const rules = [...keys, ...table.checks, ...table.indexes, ...model.outgoing.map(({ relation }) => relation)];
    for (const { id, name } of rules.filter(({ comment }) => comment)) {
      losses.add("info", `${tool.label} has no place for comments on constraints and indexes`, {
        id,
        name: `${label}.${name}`,
      });
    }
    for (const field of model.fields) lose(lacks(FIELD_DETAILS, field), field.id, field.label);
    model.indexes = model.indexes.filter(({ source }) => {
      const essential = lacks(INDEX_ESSENTIALS, source).slice(0, 1);
      lose(essential.length ? essential : lacks(INDEX_DETAILS, source), source.id, `${label}.${source.name}`);
      return essential.length === 0;
    });
  };

  const design = { ...lookup.design, tables: view.models.map(({ table }) => table) };
  reportUnheld(design, tool.label, [...SETTLED, ...INDEXING, ...GENERAL.filter((name) => held.has(name))], losses);
  for (const model of view.models) {
    loseParts(model);
    model.outgoing.forEach(loseLink);
  }
}
