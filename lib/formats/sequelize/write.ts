import type { Design, IndexPart } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import { javascript } from "../code/javascript";
import { Imports, lines, paragraphs, present, sourceFile } from "../code/layout";
import { tsArray, tsCall, tsImports, tsLayout, tsOptions, tsStrings, useType } from "../code/typescript-layout";
import { aboutModel } from "../orm/comments";
import { isDefaulted, takesRandomUuid } from "../orm/fields";
import { partSql } from "../orm/index-sql";
import { linkLabel } from "../orm/links";
import type { Field, Link, ManyToMany, Model, ModelIndex, Tool, View } from "../orm/model";
import { putKeyInOrder } from "../orm/order";
import { closingQuote, reportUnquotable } from "../orm/quoting";
import { enumDeclaration, propertyType, typescriptNaming } from "../orm/typescript";
import { writeModels } from "../orm/view";
import { attribute, keyOf, literal, schemaOf, valueType, type Context } from "./attributes";
import { constrainedLinks, placeUniques, reportKeys } from "./keys";

const { string, doc } = javascript;

const tool: Tool = {
  label: "Sequelize",
  ...typescriptNaming(
    "CreationOptional DataTypes InferAttributes InferCreationAttributes Model NonAttribute Sequelize",
    `addHook changed dataValues decrement destroy equals equalsOneOf get getDataValue hasHook hasHooks increment isNewRecord
    isSoftDeleted previous rawAttributes reload removeHook restore save sequelize set setAttributes setDataValue uniqno
    update validate validators where`,
  ),
  referencesKeysOnly: true,
  holds: (dialect) => [
    ...(["uniques", "generated", "foreignKeys", "onUpdate", "setDefault", "randomUuids"] as const),
    ...(["indexes", "partialIndexes", "expressionIndexes", "operatorClasses", "prefixLengths"] as const),
    ...(["indexOrder", "indexNulls", "indexCollations", "touchedByApplication"] as const),
    dialect !== "sqlserver" && "indexMethods",
    (dialect === "postgresql" || dialect === "sqlserver") && "namespaces",
  ],
};

/** An association joins by one column. */
const isSimple = ({ fields }: Link): boolean => fields.length === 1;
const isSimpleJoin = ({ near, far }: ManyToMany): boolean => isSimple(near) && isSimple(far);
const touchedField = ({ fields }: Model): Field | undefined => fields.find(({ column }) => column.touchedBy);

function modelClass({ view, imports }: Context, model: Model): string {
  const type = (name: string, inner: string): string => `${useType(imports, "sequelize", name)}<${inner}>`;
  const fields = model.fields.map((field) => {
    const value = propertyType(field, valueType(view, field));
    const isOptional = isDefaulted(field) || takesRandomUuid(field) || field === touchedField(model);
    const declared = isOptional && value !== "unknown" ? type("CreationOptional", value) : value;
    return lines(...doc(field.column.comment), `declare ${field.name}: ${declared};`);
  });
  const association = (name: string, other: string): string => `declare ${name}?: ${type("NonAttribute", other)};`;
  const associations = [
    ...model.outgoing.filter(isSimple).map(({ forward, to }) => association(forward, to.name)),
    ...model.incoming
      .filter(isSimple)
      .map(({ back, from, oneToOne }) => association(back, from.name + (oneToOne ? "" : "[]"))),
    ...model.manyToMany.filter(isSimpleJoin).map(({ name, far }) => association(name, `${far.to.name}[]`)),
  ];
  const base = `${imports.use("sequelize", "Model")}<${type("InferAttributes", model.name)}, ${type("InferCreationAttributes", model.name)}>`;
  const body = paragraphs(lines(...fields), lines(...associations));
  return lines(...doc(aboutModel(model)), tsLayout.block(`export class ${model.name} extends ${base}`, body));
}

function indexField(context: Context, part: IndexPart): string {
  const field = part.kind === "column" ? context.view.field(part.columnId) : undefined;
  if (!field || part.nulls || part.collation || part.prefixLength || part.operatorClass)
    return literal(context, partSql(context.view, part));
  return part.descending ? `{ name: ${string(field.column.name)}, order: "DESC" }` : string(field.column.name);
}

function indexOptions(
  context: Context,
  { source: { name = "", unique, method, parts, where } }: ModelIndex,
): string | undefined {
  const isKind = method === "fulltext" || method === "spatial";
  return tsOptions({
    name: string(name),
    unique: unique && "true",
    [isKind ? "type" : "using"]: method && string(isKind ? method.toUpperCase() : method),
    fields: tsArray(parts.map((part) => indexField(context, part))),
    where: where && literal(context, context.view.sql(where)),
  });
}

function initialisation(context: Context, model: Model): string {
  const { table, name } = model;
  const schema = schemaOf(context.view, model);
  const { onAttributes, others } = placeUniques(context.view, model);
  const touched = touchedField(model);
  const indexes = [
    ...others.map(({ source, fields }) =>
      tsOptions({
        name: string(source.name ?? ""),
        unique: "true",
        fields: tsStrings(fields.map((it) => it.column.name)),
      }),
    ),
    ...model.indexes.map((index) => indexOptions(context, index)),
  ];
  const options = tsOptions({
    tableName: string(table.name),
    schema: schema !== undefined && string(schema),
    comment: table.comment && string(table.comment),
    ...(touched ? { createdAt: "false", updatedAt: string(touched.name) } : { timestamps: "false" }),
    indexes: indexes.length > 0 && tsArray(indexes),
  });
  const attributes = model.fields.map((field) => attribute(context, model, field, onAttributes.get(field)));
  const settings = options?.replace(/^\{(\s+)/, "{$1sequelize,$1");
  return lines(
    `${tsLayout.tall(`${name}.init(`, [tsLayout.tall("{", attributes, "}"), settings], ")")};`,
    keyOf(model).length === 0 && `${name}.removeAttribute("id");`,
  );
}

function associationsOf({ view, constrained }: Context, model: Model): string[] {
  const associate = (from: Model, kind: string, to: Model, options: Parameters<typeof tsOptions>[0]): string =>
    `${tsCall(`${from.name}.${kind}`, to.name, tsOptions(options))};`;
  const first = (fields: readonly Field[]): string => string(fields[0]?.name ?? "");
  const pairs = model.outgoing.flatMap((link) => {
    const { from, to } = link;
    if (!isSimple(link)) {
      view.report("warning", "Sequelize has no associations over several columns", linkLabel(link));
      return [];
    }
    const [foreignKey, key] = [first(link.fields), first(link.references)];
    const constraints = !constrained.has(link) && "false";
    return [
      associate(from, "belongsTo", to, { as: string(link.forward), foreignKey, targetKey: key, constraints }),
      associate(to, link.oneToOne ? "hasOne" : "hasMany", from, {
        as: string(link.back),
        foreignKey,
        sourceKey: key,
        constraints,
      }),
    ];
  });
  const joins = model.manyToMany.filter(isSimpleJoin).map(({ name, near, far }) =>
    associate(model, "belongsToMany", far.to, {
      as: string(name),
      through: `{ model: ${near.from.name}, unique: false }`,
      foreignKey: first(near.fields),
      otherKey: first(far.fields),
      sourceKey: first(near.references),
      targetKey: first(far.references),
      constraints: !(constrained.has(near) && constrained.has(far)) && "false",
    }),
  );
  return [...pairs, ...joins];
}

function modelsFile(view: View): TextFile[] {
  reportUnquotable(view, new RegExp(`[.${closingQuote(view)}]|^__proto__$`));
  for (const model of view.models) {
    putKeyInOrder(model);
    // Without a primary key, Sequelize takes `id` for one of its own.
    const id = keyOf(model).length === 0 && model.fields.find(({ name }) => name === "id");
    if (id) id.name = model.members.claim("id field");
  }
  const context: Context = { view, imports: new Imports(), constrained: constrainedLinks(view) };
  for (const model of view.models) reportKeys(context, model);
  const classes = view.models.map((model) => modelClass(context, model));
  const steps = present([
    ...view.models.map((model) => initialisation(context, model)),
    lines(...view.models.flatMap((model) => associationsOf(context, model))),
  ]);
  const head = `export function initModels(sequelize: ${useType(context.imports, "sequelize", "Sequelize")}): void`;
  const body = [...view.enums.map(enumDeclaration), ...classes, tsLayout.block(head, paragraphs(...steps))];
  return [sourceFile("src/models/index.ts", [tsImports(context.imports), ...body])];
}

export function writeSequelize(design: Design): Writing {
  return writeModels(design, tool, modelsFile);
}
