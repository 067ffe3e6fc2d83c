import { indexOn } from "@/lib/schema/edits/constraints";
import type { Id, Index, Table } from "@/lib/schema/model";
import { javascript, propertyKey } from "../code/javascript";
import { tsArray, tsLayout, tsOptions } from "../code/typescript-layout";
import type { Term } from "../orm/conditions";
import type { PlainColumn } from "../plain-column";
import type { DocumentShape } from "../stores/documents";
import type { StorePart } from "../stores/part";
import { bsonTypesOf } from "./collections";
import { constantCode, type ConditionReader } from "./conditions";

/** The two arguments of `createIndex`, as JavaScript. */
export type IndexArguments = [keys: string, options: string | undefined];

interface Place {
  table: Table;
  /** By column id, with the field's path from the top of the document. */
  fields: Map<Id, { path: string; column: PlainColumn }>;
  isEmbedded: boolean;
  isInList: boolean;
}

const METHODS = new Map(
  Object.entries({ text: "text", fulltext: "text", hash: "hashed", hashed: "hashed", "2dsphere": "2dsphere" }),
);
const OPERATORS = { "=": "$eq", ">": "$gt", ">=": "$gte", "<": "$lt", "<=": "$lte", "<>": undefined };

const objectCode = (entries: string[]): string => tsLayout.list("{", entries, "}", " ");

function placesIn({ table, columns, embeddings }: DocumentShape, prefix = "", isInList = false): Place[] {
  const fields = new Map(columns.map((column) => [column.id, { path: prefix + column.name, column }]));
  return [
    { table, fields, isEmbedded: prefix !== "", isInList },
    ...embeddings.flatMap(({ name, isList, document }) => placesIn(document, `${prefix}${name}.`, isInList || isList)),
  ];
}

function isPresent(column: PlainColumn): string {
  const [type, ...others] = bsonTypesOf(column) ?? [];
  return type ? `$type: ${javascript.string(others.length > 0 ? "number" : type)}` : "$exists: true";
}

function testOf(term: Term): string | undefined {
  if (term.kind === "null") return term.isNull ? "$eq: null" : isPresent(term.field.column);
  if (term.kind === "oneOf") return `$in: ${tsArray(term.values.map(constantCode))}`;
  const operator = term.kind === "compare" ? OPERATORS[term.operator] : undefined;
  return operator && term.kind === "compare" ? `${operator}: ${constantCode(term.value)}` : undefined;
}

/** The entries of a partial filter. SQL lets a null repeat in a unique column, and MongoDB would not. */
function filterOf({ table, fields, isEmbedded }: Place, index: Index, read: ConditionReader): string[] | undefined {
  const terms = index.where ? read(table, index.where) : [];
  const tests = new Map<string, Set<string>>();
  const add = (id: Id, test: string | undefined): boolean => {
    const path = fields.get(id)?.path;
    if (path && test) tests.set(path, (tests.get(path) ?? new Set<string>()).add(test));
    return !!path && !!test;
  };
  if (!terms?.every((term) => add(term.field.id, testOf(term)))) return undefined;
  for (const part of index.unique && !index.nullsNotDistinct ? index.parts : []) {
    const column = part.kind === "column" ? fields.get(part.columnId)?.column : undefined;
    if (column && (column.nullable || isEmbedded)) add(column.id, isPresent(column));
  }
  return Array.from(tests, ([path, own]) => `${propertyKey(path)}: ${objectCode([...own])}`);
}

function declaredIn({ table, isEmbedded }: Place): (Index & { expiry?: number })[] {
  const { ttlColumnId, ttlSeconds = 0 } = table;
  return [
    ...(ttlColumnId && !isEmbedded ? [{ ...indexOn(table.id, [ttlColumnId]), expiry: ttlSeconds }] : []),
    ...table.uniques.map(({ columnIds, ...key }) => ({ ...key, ...indexOn(key.id, columnIds), unique: true as const })),
    ...table.indexes,
  ];
}

/** The indexes of a collection, with those of the rows that are embedded in it. */
export function indexesOf(
  { report, lookup }: StorePart,
  document: DocumentShape,
  read: ConditionReader,
): IndexArguments[] {
  const claimed = new Set(["{ _id: 1 }"]);
  return placesIn(document).flatMap((place) =>
    declaredIn(place).flatMap((index): IndexArguments[] => {
      const { table, fields, isInList } = place;
      const refuse = (reason: string): [] => (report("warning", reason, table, index), []);
      if (index.parts.some(({ kind }) => kind === "expression")) return refuse("MongoDB has no indexes on expressions");
      const method = METHODS.get(index.method ?? "");
      if (index.method && !method)
        report("info", "These are plain indexes, as MongoDB lacks their method", table, index);
      const used = index.parts.flatMap((part) => {
        const field = part.kind === "column" ? fields.get(part.columnId) : undefined;
        return field ? { ...field, order: method ? javascript.string(method) : part.descending ? "-1" : "1" } : [];
      });
      const isLink = (id: Id): boolean =>
        place.isEmbedded && lookup.relationsFrom(table.id).some((it) => it.nesting && it.columnIds.includes(id));
      const lacking = index.parts.filter((part) => part.kind === "column" && !fields.has(part.columnId));
      if (lacking.some((part) => part.kind === "column" && !isLink(part.columnId)))
        return refuse("These indexes are on a field that is left out");
      if (used.length === 0) return [];
      if (index.unique && (isInList || lacking.length > 0))
        return refuse("MongoDB keeps nothing unique within one document, so the application must keep these");
      if (method !== "text" && used.filter(({ column }) => column.array).length > 1)
        return refuse("MongoDB cannot index two lists together");
      const filter = filterOf(place, index, read);
      if (!filter) return refuse("A partial index in MongoDB takes only plain comparisons, so these are left out");

      const keys = objectCode(used.map(({ path, order }) => `${propertyKey(path)}: ${order}`));
      const claim = method === "text" ? method : keys + filter.join();
      if (claimed.has(claim)) {
        const isLost = method === "text" || (index.unique && keys !== "{ _id: 1 }");
        return isLost ? refuse("These repeat another index of their collection, which MongoDB refuses") : [];
      }
      claimed.add(claim);
      const options = tsOptions({
        name: index.name !== undefined && !place.isEmbedded && javascript.string(index.name),
        unique: index.unique && "true",
        expireAfterSeconds: index.expiry?.toString(),
        partialFilterExpression: filter.length > 0 && objectCode(filter),
      });
      return [[keys, options]];
    }),
  );
}
