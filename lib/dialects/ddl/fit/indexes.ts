import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { BuiltInType, ColumnType, Design, Id, Index, IndexPart, Key, Table } from "@/lib/schema/model";
import { idsInIndex } from "@/lib/schema/references";
import { isMysql } from "../engine";
import { keyParts, nativeOf, tidy } from "../values";
import type { Change, Report, Target } from "./change";
import { retype } from "./columns";
import { labelOf, leaveOut } from "./objects";

/** Methods that answer the same questions as a B-tree, so that one can stand in. */
const LIKE_B_TREE = new Set(["hash", "brin"]);
/** Four of these fit in a MySQL key, at four bytes a character. */
const PREFIX_LENGTH = 191;

type Note = (change: Pick<Change, "from" | "to" | "loss">) => void;

/** Values of any length, which MySQL and SQL Server cannot put whole into an index. */
export function isUnbounded(type: ColumnType | undefined): boolean {
  if (type?.kind === "binary") return !/^(var)?binary\(\d|^(binary|rowversion|timestamp)$/i.test(nativeOf(type) ?? "");
  return type?.kind === "text" || type?.kind === "json";
}

function wholeColumns(parts: readonly IndexPart[]): Id[] {
  return parts.flatMap((part) => (part.kind === "column" && part.prefixLength === undefined ? [part.columnId] : []));
}

/** The columns that the engine must index whole. MariaDB keeps long values unique by their hash. */
function keyedColumns(design: Design, { id }: Target): Id[] {
  const keys = design.tables.flatMap(({ primaryKey, uniques, indexes }) => {
    const trees = indexes.filter((index) => !index.method && (id === "sqlserver" || (index.unique && !index.where)));
    const others = id === "mariadb" ? [] : [...uniques.map(keyParts), ...trees.map(({ parts }) => parts)];
    return [primaryKey ? keyParts(primaryKey) : [], ...others].flatMap(wholeColumns);
  });
  const related = design.relations.filter(({ unenforced }) => !unenforced);
  return [
    ...keys,
    ...related.flatMap(({ columnIds, target }) => [...columnIds, ...(target.kind === "table" ? target.columnIds : [])]),
  ];
}

function withBoundedKeys(design: Design, target: Target, report: Report): Design {
  const lookup = lookupOf(design);
  const types = new Map<Id, [BuiltInType, string]>();
  for (const id of keyedColumns(design, target)) {
    const type = lookup.column(id)?.type;
    if (!isUnbounded(type)) continue;
    const bounded: BuiltInType =
      type?.kind === "binary" ? { kind: "binary", native: "varbinary(255)" } : { kind: "varchar", length: 255 };
    types.set(id, [bounded, `${target.label} needs a length for a column in a key`]);
  }
  return retype(design, types, target, report);
}

function whyLeftOut(lookup: Lookup, index: Index, { id, label, indexMethods }: Target): string | undefined {
  const { method, parts } = index;
  if (method && !indexMethods.includes(method) && !LIKE_B_TREE.has(method)) return `${label} has no ${method} indexes`;
  if (!parts.length && method !== "columnstore") return "it has no columns";
  if ((id === "mariadb" || id === "sqlserver") && parts.some(({ kind }) => kind === "expression")) {
    return `${label} cannot index an expression, only a generated column that holds it`;
  }
  const hasJson = wholeColumns(parts).some((columnId) => lookup.column(columnId)?.type.kind === "json");
  return id === "mysql" && hasJson ? "MySQL cannot index a JSON column" : undefined;
}

function fitPart(lookup: Lookup, index: Index, part: IndexPart, { id, label }: Target, note: Note): IndexPart {
  const result = { ...part };
  const drop = (property: "nulls" | "operatorClass" | "collation" | "prefixLength", from: string): void => {
    if (result[property] !== undefined) note({ from, loss: `${label} has none in an index` });
    result[property] = undefined;
  };
  if (id !== "postgresql") drop("nulls", "its order of nulls");
  if (id !== "postgresql") drop("operatorClass", "its operator class");
  if (id !== "postgresql" && id !== "sqlite") drop("collation", "its collation");
  if (!isMysql(id)) drop("prefixLength", "its prefix length");
  // MariaDB picks a prefix itself for an index of one column.
  const needsPrefix = isMysql(id) && !index.method && !index.unique && (id === "mysql" || index.parts.length > 1);
  const [column] = wholeColumns([part]).map(lookup.column);
  if (needsPrefix && column && isUnbounded(column.type)) {
    note({
      from: `all of ${column.name}`,
      to: `its first ${PREFIX_LENGTH} characters`,
      loss: `${label} cannot index long values whole`,
    });
    result.prefixLength = PREFIX_LENGTH;
  }
  return tidy(result);
}

function fitKey<Item extends Key | Index>(key: Item, { id, label }: Target, note: Note): Item {
  const result: Item & Pick<Key, "deferral"> = { ...key };
  if (id === "postgresql") return key;
  if (key.include && id !== "sqlserver") note({ from: "its included columns", loss: `${label} has no INCLUDE` });
  else if (key.include && !("parts" in key))
    note({ from: "its included columns", loss: "SQL Server has INCLUDE only in indexes" });
  if (id !== "sqlserver" || !("parts" in key)) result.include = undefined;
  if (key.nullsNotDistinct && id !== "sqlserver")
    note({ from: "NULLS NOT DISTINCT", loss: `${label} lets any number of rows hold NULL` });
  if (result.deferral) note({ from: "its deferral", loss: `${label} checks a key at once` });
  return tidy({ ...result, nullsNotDistinct: undefined, deferral: undefined });
}

/** A unique index that only passes over NULL says what MySQL's does anyway. */
function onlySkipsNulls(index: Index): boolean {
  const columns = idsInIndex({ id: index.id, parts: index.parts });
  const text = (index.where ?? [])
    .map((part) => (typeof part === "string" ? part : columns.includes(part.id) ? "" : "?"))
    .join("");
  return !text.replace(/IS\s+NOT\s+NULL|AND|[()\s]/gi, "");
}

function fitIndex(lookup: Lookup, original: Index, target: Target, note: Note): Index {
  let index = fitKey(original, target, note);
  if (index.method && !target.indexMethods.includes(index.method)) {
    note({ from: index.method, to: "a B-tree" });
    index = { ...index, method: undefined };
  }
  if (index.where && isMysql(target.id)) {
    const staysUnique = onlySkipsNulls(index);
    const from = index.unique && !staysUnique ? "its condition and its uniqueness" : "its condition";
    note({ from, loss: staysUnique ? undefined : `${target.label} has no partial indexes` });
    index = { ...index, where: undefined, unique: staysUnique ? index.unique : undefined };
  }
  return tidy({ ...index, parts: index.parts.map((part) => fitPart(lookup, index, part, target, note)) });
}

export function fitIndexes(design: Design, target: Target, report: Report): Design {
  const before = lookupOf(design);
  const losses = design.tables.flatMap(({ indexes }) =>
    indexes.flatMap((index): [Id, string][] => {
      const loss = whyLeftOut(before, index, target);
      return loss ? [[index.id, loss]] : [];
    }),
  );
  const kept = leaveOut(design, new Map(losses), report);
  const bounded = isMysql(target.id) || target.id === "sqlserver" ? withBoundedKeys(kept, target, report) : kept;
  const lookup = lookupOf(bounded);
  const tables = bounded.tables.map((table): Table => {
    const noteOn =
      (kind: string, item: Key | Index): Note =>
      (details) =>
        report({ ...details, kind: "index", objectId: item.id, object: labelOf(kind, item, table.name) });
    return tidy({
      ...table,
      primaryKey: table.primaryKey && fitKey(table.primaryKey, target, noteOn("primary key", table.primaryKey)),
      uniques: table.uniques.map((key) => fitKey(key, target, noteOn("unique constraint", key))),
      indexes: table.indexes.map((index) => fitIndex(lookup, index, target, noteOn("index", index))),
    });
  });
  return { ...bounded, tables };
}
