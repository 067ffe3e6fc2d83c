import type { ReferentialAction } from "@/lib/schema/kinds";
import type { Check, Index, IndexPart, SqlText } from "@/lib/schema/model";
import { actionWords } from "../actions";
import { javascript } from "../code/javascript";
import { present, type Piece } from "../code/layout";
import { tsArray, tsCall, tsLayout, tsOptions } from "../code/typescript-layout";
import { partSuffix } from "../orm/index-sql";
import { isSameFields } from "../orm/links";
import type { Field, Link, Model, ModelIndex } from "../orm/model";
import { hasKeyOnColumn, uniqueOnColumn } from "./write-column";
import { builder, rawSql, tableSql, type WriteContext } from "./write-context";

const { string } = javascript;

const columnsOf = (owner: string, fields: readonly Field[]): string[] => fields.map(({ name }) => `${owner}.${name}`);

function foreignKey(context: WriteContext, { relation, from, to, fields, references }: Link): string {
  const action = (step: string, value: ReferentialAction): Piece =>
    value !== "noAction" && `${step}(${string(actionWords(value))})`;
  const settings = tsOptions({
    name: relation.name !== undefined && string(relation.name),
    columns: tsArray(columnsOf("table", fields)),
    foreignColumns: tsArray(columnsOf(from === to ? "table" : (context.names.get(to.id) ?? ""), references)),
  });
  const call = tsCall(builder(context, "foreignKey"), settings);
  const steps = [action("onDelete", relation.onDelete), action("onUpdate", relation.onUpdate)];
  return call.includes("\n") ? present([call, ...steps]).join(".") : tsLayout.chain(call, ...steps);
}

function indexPart(context: WriteContext, part: IndexPart): string {
  const { view, core } = context;
  const suffix = partSuffix(view, part);
  const field = part.kind === "column" ? view.field(part.columnId) : undefined;
  if (field && !suffix) return `table.${field.name}`;
  if (field && core === "pg" && !part.collation) {
    // Drizzle puts nulls last even in descending order, where PostgreSQL puts them first.
    const isFirst = (part.nulls ?? (part.descending ? "first" : "last")) === "first";
    const steps = [
      part.descending && "desc()",
      isFirst && "nullsFirst()",
      part.operatorClass && `op(${string(part.operatorClass)})`,
    ];
    return present([`table.${field.name}`, ...steps]).join(".");
  }
  const what: SqlText = part.kind === "column" ? [{ kind: "column", id: part.columnId }] : ["(", ...part.sql, ")"];
  // drizzle-kit quotes whatever it gives SQLite for a column, unless that is plain text.
  return core === "sqlite" ? rawSql(context, view.sql(what) + suffix) : tableSql(context, [...what, suffix]);
}

function indexOf(context: WriteContext, { source }: ModelIndex): string {
  const parts = source.parts.map((part) => indexPart(context, part));
  return tsLayout.chain(
    `${builder(context, source.unique ? "uniqueIndex" : "index")}(${string(source.name ?? "")})`,
    source.method ? tsLayout.call("using", string(source.method), ...parts) : tsLayout.call("on", ...parts),
    source.where && `where(${tableSql(context, source.where)})`,
  );
}

/** For MySQL, drizzle-kit stops at an index that has a foreign key's name. MySQL itself makes that key's index. */
function apartFromForeignKeys({ core, view }: WriteContext, model: Model, index: ModelIndex): ModelIndex[] {
  const { source, fields = [] } = index;
  const link = model.outgoing.find(({ relation, enforced }) => enforced && relation.name === source.name);
  if (core !== "mysql" || !link || source.unique) return [index];
  if (isSameFields(fields, link.fields)) return [];
  const reason = "drizzle-kit refuses an index that has a foreign key's name, so these get the ending _idx";
  view.report("info", reason, { id: source.id, label: `${model.label}.${source.name}` });
  return [{ ...index, source: { ...source, name: `${source.name}_idx` } }];
}

/** The items of a table's third argument. */
export function constraintEntries(context: WriteContext, model: Model): string[] {
  const { table, identity } = model;
  const key = table.primaryKey;
  const isKept = ({ id, name }: Check | Index, ...texts: SqlText[]): boolean => {
    if (texts.every((text) => !context.view.sql(text).includes(";"))) return true;
    const reason = "drizzle-kit ends a check or an index at any semicolon, so these are left out";
    context.view.report("warning", reason, { id, label: `${model.label}.${name}` });
    return false;
  };
  const checks = table.checks.filter((check) => isKept(check, check.sql));
  const indexes = model.indexes.filter(({ source }) =>
    isKept(source, source.where ?? [], ...source.parts.map((part) => ("sql" in part ? part.sql : []))),
  );
  const keySettings = {
    name: key?.name !== undefined && context.core !== "mysql" && string(key.name),
    columns: tsArray(columnsOf("table", identity)),
  };
  const uniques = model.uniques.filter(
    (unique) => !unique.fields.some((field) => uniqueOnColumn(model, field) === unique),
  );
  return present([
    key &&
      identity.length > 0 &&
      !hasKeyOnColumn(context, model) &&
      tsCall(builder(context, "primaryKey"), tsOptions(keySettings)),
    ...uniques.map(({ source, fields }) =>
      tsLayout.chain(
        `${builder(context, "unique")}(${string(source.name ?? "")})`,
        tsLayout.call("on", ...columnsOf("table", fields)),
        context.core === "pg" && source.nullsNotDistinct && "nullsNotDistinct()",
      ),
    ),
    ...model.outgoing.filter(({ enforced }) => enforced).map((link) => foreignKey(context, link)),
    ...indexes.flatMap((index) => apartFromForeignKeys(context, model, index)).map((index) => indexOf(context, index)),
    ...checks.map(({ name = "", sql }) =>
      tsLayout.call(builder(context, "check"), string(name), tableSql(context, sql)),
    ),
  ]);
}
