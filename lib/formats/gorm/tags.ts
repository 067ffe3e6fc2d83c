import { idsInSql } from "@/lib/schema/references";
import type { ReferentialAction } from "@/lib/schema/kinds";
import { actionWords } from "../actions";
import { present, type Piece } from "../code/layout";
import { declaredType, isComputed, isMoment } from "../orm/fields";
import { partSql, partSuffix } from "../orm/index-sql";
import type { Field, Link, ManyToMany, Model, ModelIndex, View } from "../orm/model";

/** GORM splits a tag at semicolons, and an index's options at commas, unless a backslash is before them. */
export const tagText = (settings: readonly Piece[]): string =>
  present(settings)
    .map((setting) => setting.replaceAll(";", "\\;").replace(/\\$/, "\\ "))
    .join(";");
const withoutCommas = (text: string): string => text.replaceAll(",", "\\,");

/** GORM takes anything else for a part of the setting, and makes up a name. */
const usableName = (name = ""): string => (/^[\w-]+$/.test(name) ? name : "");
const namesOf = (fields: readonly Field[]): string => fields.map(({ name }) => name).join(",");

type Settings = Map<Field, string[]>;

function add(settings: Settings, field: Field, setting: string): void {
  settings.set(field, [...(settings.get(field) ?? []), setting]);
}

function addIndex(view: View, model: Model, settings: Settings, { source }: ModelIndex): void {
  const { name = "", unique, method, where, parts } = source;
  if ([where ? view.sql(where) : "", ...parts.map((part) => partSql(view, part))].some((sql) => sql.includes(";"))) {
    const reason = "GORM ends an index at any semicolon, so these are left out";
    return view.report("warning", reason, { id: source.id, label: `${model.label}.${name}` });
  }
  const isClass = method === "fulltext" || method === "spatial";
  parts.forEach((part, at) => {
    const ids = part.kind === "column" ? [part.columnId] : idsInSql(part.sql);
    const field = ids.map(view.field).find(Boolean) ?? model.fields[0];
    const isPlain = part.kind === "column" && /^( DESC)?$/.test(partSuffix(view, part));
    const options = present([
      name.replace(/[,;]/g, "_"),
      parts.length > 1 && `priority:${at + 1}`,
      isPlain ? part.descending && "sort:desc" : `expression:${withoutCommas(partSql(view, part))}`,
      at === 0 && method && (isClass ? `class:${method.toUpperCase()}` : `type:${method}`),
      at === 0 && where && `where:${withoutCommas(view.sql(where))}`,
    ]);
    if (field) add(settings, field, `${unique ? "uniqueIndex" : "index"}:${options.join(",")}`);
  });
}

/** The settings that the table's uniques, indexes and checks put on its fields. */
export function ruleSettings(view: View, model: Model): Settings {
  const settings: Settings = new Map();
  for (const { source, fields } of model.uniques) {
    const parts = fields.map(({ id }) => ({ kind: "column" as const, columnId: id }));
    addIndex(view, model, settings, { source: { id: source.id, name: source.name, unique: true, parts } });
  }
  for (const index of model.indexes) addIndex(view, model, settings, index);
  const checked = new Set<Field>();
  for (const { id, name, sql } of model.table.checks) {
    const field = [...idsInSql(sql).flatMap((it) => view.field(it) ?? []), ...model.fields].find(
      (it) => !checked.has(it),
    );
    if (field) add(settings, field, `check:${usableName(name)},${view.sql(sql)}`);
    if (field) checked.add(field);
    else
      view.report("warning", "GORM has room for one check a field, so these are left out", {
        id,
        label: `${model.label}.${name}`,
      });
  }
  return settings;
}

function typeSetting({ dialect, sql }: View, field: Field): Piece {
  const { generated, collation } = field.column;
  // A type of our own would replace the one that GORM gives a counter.
  if (field.counted)
    return /^(big|small)?int(eger)?$/.test(field.type.name) ? false : `type:${field.type.sql} AUTO_INCREMENT`;
  const type =
    declaredType(field) +
    (collation ? ` COLLATE ${dialect.id === "postgresql" ? dialect.quoteName(collation) : collation}` : "");
  if (!generated) return `type:${type}`;
  if (dialect.id === "sqlserver") return `type:AS (${sql(generated.sql)})${generated.stored ? " PERSISTED" : ""}`;
  return `type:${type} GENERATED ALWAYS AS (${sql(generated.sql)}) ${generated.stored || dialect.id === "postgresql" ? "STORED" : "VIRTUAL"}`;
}

/** GORM reads a default as a value of the field's type, unless it has brackets. */
function defaultSetting({ constant, defaultSql, counted }: Field): Piece {
  if (counted || defaultSql === undefined) return false;
  if (constant && /^[\w .-]*$/.test(constant.text) && !/^null$/i.test(constant.text)) {
    return `default:${constant.kind === "text" || constant.kind === "member" ? `'${constant.text}'` : constant.text}`;
  }
  return `default:${/^\w*\(.*\)$|^current_timestamp$/is.test(defaultSql) ? defaultSql : `(${defaultSql})`}`;
}

export function columnSettings(view: View, model: Model, field: Field): Piece[] {
  const { column, name, counted } = field;
  const isKey = !!model.table.primaryKey && model.identity.includes(field);
  const isTouched = !!column.touchedBy && isMoment(field);
  return [
    `column:${column.name}`,
    typeSetting(view, field),
    isKey && "primaryKey",
    counted ? "autoIncrement" : isKey && /int/.test(column.type.kind) && "autoIncrement:false",
    !column.nullable && !isKey && "not null",
    defaultSetting(field),
    isComputed(field) && !counted ? "->" : column.immutable && "<-:create",
    // GORM fills fields of these names unless told otherwise.
    isTouched ? "autoUpdateTime" : name === "UpdatedAt" && "autoUpdateTime:false",
    name === "CreatedAt" && !isMoment(field) && "autoCreateTime:false",
    column.comment && `comment:${column.comment.replace(/\s+/g, " ").replaceAll(";", ",")}`,
  ];
}

/** Both ends name the same keys and the same constraint, which GORM then builds once. */
export function linkSettings(link: Link, isForward: boolean): Piece[] {
  const { relation, fields, references, enforced, to } = link;
  const action = (key: string, value: ReferentialAction): Piece =>
    value !== "noAction" && `${key}:${actionWords(value).toUpperCase()}`;
  const constraint = [
    usableName(relation.name),
    ...present([action("OnUpdate", relation.onUpdate), action("OnDelete", relation.onDelete)]),
  ];
  // GORM guesses the direction, and first looks for the foreign key in the other struct.
  const couldMislead = to.fields.some(({ name }) => fields.some((field) => field.name === name));
  return [
    isForward && couldMislead && "belongsTo",
    `foreignKey:${namesOf(fields)}`,
    `references:${namesOf(references)}`,
    `constraint:${enforced ? constraint.join(",") + (constraint.length === 1 ? "," : "") : "-"}`,
  ];
}

export const tableName = ({ namespace, table }: Model): string =>
  namespace === undefined ? table.name : `${namespace}.${table.name}`;

export function manyToManySettings({ near, far }: ManyToMany): Piece[] {
  return [
    `many2many:${tableName(near.from)}`,
    `foreignKey:${namesOf(near.references)}`,
    `joinForeignKey:${namesOf(near.fields)}`,
    `references:${namesOf(far.references)}`,
    `joinReferences:${namesOf(far.fields)}`,
  ];
}
