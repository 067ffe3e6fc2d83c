import { booleanOf } from "@/lib/dialects/ddl/values";
import type { Design, Id, Table } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";
import { javascript, propertyKey } from "../code/javascript";
import { lines, sourceFile } from "../code/layout";
import { tsArray, tsCall, tsLayout, tsOptions } from "../code/typescript-layout";
import { isPlainNumber } from "../orm/fields";
import type { PlainColumn } from "../plain-column";
import { aboutColumn, aboutTable, enumNames, relationOfColumn, type DocumentShape } from "../stores/documents";
import { typeNamer } from "../stores/interfaces";
import { writeStores, type StorePart } from "../stores/part";
import { bsonTypesOf, collectionsOf, MONGODB } from "./collections";
import { boundsOf, conditionReader, type Bounds, type ConditionReader } from "./conditions";
import { indexesOf } from "./indexes";

const { string, doc } = javascript;

/** Mongoose passes over the last three, and the others are its own on every document. */
const REFUSED_NAMES =
  /^$|^\$|[.\0]|^(_doc|errors|schema|get|set|init|isNew|save|validate|toJSON|toObject|emit|on|__proto__|constructor|prototype)$/;

const TYPES = new Map(
  Object.entries({
    string: "String",
    objectId: "Schema.Types.ObjectId",
    number: "Number",
    decimal: "Schema.Types.Decimal128",
    bool: "Boolean",
    date: "Date",
    binData: "Buffer",
  }),
);

function typeOf(column: PlainColumn): string {
  const [type = ""] = bsonTypesOf(column) ?? [];
  if (type === "int") return column.type.kind === "bigint" ? "BigInt" : "Schema.Types.Int32";
  return TYPES.get(type) ?? "Schema.Types.Mixed";
}

interface Context extends StorePart {
  read: ConditionReader;
  /** By table id, for the tables that have a collection. */
  models: Map<Id, { name: string; keyId?: Id }>;
  imports: Set<string>;
}

function literalOf(column: PlainColumn, text: string): string | undefined {
  const type = typeOf(column);
  if (type === "Boolean") return booleanOf(text);
  if (type === "String") return string(text);
  if (type.endsWith("Mixed")) return /^(\{\}|\[\])$/.test(text) ? `() => (${text})` : undefined;
  if (!isPlainNumber(text)) return undefined;
  return type === "BigInt"
    ? `BigInt(${string(text)})`
    : type.endsWith("128")
      ? string(text)
      : /Number|Int32/.test(type)
        ? text
        : undefined;
}

function defaultOf(context: Context, column: PlainColumn, value = column.default): string | undefined {
  const { lookup, imports } = context;
  if (value?.kind === "literal")
    return column.array && value === column.default ? undefined : literalOf(column, value.value);
  if (value?.kind === "enumValue") return string(lookup.enumValue(value.valueId)?.name ?? "");
  if (value?.kind === "list") {
    const items = value.items.map((item) => defaultOf(context, column, item));
    return items.includes(undefined) ? undefined : tsArray(items);
  }
  if (value?.kind === "now" && typeOf(column) === "Date") return "Date.now";
  const isUuid =
    value?.kind === "uuid" || (value?.kind === "application" && value.generator === "uuid" && value.argument !== "7");
  if (!isUuid || typeOf(column) !== "String") return undefined;
  imports.add('import { randomUUID } from "node:crypto";');
  return "() => randomUUID()";
}

/** Mongoose has `min` and `max` only for plain numbers, and those include the bound. */
function limitsOf(type: string, { minimum, maximum, values }: Bounds): Record<string, string | undefined> {
  const isBuiltIn = (bound: Bounds["minimum"]): boolean => type === "Number" && !bound?.isExclusive;
  const number = type.endsWith("128") || type === "BigInt" ? "Number(value)" : "value";
  const tests = [
    minimum && !isBuiltIn(minimum) && `${number} >${minimum.isExclusive ? "" : "="} ${minimum.value}`,
    maximum && !isBuiltIn(maximum) && `${number} <${maximum.isExclusive ? "" : "="} ${maximum.value}`,
    values && type !== "String" && `${tsArray(values)}.includes(${number})`,
  ].filter(Boolean);
  const parameter = number !== "value" ? "unknown" : `${type === "Boolean" ? "boolean" : "number"} | null`;
  return {
    min: isBuiltIn(minimum) ? minimum?.value : undefined,
    max: isBuiltIn(maximum) ? maximum?.value : undefined,
    validate:
      tests.length > 0
        ? `(value: ${parameter}) => value === null || ${tests.length > 1 ? `(${tests.join(" && ")})` : tests[0]}`
        : undefined,
  };
}

/** The model that `populate` loads the field from. */
function refOf({ lookup, models }: Context, column: PlainColumn): string | undefined {
  const target = relationOfColumn(lookup, column)?.target;
  const model = target?.kind === "table" ? models.get(target.tableId) : undefined;
  return target?.kind === "table" && model && target.columnIds.join() === model.keyId ? string(model.name) : undefined;
}

function fieldCode(context: Context, table: Table, column: PlainColumn, bounds: Bounds = {}): string {
  const type = typeOf(column);
  const value = defaultOf(context, column);
  const isMade = column.default?.kind === "application" && type.endsWith("ObjectId");
  if (column.default && !value && !isMade)
    context.report("warning", "Mongoose cannot make these defaults, so the application must set them", table, column);
  const values = type === "String" ? (bounds.values ?? enumNames(context.lookup, column)?.map(string)) : undefined;
  const item = {
    type,
    ref: refOf(context, column),
    enum: values && tsArray([...values, column.nullable && !column.array && "null"]),
    minLength: bounds.minLength?.toString(),
    maxLength: (bounds.maxLength ?? ("length" in column.type ? column.type.length : undefined))?.toString(),
    ...limitsOf(type, bounds),
  };
  // Mongoose takes empty text for a missing value, and sets a timestamp only after it has validated the rest.
  const isRequired = !column.nullable && value !== '""' && !column.touchedBy && !isMade;
  const options = {
    ...(column.array
      ? { type: tsArray([Object.values(item).filter(Boolean).length > 1 ? tsOptions(item) : type]) }
      : item),
    auto: isMade && "true",
    required: isRequired && "true",
    default: value,
    immutable: column.immutable && "true",
  };
  return lines(...doc(aboutColumn(context.lookup, column)), `${propertyKey(column.name)}: ${tsOptions(options)}`);
}

function schemaCode(context: Context, { table, columns, embeddings }: DocumentShape, collection?: string): string {
  const bounds = boundsOf(context, context.read, table);
  const fields = [
    ...columns.map((column) => fieldCode(context, table, column, bounds.get(column.id))),
    ...embeddings.map(({ name, isList, document }) => {
      const schema = schemaCode(context, document);
      return lines(...doc(aboutTable(document.table)), `${propertyKey(name)}: ${isList ? tsArray([schema]) : schema}`);
    }),
  ];
  const [touched, ...alsoTouched] = columns.filter(({ touchedBy }) => touchedBy);
  for (const column of alsoTouched)
    context.report("warning", "Mongoose sets one field at each update, and not these too", table, column);
  const options = tsOptions({
    collection: collection && string(collection),
    _id: !collection && !columns.some(({ name }) => name === "_id") && "false",
    timestamps: touched && tsOptions({ createdAt: "false", updatedAt: string(touched.name) }),
    versionKey: collection && "false",
  });
  return tsLayout.call("new Schema", tsLayout.tall("{", fields, "}"), options);
}

export function writeMongoose(design: Design): Writing {
  return writeStores(design, MONGODB, (part) => {
    const documents = collectionsOf(part, REFUSED_NAMES);
    const nameOf = typeNamer("Schema InferSchemaType");
    const models = new Map(
      documents.map(({ table }) => [table.id, { name: nameOf(table), keyId: table.primaryKey?.columnIds[0] }]),
    );
    const context: Context = { ...part, models, read: conditionReader(part), imports: new Set() };
    const blocks = documents.map((document) => {
      const { table } = document;
      const name = models.get(table.id)?.name ?? "";
      const schema = `${name.replace(/^./u, (first) => first.toLowerCase())}Schema`;
      return lines(
        `const ${schema} = ${schemaCode(context, document, part.collectionName(table))};`,
        ...indexesOf(part, document, context.read).map((given) => `${tsCall(`${schema}.index`, ...given)};`),
        "",
        ...doc(aboutTable(table)),
        `export const ${name} = model(${string(name)}, ${schema});`,
        `export type ${name} = InferSchemaType<typeof ${schema}>;`,
      );
    });
    const imports = lines(...context.imports, 'import { model, Schema, type InferSchemaType } from "mongoose";');
    return [sourceFile("db/mongoose-models.ts", [imports, ...blocks])];
  });
}
