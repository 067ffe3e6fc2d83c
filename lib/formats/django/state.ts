import type { Design, Id } from "@/lib/schema/model";
import { capitalised, wordsOf } from "../code/cases";
import { Imports } from "../code/layout";
import { python } from "../code/python";
import { pythonCall, pythonImports, pythonList } from "../code/python-layout";
import { createNamer } from "../namer";
import type { EnumMember, Field, Link, Model, View } from "../orm/model";
import { closingQuote, reportUnquotable } from "../orm/quoting";
import { viewOf } from "../orm/view";
import { djangoTool, fromVersion, isGeneratedField, nameOf, type Context, type Declaration } from "./context";
import { fieldText, foreignObject, manyToMany, type References } from "./fields";
import { constraintsOf, indexesOf } from "./meta";

const { string } = python;

/** A model as Django's migrations know it. */
export interface ModelState {
  /** The table's. */
  id: Id;
  name: string;
  /** The text of `Meta.db_table`. */
  table: string;
  fields: Declaration[];
  indexes: Declaration[];
  constraints: Declaration[];
}

export interface DjangoState {
  /** Lines, and then top-level definitions, that the models' text needs before it. */
  imports: string[];
  preamble: string[];
  models: ModelState[];
}

/** The text of a choice's value and label. */
export function choiceOf({ value }: EnumMember): string {
  return `${string(value.name)}, ${string(capitalised(wordsOf(value.fieldName ?? value.name).join(" ")))}`;
}

function uniqueFieldsOf({ table, uniques, indexes }: Model, foreignKeys: ReadonlyMap<Field, Link>): [Field, Id][] {
  const wholeIndexes = indexes.filter(({ source }) => source.unique && !source.where);
  return [...wholeIndexes, ...uniques].flatMap(({ source, fields = [] }): [Field, Id][] => {
    const [field, second] = fields;
    if (!field || second || source.include || ("deferral" in source && source.deferral)) return [];
    const hasOwnName = "parts" in source || source.name !== `${table.name}_${field.column.name}_key`;
    return foreignKeys.has(field) || (!hasOwnName && !field.column.generated) ? [[field, source.id]] : [];
  });
}

function contextOf(view: View): Context {
  const links = view.models.flatMap(({ outgoing }) => outgoing);
  const single = links.filter(({ fields, references }) => fields.length === 1 && fields[0] !== references[0]);
  const foreignKeys = new Map(
    single.toReversed().flatMap((link) => link.fields.map((field) => [field, link] as const)),
  );
  const [taken, numbered] = [new Set<string>(), createNamer()];
  return {
    view,
    imports: new Imports(),
    preamble: new Set(),
    foreignKeys,
    guessed: new Set(),
    keyed: new Set([
      ...view.models.flatMap((it) => it.identity),
      ...links.flatMap((it) => [...it.fields, ...it.references]),
    ]),
    uniqueFields: new Map(view.models.flatMap((model) => uniqueFieldsOf(model, foreignKeys))),
    ruleNames: (wanted, table) => {
      const name = numbered(taken.has(wanted) ? `${table}_${wanted}` : wanted);
      taken.add(wanted);
      return name;
    },
  };
}

/** Django needs a primary key of one column, or from 5.2 on one of several. */
function keyFields(context: Context, model: Model): Declaration[] {
  const { identity, table, members } = model;
  const report = (reason: string): void => context.view.report("warning", reason, model);
  if (identity.length > 0 && !table.primaryKey) report("Django needs a primary key, so a unique key stands in for it");
  if (identity.length === 1) return [];
  const id = { name: members.claim("id", "row id"), text: "models.BigAutoField(primary_key=True)" };
  if (identity.length === 0) {
    report("Django needs a primary key, so these get an id column that the SQL does not have");
    return [id];
  }
  report("Composite primary keys need Django 5.2. Before that, these get an id column that the SQL does not have");
  const names = identity.map((field) => string(nameOf(context, field)));
  return [
    { name: "pk", text: pythonCall("models.CompositePrimaryKey", names), when: fromVersion(context, 5, 2) },
    { ...id, when: fromVersion(context, 5, 2, "<") },
  ];
}

function fieldsOf(context: Context, model: Model, references: References): Declaration[] {
  const { view, foreignKeys } = context;
  const isForeignKey = (link: Link): boolean => link.fields.every((field) => foreignKeys.get(field) === link);
  const columns = model.fields.map((field): Declaration => {
    const isNewer = isGeneratedField(context, field);
    if (isNewer) view.report("info", "Generated columns are fields only from Django 5.0 on", field);
    const text = fieldText(context, field, model.identity.length === 1 && model.identity[0] === field, references);
    return { name: nameOf(context, field), text, when: isNewer ? fromVersion(context, 5, 0) : undefined };
  });
  const others = model.outgoing.filter((link) => !isForeignKey(link));
  const joins = model.manyToMany.filter(
    ({ owns, near, far }) => owns && [near, far].every((link) => isForeignKey(link) && link.to.identity.length === 1),
  );
  return [
    ...keyFields(context, model),
    ...columns,
    ...others.map((link) => ({ name: link.forward, text: foreignObject(context, link, references) })),
    ...joins.map((join) => ({ name: join.name, text: manyToMany(context, join, references) })),
  ];
}

function tableOf({ dialect }: View, { namespace, table }: Model): string {
  // Django leaves a name alone that is in quotes already.
  return string(namespace === undefined || dialect.id !== "postgresql" ? table.name : `"${namespace}"."${table.name}"`);
}

export function stateOf(view: View, references: References): DjangoState {
  const context = contextOf(view);
  reportUnquotable(view, new RegExp(`[%${closingQuote(view)}]`));
  context.imports.use("django.db", "models");
  const models = view.models.map((model) => ({
    id: model.id,
    name: model.name,
    table: tableOf(view, model),
    fields: fieldsOf(context, model, references),
    indexes: indexesOf(context, model),
    constraints: constraintsOf(context, model),
  }));
  return { imports: pythonImports(context.imports), preamble: [...context.preamble], models };
}

/** A list's text. An item that only some versions have is spliced in. */
export function listOf(items: readonly Declaration[], spell = ({ text }: Declaration): string => text): string {
  return pythonList(items.map((item) => (item.when ? `*([${spell(item)}] if ${item.when} else [])` : spell(item))));
}

/**
 * The same models as models.py has, in text that names nothing in that file, for a migration's state operations.
 * `reference` gives the Python for a model in a relation, which there needs the app's label: `"shop.Order"`.
 */
export function djangoState(design: Design, reference: (model: string) => string): DjangoState {
  const view = viewOf(design, djangoTool);
  if (!("models" in view)) return { imports: [], preamble: [], models: [] };
  return stateOf(view, {
    model: ({ name }) => reference(name),
    choices: (field) => field.enum && pythonList(field.enum.members.map((member) => `(${choiceOf(member)})`)),
    member: (_field, { text }) => string(text),
  });
}
