import type { ReferentialAction } from "@/lib/schema/kinds";
import type { Piece } from "../code/layout";
import { python } from "../code/python";
import { pythonCall } from "../code/python-layout";
import { isMoment, takesRandomUuid } from "../orm/fields";
import type { Constant, Field, Link, ManyToMany, Model } from "../orm/model";
import { isGeneratedField, nameOf, quotedNames, rawSql, type Context } from "./context";
import { counterType, scalarType } from "./field-types";

/** How a field names what is declared elsewhere, which differs between models.py and a migration. */
export interface References {
  model: (model: Model) => string;
  choices: (field: Field) => string | undefined;
  member: (field: Field, value: Constant) => string;
}

type Options = Record<string, Piece>;

const { string } = python;

/** Django's RESTRICT, like NO ACTION, allows a delete that also cascades to the rows in its way. */
const ON_DELETE: Record<ReferentialAction, string> = {
  cascade: "CASCADE",
  setNull: "SET_NULL",
  setDefault: "SET_DEFAULT",
  restrict: "PROTECT",
  noAction: "RESTRICT",
};

export function constantOf({ imports }: Context, { column }: Field, { kind, text }: Constant): string {
  if (kind === "boolean") return text === "true" ? "True" : "False";
  if (kind !== "number") return string(text);
  return column.type.kind === "decimal" ? `${imports.use("decimal", "Decimal")}(${string(text)})` : text;
}

function defaultOf(context: Context, field: Field, references: References): Piece {
  const { column, constant, defaultSql } = field;
  const value = column.default;
  if (constant)
    return constant.kind === "member" ? references.member(field, constant) : constantOf(context, field, constant);
  if (value?.kind === "uuid" || takesRandomUuid(field)) return context.imports.use("uuid", "uuid4");
  if (value?.kind === "now" && isMoment(field)) return context.imports.use("django.utils.timezone", "now");
  const literal = value?.kind === "literal" ? value.value.trim() : undefined;
  if (column.array && (literal === "{}" || (value?.kind === "list" && value.items.length === 0))) return "list";
  if (column.type.kind === "json" && !column.array && !context.guessed.has(field)) {
    if (literal === "{}" || literal === "[]") return literal === "{}" ? "dict" : "list";
    // A JSONField would store the expression's text.
    if (defaultSql)
      context.view.report("warning", "Django has no place for these defaults, so set them in your code", field);
    return undefined;
  }
  if (literal !== undefined && !column.array && /^(date|time|timestamp|timestamptz|uuid)$/.test(column.type.kind)) {
    if (/^[\da-f][\da-f :.+-]+$/i.test(literal)) return string(literal);
  }
  return defaultSql && rawSql(context, defaultSql);
}

function onDelete(link: Link, hasDefault: boolean): string {
  const action = link.relation.onDelete;
  const isPossible = action === "setNull" ? link.optional : action !== "setDefault" || hasDefault;
  if (isPossible) return `models.${ON_DELETE[action]}`;
  return `models.${link.enforced ? "DO_NOTHING" : "RESTRICT"}`;
}

function commonOptions(context: Context, field: Field, primaryKey: Piece, columnName: string): Options {
  const { nullable, name, comment } = field.column;
  const isOptional = nullable && !primaryKey;
  return {
    primary_key: primaryKey,
    null: isOptional && "True",
    blank: isOptional && "True",
    db_column: name !== columnName && string(name),
    help_text: comment && string(comment),
  };
}

function foreignKey(context: Context, field: Field, link: Link, primaryKey: Piece, references: References): string {
  const [target] = link.references;
  const isToKey = link.to.identity.length === 1 && link.to.identity[0] === target;
  const value = field.constant && constantOf(context, field, field.constant);
  return pythonCall(`models.${link.oneToOne ? "OneToOneField" : "ForeignKey"}`, [references.model(link.to)], {
    on_delete: onDelete(link, !!value),
    related_name: string(link.back),
    to_field: !isToKey && target && string(nameOf(context, target)),
    default: value,
    db_constraint: !link.enforced && "False",
    // The design's own indexes are listed under their names in `Meta`.
    db_index: !link.oneToOne && "False",
    ...commonOptions(context, field, primaryKey, `${nameOf(context, field)}_id`),
  });
}

function valueField(context: Context, field: Field, references: References, options: Options): string {
  const [callee, own] = scalarType(context, field, references.choices(field));
  if (!field.column.array) return pythonCall(callee, [], { ...own, ...options });
  const array = context.imports.use("django.contrib.postgres.fields", "ArrayField");
  return pythonCall(array, [pythonCall(callee, [], own)], options);
}

export function fieldText(context: Context, field: Field, isKey: boolean, references: References): string {
  const primaryKey = isKey && "True";
  const { view } = context;
  const { column } = field;
  const link = context.foreignKeys.get(field);
  if (link) return foreignKey(context, field, link, primaryKey, references);
  const common = commonOptions(context, field, primaryKey, field.name);
  const counter = field.counted && primaryKey ? counterType(field) : undefined;
  if (counter) return pythonCall(counter[0], [], common);
  if (column.generated && isGeneratedField(context, field)) {
    return pythonCall("models.GeneratedField", [], {
      expression: rawSql(context, view.sql(column.generated.sql)),
      output_field: valueField(context, field, references, {}),
      db_persist: column.generated.stored || view.dialect.id === "postgresql" ? "True" : "False",
      ...common,
    });
  }
  if (column.generated) view.report("warning", "Django cannot have a generated column in a key", field);
  if (field.counted && !field.defaultSql)
    view.report("warning", "Django numbers only a primary key, so set these in your code", field);
  // The type comes first, since a default depends on whether it was guessed.
  scalarType(context, field);
  const isTouched = !!column.touchedBy && isMoment(field);
  return valueField(context, field, references, {
    primary_key: primaryKey,
    auto_now: isTouched && "True",
    default: !isTouched && defaultOf(context, field, references),
    unique: context.uniqueFields.has(field) && "True",
    ...common,
  });
}

/** A relation that has no column of its own, for a composite key or for a second relation on one column. */
export function foreignObject(context: Context, link: Link, references: References): string {
  // With lists here, makemigrations would find the field changed for ever.
  const tupleOf = (fields: Link["fields"]): string =>
    `(${quotedNames(context, fields).join(", ")}${fields.length === 1 ? "," : ""})`;
  return pythonCall("models.ForeignObject", [references.model(link.to)], {
    on_delete: `models.${link.relation.onDelete === "cascade" ? "CASCADE" : "DO_NOTHING"}`,
    from_fields: tupleOf(link.fields),
    to_fields: tupleOf(link.references),
    related_name: string(link.back),
    null: link.optional && "True",
  });
}

export function manyToMany(context: Context, { near, far, inverse }: ManyToMany, references: References): string {
  return pythonCall("models.ManyToManyField", [references.model(far.to)], {
    through: references.model(near.from),
    through_fields: near.to === far.to && `(${quotedNames(context, [...near.fields, ...far.fields]).join(", ")})`,
    symmetrical: near.to === far.to && "False",
    related_name: string(inverse),
  });
}
