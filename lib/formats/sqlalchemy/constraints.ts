import type { DialectId } from "@/lib/schema/kinds";
import { present, type Piece } from "../code/layout";
import { python } from "../code/python";
import { pythonCall, pythonList } from "../code/python-layout";
import { partSql, partSuffix } from "../orm/index-sql";
import type { Model, ModelIndex } from "../orm/model";
import { deferralOptions, foreignKeyOptions } from "./columns";
import { keyOf, keysOf, referenceTo, sqlString, sqlText, type Context } from "./context";

const { string } = python;

const PREFIXES: Record<DialectId, string> = {
  postgresql: "postgresql",
  mysql: "mysql",
  mariadb: "mysql",
  sqlite: "sqlite",
  sqlserver: "mssql",
};

function indexCall({ view }: Context, { source }: ModelIndex): string {
  const { name = "", unique, method, where, include, parts } = source;
  const prefix = PREFIXES[view.dialect.id];
  const items = parts.map((part) => {
    const field = part.kind === "column" && !partSuffix(view, part) ? view.field(part.columnId) : undefined;
    return field ? string(keyOf(field)) : sqlText(partSql(view, part));
  });
  const isKind = method === "fulltext" || method === "spatial" || method === "vector";
  return pythonCall("sa.Index", [string(name), ...items], {
    unique: unique && "True",
    [`${prefix}_${isKind ? "prefix" : "using"}`]: method && string(isKind ? method.toUpperCase() : method),
    [`${prefix}_include`]: include && pythonList(keysOf(include.flatMap((id) => view.field(id) ?? []))),
    [`${prefix}_where`]: where && sqlText(view.sql(where)),
  });
}

/** The constraints and indexes that do not stand in a column. */
export function tableItems(context: Context, model: Model): string[] {
  const { view } = context;
  const { table, identity, fields } = model;
  const nameOf = ({ name }: { name?: string }): Piece => name !== undefined && string(name);
  const key = table.primaryKey;
  const isMysql = PREFIXES[view.dialect.id] === "mysql";
  const hasOwnName = !isMysql && view.dialect.id !== "sqlite" && key?.name !== `${table.name}_pkey`;
  const isReordered = fields.filter((field) => identity.includes(field)).some((field, at) => identity[at] !== field);
  return present([
    key &&
      (hasOwnName || isReordered || !!key.deferral) &&
      pythonCall("sa.PrimaryKeyConstraint", keysOf(identity), {
        name: hasOwnName && nameOf(key),
        ...deferralOptions(key.deferral),
      }),
    ...model.uniques.map(({ source, fields: own }) =>
      pythonCall("sa.UniqueConstraint", keysOf(own), { name: nameOf(source), ...deferralOptions(source.deferral) }),
    ),
    ...model.outgoing
      .filter((link) => link.enforced && link.fields.length > 1)
      .map((link) => {
        const targets = link.references.map((field) => referenceTo(link.to, field));
        return pythonCall(
          "sa.ForeignKeyConstraint",
          [pythonList(keysOf(link.fields)), pythonList(targets)],
          foreignKeyOptions(link),
        );
      }),
    ...table.checks.map((check) =>
      pythonCall("sa.CheckConstraint", [sqlString(view.sql(check.sql))], { name: nameOf(check) }),
    ),
    ...model.indexes.map((index) => indexCall(context, index)),
  ]);
}

export function tableOptions({ view }: Context, { table, namespace, identity }: Model): Record<string, Piece> {
  return {
    schema: namespace !== undefined && string(namespace),
    comment: table.comment && string(table.comment),
    sqlite_autoincrement: view.dialect.id === "sqlite" && identity.some(({ counted }) => counted) && "True",
  };
}
