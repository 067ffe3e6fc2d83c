import type { Design, Sequence } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { constant, snake } from "../code/cases";
import { Imports, lines, named, paragraphs, sourceFile } from "../code/layout";
import { python } from "../code/python";
import { pythonCall, pythonClass, pythonImports, pythonLayout, pythonList } from "../code/python-layout";
import { aboutModel } from "../orm/comments";
import { isBareJunction } from "../orm/links";
import type { Model, ModelEnum, Tool, View } from "../orm/model";
import { Scope } from "../orm/scope";
import { writeModels } from "../orm/view";
import { columnCall, counterOptions } from "./columns";
import { tableItems, tableOptions } from "./constraints";
import type { Context } from "./context";
import { relationshipsOf } from "./relationships";

const { string } = python;

/** A class body sees these too, so no attribute may hide one. */
const MODULE_NAMES = "foreign mssql mysql postgresql relationship sa sqlite uuid4";

const tool: Tool = {
  label: "SQLAlchemy",
  language: python,
  memberName: (words) => python.identifier(snake(words)),
  enumMemberName: (words) => python.identifier(constant(words)),
  reservedTypes: "Base Enum SqlType",
  reservedMembers: `${MODULE_NAMES} metadata registry self`,
  referencesKeysOnly: true,
  holds: (dialect) => [
    ...([
      "namespaces",
      "sequences",
      "uniques",
      "checks",
      "generated",
      "collations",
      "identityOptions",
      "alwaysIdentity",
      "keyDeferral",
    ] as const),
    ...(["foreignKeys", "compositeForeignKeys", "onUpdate", "setDefault", "relationDeferral", "matchFull"] as const),
    ...(["indexes", "partialIndexes", "expressionIndexes", "operatorClasses", "prefixLengths", "indexOrder"] as const),
    ...([
      "indexNulls",
      "indexCollations",
      "indexInclude",
      "randomUuids",
      "touchedByApplication",
      "touchedByDatabase",
    ] as const),
    dialect !== "sqlserver" && "indexMethods",
  ],
};

const STORED_VALUES = `def stored_values(members):
    return [member.value for member in members]`;

function enumParts({ view, imports, preamble, variables }: Context, item: ModelEnum): string[] {
  const { name, source, namespace, members } = item;
  const values = members.flatMap((it) => [
    ...python.comment(it.value.comment),
    `${it.name} = ${string(it.value.name)}`,
  ]);
  const isText = view.dialect.id === "sqlite" || view.dialect.id === "sqlserver";
  preamble.add(STORED_VALUES);
  const type = pythonCall("sa.Enum", [name], {
    name: string(source.name),
    schema: view.dialect.id === "postgresql" && namespace !== undefined && string(namespace),
    metadata: view.dialect.id === "postgresql" && "Base.metadata",
    length: isText && String(members.reduce((most, { value }) => Math.max(most, value.name.length), 255)),
    native_enum: isText && "False",
    values_callable: "stored_values",
  });
  const head = `${name}(${imports.use("enum", "Enum")})`;
  return [pythonClass(head, source.comment, lines(...values)), `${variables.get(source.id)} = ${type}`];
}

function sequenceOf({ view, variables }: Context, sequence: Sequence): string {
  const namespace = view.lookup.namespace(sequence.namespaceId)?.name;
  const call = pythonCall("sa.Sequence", [string(sequence.name)], {
    ...counterOptions(sequence),
    data_type: sequence.type && (sequence.type === "integer" ? "sa.Integer" : "sa.SmallInteger"),
    schema: namespace !== undefined && string(namespace),
    metadata: "Base.metadata",
  });
  return `${variables.get(sequence.id)} = ${call}`;
}

function plainTable(context: Context, model: Model): string {
  const columns = model.fields.map((field) => columnCall(context, model, field, true));
  const items = [string(model.table.name), "Base.metadata", ...columns, ...tableItems(context, model)];
  const call = pythonLayout.tall("sa.Table(", [...items, ...named(tableOptions(context, model), "=")], ")");
  return `${context.variables.get(model.id)} = ${call}`;
}

function modelClass(context: Context, model: Model): string {
  const { table, identity } = model;
  const items = tableItems(context, model);
  const entries = Object.entries(tableOptions(context, model)).map(([key, value]) => value && `"${key}": ${value}`);
  const options = entries.some(Boolean) && pythonLayout.list("{", entries.filter(Boolean), "}");
  const tableArguments = items.length > 0 ? pythonLayout.tall("(", [...items, options], ")") : options;
  const body = paragraphs(
    lines(`__tablename__ = ${string(table.name)}`, tableArguments && `__table_args__ = ${tableArguments}`),
    lines(...model.fields.map((field) => `${field.name} = ${columnCall(context, model, field, false)}`)),
    !table.primaryKey && `__mapper_args__ = {"primary_key": ${pythonList(identity.map(({ name }) => name))}}`,
    lines(...relationshipsOf(context, model)),
  );
  return pythonClass(`${model.name}(Base)`, aboutModel(model), body);
}

function modelsFile(view: View): TextFile[] {
  const context: Context = { view, imports: new Imports(), preamble: new Set(), variables: new Map() };
  const { sequences } = view.lookup.design;
  // In upper case, so that no attribute of a class hides one.
  const scope = new Scope((words) => python.identifier(constant(words)), "table");
  const tables = view.models.filter((model) => model.identity.length === 0 || isBareJunction(model));
  for (const { source } of view.enums) context.variables.set(source.id, scope.claim(`${source.name} type`));
  for (const { id, name } of sequences)
    context.variables.set(id, scope.claim(/seq(uence)?$/i.test(name) ? name : `${name} sequence`));
  for (const model of tables) {
    context.variables.set(model.id, scope.claim(`${model.table.name} table`));
    if (!isBareJunction(model))
      view.report("warning", "SQLAlchemy maps no class without a key, so these are plain tables", model);
  }
  const body = [
    ...view.enums.flatMap((item) => enumParts(context, item)),
    lines(...sequences.map((sequence) => sequenceOf(context, sequence))),
    ...tables.map((model) => plainTable(context, model)),
    ...view.models.filter(({ id }) => !context.variables.has(id)).map((model) => modelClass(context, model)),
  ];
  context.imports.use("sqlalchemy.orm", "declarative_base");
  const imports = pythonImports(context.imports);
  const [standard = [], own = []] = [false, true].map((isOwn) =>
    imports.filter((line) => line.includes("sqlalchemy") === isOwn),
  );
  const head = paragraphs(lines(...standard), lines("import sqlalchemy as sa", ...own), "Base = declarative_base()");
  return [sourceFile("db/models.py", [head, ...context.preamble, ...body], "\n\n\n")];
}

export function writeSqlalchemy(design: Design): Writing {
  return writeModels(design, tool, modelsFile);
}
