import { snake } from "../code/cases";
import { Layout } from "../code/layout";
import { rust } from "../code/rust";
import type { Field, Model, ModelEnum, View } from "../orm/model";
import { Scope } from "../orm/scope";
import { builtInTypes, type Types } from "./types";

export const layout = new Layout("    ", 96);
export const snakeName = (words: string): string => rust.identifier(snake(words));

/** A SQL type that the schema declares. */
export interface OwnType {
  name: string;
  attribute: string;
}

export interface Context {
  view: View;
  /** The module of each model that has one. */
  modules: ReadonlyMap<Model, string>;
  ownTypes: Map<ModelEnum | string, OwnType>;
  typeNames: Scope;
}

/** What `table!` can take, with the crate's feature for its widest tables. */
const MOST_COLUMNS = 128;
const MOST_BY_DEFAULT = 32;

export function contextOf(view: View): Context {
  const names = new Scope(snakeName, "table", "bigdecimal chrono diesel ipnetwork serde_json sql_types std uuid");
  const modules = new Map<Model, string>();
  for (const model of view.models) {
    const { table, namespace, identity, fields, members } = model;
    const warn = (reason: string): void => view.report("warning", reason, model);
    if (fields.length > MOST_COLUMNS)
      warn(`Diesel takes ${MOST_COLUMNS} columns at most, so these tables are left out`);
    else if (namespace !== undefined && rust.identifier(namespace) !== namespace) {
      warn("Diesel needs a namespace to be a Rust identifier, so these tables are left out");
    } else {
      const module = names.claim(table.name, `${namespace ?? "main"} ${table.name}`);
      modules.set(model, module);
      if (identity.length === 0)
        warn("Diesel needs a primary key, so the first column stands in for it: do not use find");
      if (fields.length > MOST_BY_DEFAULT)
        warn("These need Diesel's feature 64-column-tables, or past that 128-column-tables");
      // A column's struct would hide the table's.
      for (const field of fields) if (field.name === module) field.name = members.claim(`${module} field`);
    }
  }
  const reserved =
    "Array BigInt Binary Bool Date Datetime Double Float Integer Interval Json Jsonb Money Nullable Numeric Range SmallInt Text Time Timestamp Timestamptz Unsigned Uuid";
  return { view, modules, ownTypes: new Map(), typeNames: new Scope(view.types.spell, "type", reserved) };
}

/** Nothing in SQLite, where an enum is text. */
export function enumType({ view, ownTypes, typeNames }: Context, item: ModelEnum): OwnType | undefined {
  if (view.dialect.id === "sqlite") return undefined;
  const schema = item.namespace === undefined ? "" : `, schema = ${rust.string(item.namespace)}`;
  const attribute =
    view.dialect.id === "postgresql"
      ? `postgres_type(name = ${rust.string(item.source.name)}${schema})`
      : 'mysql_type(name = "Enum")';
  if (!ownTypes.has(item)) ownTypes.set(item, { name: typeNames.claim(item.name), attribute });
  return ownTypes.get(item);
}

/** Of one value, without the column's array or null. `own` is set where the schema declares the SQL type. */
export function itemTypes(context: Context, field: Field): { types: Types; own?: OwnType } {
  const { view, ownTypes, typeNames } = context;
  if (field.enum) {
    const own = enumType(context, field.enum);
    return { types: [own?.name ?? "Text", field.enum.name], own };
  }
  const types = builtInTypes(view, field);
  if (types) return { types };
  const { name } = field.type;
  const attribute = `postgres_type(name = ${rust.string(name.replace(/^.*\.|"/g, ""))})`;
  const own = ownTypes.get(name) ?? { name: typeNames.claim(name), attribute };
  ownTypes.set(name, own);
  return { types: [own.name], own };
}

export function keyOf({ identity, fields }: Model): Field[] {
  return identity.length > 0 ? identity : fields.slice(0, 1);
}
