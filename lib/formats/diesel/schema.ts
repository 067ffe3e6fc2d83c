import type { TextFile } from "@/lib/schema/outcome";
import { lines, paragraphs, sourceFile, type Piece } from "../code/layout";
import { rust } from "../code/rust";
import { aboutModel } from "../orm/comments";
import { lengthOf } from "../orm/fields";
import { isSameFields, linkLabel } from "../orm/links";
import type { Link, Model } from "../orm/model";
import { itemTypes, keyOf, layout, type Context } from "./context";

const sqlName = (name: string, identifier: string): Piece =>
  name !== identifier && `#[sql_name = ${rust.string(name)}]`;

function tableMacro(context: Context, model: Model, module: string): string {
  const ownTypes = new Set<string>();
  const columns = model.fields.map((field) => {
    const { column, name } = field;
    const { types, own } = itemTypes(context, field);
    if (own) ownTypes.add(`use super::sql_types::${own.name};`);
    const type = column.array ? `Array<Nullable<${types[0]}>>` : types[0];
    const length = context.view.dialect.id === "sqlite" || column.array ? undefined : lengthOf(field);
    return lines(
      ...rust.doc(column.comment),
      sqlName(column.name, name),
      length !== undefined && `#[max_length = ${length}]`,
      `${name} -> ${column.nullable ? `Nullable<${type}>` : type},`,
    );
  });
  const head = `${model.namespace === undefined ? "" : `${model.namespace}.`}${module} (${keyOf(model)
    .map(({ name }) => name)
    .join(", ")})`;
  const table = lines(
    ...rust.doc(aboutModel(model)),
    sqlName(model.table.name, module),
    layout.block(head, lines(...columns)),
  );
  return layout.block(
    "diesel::table!",
    paragraphs(ownTypes.size > 0 && lines("use diesel::sql_types::*;", ...ownTypes), table),
  );
}

/** Diesel knows one way to join two tables, by one column to a primary key. Any other join needs its own `on`. */
export function isToKey({ fields, references, to, from }: Link, { modules }: Context): boolean {
  return fields.length === 1 && isSameFields(references, to.identity) && modules.has(to) && modules.has(from);
}

export function schemaFile(context: Context): TextFile {
  const { view, modules, ownTypes } = context;
  const tables = [...modules].map(([model, module]) => tableMacro(context, model, module));
  const joins = [...modules].flatMap(([model, module]) =>
    model.outgoing.flatMap((link) => {
      if (isToKey(link, context) && !link.ambiguous)
        return `diesel::joinable!(${module} -> ${modules.get(link.to)} (${link.fields[0]?.name}));`;
      const reason = "Diesel has no joinable! for these relations, so a join over one needs its own on clause";
      view.report("info", reason, linkLabel(link));
      return [];
    }),
  );
  const declarations = [...ownTypes.values()].map(({ name, attribute }) =>
    lines(
      "#[derive(diesel::query_builder::QueryId, diesel::sql_types::SqlType)]",
      `#[diesel(${attribute})]`,
      `pub struct ${name};`,
    ),
  );
  return sourceFile("src/schema.rs", [
    declarations.length > 0 && layout.block("pub mod sql_types", paragraphs(...declarations)),
    ...tables,
    lines(...joins),
    modules.size > 1 && `${layout.call("diesel::allow_tables_to_appear_in_same_query!", ...modules.values())};`,
  ]);
}
