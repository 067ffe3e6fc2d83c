import { isSameFields, linkLabel } from "../orm/links";
import type { Field, Link, Model, ModelKey, View } from "../orm/model";
import { inReferenceOrder } from "../orm/order";
import { keyOf, type Context } from "./attributes";

/** The name that PostgreSQL gives a key which has none. */
function usualName({ table }: Model, fields: readonly Field[], suffix: string): string {
  return [table.name, ...fields.map(({ column }) => column.name), suffix].join("_");
}

const isInTableOrder = (model: Model, fields: readonly Field[]): boolean =>
  isSameFields(
    fields,
    model.fields.filter((field) => fields.includes(field)),
  );

/** An attribute holds one foreign key. Given a cycle of them, `sync` would go on to alter every column of every table. */
export function constrainedLinks(view: View): Set<Link> {
  const counts = ({ enforced, fields }: Link): boolean => enforced && fields.length === 1;
  const { cuts } = inReferenceOrder(view.models, counts);
  const byField = new Map<Field | undefined, Link>();
  for (const link of view.models.flatMap(({ outgoing }) => outgoing.filter(counts))) {
    const reason =
      "These close a cycle or share a column, so they are associations for which Sequelize builds no foreign key";
    if (view.dialect.id === "postgresql" && link.fields[0]?.enum) {
      view.report("warning", "Sequelize builds an enum for each column, so these get no foreign key", linkLabel(link));
    } else if (!cuts.has(link) && !byField.has(link.fields[0])) byField.set(link.fields[0], link);
    else view.report("warning", reason, linkLabel(link));
  }
  return new Set(byField.values());
}

/**
 * A unique on attributes loses its order, in PostgreSQL its name too, and an attribute can be in only one. The others become indexes,
 * unless the table's own foreign key needs them before its indexes are there.
 */
export function placeUniques(
  { dialect }: View,
  model: Model,
): { onAttributes: Map<Field, string>; others: ModelKey[] } {
  const onAttributes = new Map<Field, string>();
  const others = model.uniques.filter(({ source: { name = "" }, fields }) => {
    const isNeeded = model.outgoing.some(({ references }) => isSameFields(references, fields));
    const isUsual =
      (dialect.id !== "postgresql" || name === usualName(model, fields, "key")) && isInTableOrder(model, fields);
    if (!(isNeeded || isUsual) || fields.some((field) => onAttributes.has(field))) return true;
    for (const field of fields) onAttributes.set(field, name);
    return false;
  });
  return { onAttributes, others };
}

export function reportKeys({ view, constrained }: Context, model: Model): void {
  const { table, label, outgoing } = model;
  const keys = [
    ...(table.primaryKey ? [{ ...table.primaryKey, usual: usualName(model, [], "pkey") }] : []),
    ...outgoing
      .filter((link) => constrained.has(link))
      .map((link) => ({ ...link.relation, usual: usualName(model, link.fields, "fkey") })),
  ];
  for (const { id, name, usual } of keys) {
    const reason = "Where Sequelize builds the tables, the database names these keys";
    if (name !== undefined && name !== usual && name !== "PRIMARY")
      view.report("info", reason, { id, label: `${label}.${name}` });
  }
  if (!table.primaryKey && keyOf(model).length > 0) {
    view.report("warning", "Sequelize takes the counter of these tables, which have no primary key, for one", model);
  }
}
