import type { Design } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";
import { javascript, propertyKey } from "../code/javascript";
import { lines, named, sourceFile, type Piece } from "../code/layout";
import { tsArray, tsCall, tsLayout, tsOptions, tsStrings } from "../code/typescript-layout";
import type { PlainColumn } from "../plain-column";
import { aboutColumn, aboutTable, enumNames, reportDefaults, type DocumentShape } from "../stores/documents";
import { writeStores, type StorePart } from "../stores/part";
import { bsonTypesOf, collectionsOf, MONGODB } from "./collections";
import { boundsOf, conditionReader, type Bounds, type ConditionReader } from "./conditions";
import { indexesOf } from "./indexes";

const { string } = javascript;

const OPENING = `// Validators and indexes. Run it with mongosh, in the database that is to have them; it can be run again.

function defineCollection(name, $jsonSchema) {
  const validator = { $jsonSchema };
  if (db.getCollectionNames().includes(name)) db.runCommand({ collMod: name, validator });
  else db.createCollection(name, { validator });
}`;

function bsonType(types: readonly string[] | undefined, nullable: boolean): Piece {
  const all = types && [...types, ...(nullable ? ["null"] : [])];
  return all && (all.length === 1 ? string(all.join()) : tsStrings(all));
}

function fieldSchema({ lookup }: StorePart, column: PlainColumn, { minimum, maximum, ...bounds }: Bounds = {}): string {
  const { type, array, nullable } = column;
  const values = bounds.values ?? enumNames(lookup, column)?.map(string);
  const mayBeNull = nullable && !array;
  const item = {
    bsonType: bsonType(bsonTypesOf(column), mayBeNull),
    enum: values && tsArray([...values, mayBeNull && "null"]),
    minimum: minimum?.value,
    exclusiveMinimum: minimum?.isExclusive && "true",
    maximum: maximum?.value,
    exclusiveMaximum: maximum?.isExclusive && "true",
    minLength: bounds.minLength?.toString(),
    maxLength: (bounds.maxLength ?? ("length" in type ? type.length : undefined))?.toString(),
  };
  const about = aboutColumn(lookup, column);
  const own = array ? { bsonType: bsonType(["array"], nullable), items: tsOptions(item) } : item;
  return tsOptions({ ...own, description: about && string(about) }) ?? "{}";
}

function documentSchema(
  part: StorePart,
  read: ConditionReader,
  { table, columns, embeddings }: DocumentShape,
  nullable = false,
): string {
  const bounds = boundsOf(part, read, table);
  const required = [...new Set(columns.filter((column) => !column.nullable).map(({ name }) => name))];
  const properties = [
    ...columns.map((column) => `${propertyKey(column.name)}: ${fieldSchema(part, column, bounds.get(column.id))}`),
    ...embeddings.map(({ name, isList, document }) => {
      const schema = documentSchema(part, read, document, !isList);
      return `${propertyKey(name)}: ${isList ? tsOptions({ bsonType: string("array"), items: schema }) : schema}`;
    }),
  ];
  const about = aboutTable(table);
  const entries = {
    bsonType: bsonType(["object"], nullable),
    description: about && string(about),
    required: required.length > 0 && tsStrings(required),
    properties: tsLayout.tall("{", properties, "}"),
  };
  return tsLayout.tall("{", named(entries, ": "), "}");
}

export function writeMongoScript(design: Design): Writing {
  return writeStores(design, MONGODB, (part) => {
    const read = conditionReader(part);
    reportDefaults(part, "MongoDB");
    const blocks = collectionsOf(part).map((document) => {
      const name = string(part.collectionName(document.table));
      const indexes = indexesOf(part, document, read).map(
        (given) => `${tsCall(`db.getCollection(${name}).createIndex`, ...given)};`,
      );
      return lines(`defineCollection(${name}, ${documentSchema(part, read, document)});`, ...indexes);
    });
    return [sourceFile("db/schema-document.js", [OPENING, ...blocks])];
  });
}
