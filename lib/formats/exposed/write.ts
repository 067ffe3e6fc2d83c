import { isMysql } from "@/lib/dialects/ddl/engine";
import type { ReferentialAction } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { constant } from "../code/cases";
import { kotlin } from "../code/kotlin";
import { Imports, lines, named, paragraphs, sourceFile, type Piece } from "../code/layout";
import { aboutModel, reportCommentsInCode } from "../orm/comments";
import { enumClass, kotlinImports, kotlinLayout as layout, kotlinNaming } from "../orm/kotlin";
import { pairsOf } from "../orm/links";
import type { Field, Link, Model, ModelIndex, Tool, View } from "../orm/model";
import { inReferenceOrder } from "../orm/order";
import { closingQuote, reportUnquotable } from "../orm/quoting";
import { writeModels } from "../orm/view";
import { columnProperty, exposed, rawSql, type Context } from "./columns";

const { string, doc } = kotlin;

const tool: Tool = {
  label: "Exposed",
  ...kotlinNaming("AsText ColumnType Op PGobject PrimaryKey QueryBuilder ReferenceOption Sql Table UUID"),
  reservedMembers: `autoIncColumn columns ddl fields foreignKeys indices primaryKey realFields schemaName sequences source
    tableName`,
  referencesKeysOnly: true,
  holds: (dialect) => [
    ...(["namespaces", "uniques", "checks", "collations", "randomUuids", "indexes", "partialIndexes"] as const),
    ...(["foreignKeys", "compositeForeignKeys", "onUpdate", "setDefault"] as const),
    dialect !== "sqlserver" && "generated",
    dialect === "postgresql" && "indexMethods",
  ],
};

type Objects = ReadonlyMap<Model, string>;

const namesOf = (fields: readonly Field[]): string[] => fields.map(({ name }) => name);

/** Both are spelled out, since Exposed's own default is RESTRICT. */
function actionsOf(context: Context, { relation }: Link): Record<string, Piece> {
  const action = (value: ReferentialAction): string => `${exposed(context, "ReferenceOption")}.${constant(value)}`;
  return { onDelete: action(relation.onDelete), onUpdate: action(relation.onUpdate) };
}

function indexStatement(
  context: Context,
  { source: { name = "", unique, method, where }, fields = [] }: ModelIndex,
): string {
  const options = named(
    {
      indexType: method && string(method),
      filterCondition: where && `{ ${rawSql(context, context.view.sql(where))} }`,
    },
    " = ",
  );
  if (unique && !method) return layout.call("uniqueIndex", string(name), ...namesOf(fields), ...options);
  return layout.call("index", string(name), String(!!unique), ...namesOf(fields), ...options);
}

/**
 * `settled` has the tables that lead into no cycle. A reference to any other follows the columns, so that objects which
 * need each other find theirs made.
 */
function tableObject(context: Context, model: Model, objects: Objects, settled: ReadonlySet<Model>): string {
  const { view } = context;
  const { table, namespace, identity } = model;
  const target = (link: Link, field: Field): string => `${objects.get(link.to)}.${field.name}`;
  const nameOf = ({ relation }: Link): Piece => relation.name !== undefined && string(relation.name);
  const references = (link: Link): string =>
    layout.call(
      "references",
      ...link.references.map((field) => target(link, field)),
      ...named({ ...actionsOf(context, link), fkName: nameOf(link) }, " = "),
    );
  const enforced = model.outgoing.filter((link) => link.enforced);
  // A column holds one reference, and only to a column of its own type that is never null.
  const fits = ([own, key]: [Field, Field]): boolean =>
    own.type.name === key.type.name && own.type.unsigned === key.type.unsigned && !key.column.nullable;
  const direct = enforced.filter(
    (link) => link.fields.length === 1 && link.to !== model && settled.has(link.to) && pairsOf(link).every(fits),
  );
  const onColumns = new Map(direct.map((link) => [link.fields[0], link]));
  const columns = model.fields.map((field) => {
    const link = onColumns.get(field);
    return lines(...doc(field.column.comment), columnProperty(context, field, link && references(link)));
  });
  const uniques = model.uniques.map(({ source, fields }) =>
    layout.call("uniqueIndex", string(source.name ?? ""), ...namesOf(fields)),
  );
  const foreignKeys = enforced.map((link) => {
    if (onColumns.get(link.fields[0]) === link) return false;
    const pairs = pairsOf(link).map(([own, key]) => `${own.name} to ${target(link, key)}`);
    return layout.call("foreignKey", ...pairs, ...named({ ...actionsOf(context, link), name: nameOf(link) }, " = "));
  });
  const rules = lines(
    ...foreignKeys,
    ...uniques,
    ...model.indexes.map((index) => indexStatement(context, index)),
    ...table.checks.map(({ name = "", sql }) => `check(${string(name)}) { ${rawSql(context, view.sql(sql))} }`),
  );
  const keyName = !isMysql(view.dialect.id) && table.primaryKey?.name;
  const key =
    table.primaryKey &&
    layout.call("override val primaryKey = PrimaryKey", ...namesOf(identity), keyName && `name = ${string(keyName)}`);
  const tableName = string(namespace === undefined ? table.name : `${namespace}.${table.name}`);
  const head = `object ${objects.get(model)} : ${exposed(context, "Table")}(${tableName})`;
  return lines(
    ...doc(aboutModel(model)),
    layout.block(head, paragraphs(lines(...columns), key, rules && layout.block("init", rules))),
  );
}

function tablesFile(view: View): TextFile[] {
  const context: Context = { view, imports: new Imports(), preamble: new Set() };
  reportUnquotable(view, new RegExp(`[.${closingQuote(view)}]`));
  reportCommentsInCode(view);
  const objects = new Map(
    view.models.map((model) => [model, view.types.claim(`${model.table.modelName ?? model.table.name} table`)]),
  );
  const { models } = inReferenceOrder(view.models, () => true);
  const settled = new Set<Model>();
  for (const model of models) if (model.outgoing.every(({ to }) => to === model || settled.has(to))) settled.add(model);
  for (const { label, outgoing } of models) {
    for (const { relation, forward } of outgoing.filter(({ enforced }) => !enforced)) {
      view.report("info", "These relations have no foreign key, so a join over one needs its columns", {
        id: relation.id,
        label: `${label}.${forward}`,
      });
    }
  }
  const tables = models.map((model) => tableObject(context, model, objects, settled));
  const parts = [
    "package db",
    kotlinImports(context.imports),
    ...view.enums.map(enumClass),
    ...tables,
    ...context.preamble,
  ];
  return [sourceFile("src/main/kotlin/db/Tables.kt", parts)];
}

export function writeExposed(design: Design): Writing {
  return writeModels(design, tool, tablesFile);
}
