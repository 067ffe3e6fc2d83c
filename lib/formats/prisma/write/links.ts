import { columnNames, targetTableId } from "@/lib/schema/lookup";
import type { Id, Relation } from "@/lib/schema/model";
import { keptOf, type Kept } from "../kept";
import { isSame } from "../spelling";
import type { Models, WriteContext, WrittenColumn, WrittenModel } from "./context";

/** A relation that Prisma can have, between two models. */
export interface Link {
  relation: Relation;
  kept: Kept<"relation">;
  label: string;
  from: WrittenModel;
  to: WrittenModel;
  columns: WrittenColumn[];
  references: WrittenColumn[];
}

export function hasKey({ keys }: WrittenModel, columns: WrittenColumn[], anyOrder = false): boolean {
  const textOf = (ids: Id[]): string => (anyOrder ? ids.toSorted() : ids).join("\0");
  const wanted = textOf(columns.map(({ column }) => column.id));
  return keys.some((key) => textOf(key) === wanted);
}

function refusal(
  { provider, emulated }: WriteContext,
  { relation, to, columns, references }: Link,
): string | undefined {
  const count = relation.columnIds.length;
  if (count === 0 || new Set(columns).size !== count || references.length !== count)
    return "its columns do not match up";
  if (relation.unenforced && !emulated) return "the database has no foreign key for it, and Prisma would add one";
  if (!hasKey(to, references, provider.id !== "mysql" && provider.id !== "sqlserver")) {
    return `the columns that it points at are not a key of ${to.table.name} in the schema`;
  }
  const mismatch = columns.find(({ field: { type }, shape }, at) => {
    const key = references[at]?.field.type;
    const isIdList = provider.id === "mongodb" && count === 1 && isSame(shape, references[at]?.shape);
    return type.name !== key?.name || type.unsupported !== key.unsupported || (type.arity === "list" && !isIdList);
  });
  return mismatch && `the type of ${mismatch.column.name} is not that of the column that it points at`;
}

function noteLosses({ notice, emulated, provider }: WriteContext, { relation, label }: Link): void {
  const lost = [
    relation.deferral && "deferral",
    relation.matchFull && "MATCH FULL",
    relation.notValid && "NOT VALID",
    relation.onDeleteColumnIds && "list of columns to set on delete",
  ].filter(Boolean);
  if (lost.length > 0)
    notice(relation.id, "warning", `${label} is written without its ${lost.join(" and ")}, which Prisma cannot say.`);
  if (emulated && !relation.unenforced && provider.id !== "mongodb") {
    notice(
      relation.id,
      "warning",
      `${label} is a foreign key, but Prisma makes none under relationMode = "prisma", which the other relations need.`,
    );
  }
}

/** Nothing, after a notice, for a relation that Prisma cannot have. */
export function linkOf(context: WriteContext, models: Models, relation: Relation): Link | undefined {
  const { lookup, notice } = context;
  const { target } = relation;
  const from = models.get(relation.tableId);
  // The notice for a table that is left out covers its relations.
  if (!from) return undefined;
  const label = `The relation from ${from.table.name} (${columnNames(lookup, relation.columnIds).join(", ")})`;
  const refuse = (cause: string): undefined =>
    void notice(relation.id, "warning", `${label} is not written: ${cause}.`);

  const to = models.get(targetTableId(relation) ?? "");
  if (target.kind === "external")
    return refuse(`${[target.namespace, target.name].filter(Boolean).join(".")} is not in the design`);
  if (!to) return refuse(`${lookup.table(target.tableId)?.name ?? "the table that it points at"} is not in the schema`);
  const columns = relation.columnIds.flatMap((id) => from.columns.get(id) ?? []);
  const references = target.columnIds.flatMap((id) => to.columns.get(id) ?? []);
  const link = { relation, kept: keptOf("relation", relation) ?? {}, label, from, to, columns, references };
  const cause = refusal(context, link);
  if (cause) return refuse(cause);
  noteLosses(context, link);
  return link;
}
