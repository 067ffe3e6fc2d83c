import { emptyDesign } from "@/lib/schema/create";
import { mapShared, patched, patchItem, type Patch } from "@/lib/schema/edits/edit";
import { derivedId } from "@/lib/schema/ids";
import { uniqueColumnSets } from "@/lib/schema/keys";
import { DIALECT_IDS, STORE_LABELS, type StoreKind } from "@/lib/schema/kinds";
import { lookupOf, targetTableId } from "@/lib/schema/lookup";
import { replaceIds } from "@/lib/schema/match/replace-ids";
import type { Column, ColumnType, Design, Enum, Id, Store, Table } from "@/lib/schema/model";
import { freeName } from "@/lib/schema/naming";
import { fail, succeed, type Notice, type Outcome, type Reading } from "@/lib/schema/outcome";
import { idsInSource, idsInType } from "@/lib/schema/references";
import { nestingOf, speaksSql } from "@/lib/schema/stores";
import { noticesOf, type Change, type Report } from "../ddl/fit/change";
import { withoutDomains, withoutSequences } from "../ddl/fit/objects";
import { typeWordsOf } from "../store-types";
import { convertDialect } from ".";
import { TARGETS } from "./conversion";

/** The kinds of store that have a use for each setting. */
const TABLE_SETTINGS: [keyof Table, string, StoreKind[]][] = [
  ["keyPattern", "key pattern", ["redis"]],
  ["valueKind", "kind of value", ["redis"]],
  ["ttlSeconds", "time to live", ["redis", "mongodb"]],
  ["ttlColumnId", "expiry field", ["mongodb", "firestore"]],
  ["rankColumnId", "ranking", ["redis", "typesense"]],
  ["options", "engine options", [...DIALECT_IDS]],
  ["unlogged", "UNLOGGED", [...DIALECT_IDS]],
  ["rowSecurity", "row security", [...DIALECT_IDS]],
  ["forceRowSecurity", "forced row security", [...DIALECT_IDS]],
];
const COLUMN_SETTINGS: [keyof Column, string, StoreKind[]][] = [
  ["facet", "facet", ["elasticsearch", "typesense"]],
  ["sortable", "sorting", ["elasticsearch", "typesense"]],
  ["unindexed", "exemption from indexing", ["elasticsearch", "typesense", "firestore"]],
  ["analyzer", "analyzer", ["elasticsearch"]],
  ["locale", "locale", ["typesense"]],
  ["collation", "collation", [...DIALECT_IDS]],
  ["options", "engine options", [...DIALECT_IDS]],
];

function obstacleTo(design: Design, table: Table): string | undefined {
  const heir = design.tables.find(
    ({ partitionOf, inherits }) => partitionOf?.tableId === table.id || inherits?.includes(table.id),
  );
  if (heir ?? table.partitionOf ?? table.partitionBy ?? table.inherits)
    return "it is part of a family of partitioned or inheriting tables";
  const user = design.sources.find((source) => idsInSource(source).includes(table.id));
  return user && `the ${user.kind === "materializedView" ? "view" : user.kind} ${user.name} depends on it`;
}

/** The nearest type between two stores of which one has no SQL. Their own spellings mean nothing to each other. */
function portableType(type: ColumnType, to: StoreKind, isKey: boolean): ColumnType {
  if (type.kind === "enum" || type.kind === "domain") return type;
  if (type.kind === "other") {
    const same = speaksSql(to) ? undefined : typeWordsOf(to).parseType(type.native);
    return same?.ok ? same.value : { kind: /vector|geo_?point/.test(type.native) ? "json" : "text" };
  }
  if (to === "elasticsearch" && isKey && (type.kind === "text" || type.kind === "varchar"))
    return { kind: "text", native: "keyword" };
  return type.native === "objectId" ? { kind: "varchar", length: 24 } : patched(type, { native: undefined });
}

function withoutSettings<Item extends Table | Column>(
  item: Item,
  settings: [keyof Item, string, StoreKind[]][],
  to: StoreKind,
  lose: (what: string) => void,
): Item {
  const foreign = settings.filter(([key, , kinds]) => item[key] !== undefined && !kinds.includes(to));
  for (const [, what] of foreign) lose(what);
  return patched(item, Object.fromEntries(foreign.map(([key]) => [key, undefined])) as Patch<Item>);
}

function withPortableColumns(design: Design, table: Table, to: StoreKind, notices: Notice[]): Table {
  const keyIds = [
    ...uniqueColumnSets(table),
    ...lookupOf(design)
      .relationsFrom(table.id)
      .map(({ columnIds }) => columnIds),
  ].flat();
  const loser =
    (objectId: Id, label: string) =>
    (what: string): void =>
      void notices.push({
        level: "warning",
        objectId,
        message: `${label} loses its ${what}: ${STORE_LABELS[to]} has no use for it.`,
      });
  const columns = table.columns.map((column) => {
    const lose = loser(column.id, `${table.name}.${column.name}`);
    const type = portableType(column.type, to, keyIds.includes(column.id));
    if (column.type.kind === "other" && type.kind !== "other") lose(`type ${column.type.native}`);
    const isMongoId = column.default?.kind === "application" && column.default.generator === "auto";
    if (isMongoId) lose("generated id");
    return withoutSettings(
      patched(column, { type, default: isMongoId ? undefined : column.default }),
      COLUMN_SETTINGS,
      to,
      lose,
    );
  });
  return withoutSettings({ ...table, columns }, TABLE_SETTINGS, to, loser(table.id, table.name));
}

/** The table alone, in the other store's types, with nothing left that belongs to its old store but enums. */
function converted(design: Design, table: Table, from: Store, to: Store): Reading {
  const changes: Change[] = [];
  const report: Report = (change) => changes.push(change);
  const { enums, domains, sequences } = design;
  const alone = {
    ...emptyDesign("", from.kind),
    stores: [from],
    enums,
    domains,
    sequences,
    tables: [patched(table, { namespaceId: undefined })],
  };
  const plain = withoutSequences(
    withoutDomains(alone, () => false, report),
    { ...TARGETS.postgresql, label: `the store ${to.name}` },
    report,
  );
  const own = new Set([table.id, ...table.columns.map(({ id }) => id)]);
  const notices = noticesOf(changes.filter(({ objectId }) => own.has(objectId)));
  const used = new Set(plain.tables.flatMap(({ columns }) => columns.flatMap(({ type }) => idsInType(type))));
  const portable = (part: Design): Design => ({
    ...part,
    tables: part.tables.map((it) => withPortableColumns(design, it, to.kind, notices)),
  });

  const start = {
    ...plain,
    enums: plain.enums.filter(({ id }) => used.has(id)).map((item) => patched(item, { namespaceId: undefined })),
  };
  if (from.kind === to.kind) return { design: start, notices };
  // A store without SQL has its checks in PostgreSQL's words.
  const before = speaksSql(from.kind) ? start : portable({ ...start, stores: [{ ...from, kind: "postgresql" }] });
  const conversion = convertDialect(before, DIALECT_IDS.find((id) => id === to.kind) ?? "postgresql");
  const after = speaksSql(from.kind) && !speaksSql(to.kind) ? portable(conversion.design) : conversion.design;
  return { design: after, notices: [...notices, ...conversion.notices.filter(({ level }) => level !== "info")] };
}

/** An enum goes with the table. If its store still needs it, the table takes a copy, or one like it that is there. */
function withEnums(design: Design, table: Table, brought: readonly Enum[], to: Store): { table: Table; enums: Enum[] } {
  const staying = [
    ...design.tables.filter(({ id }) => id !== table.id).flatMap(({ columns }) => columns),
    ...design.domains,
  ];
  const needed = new Set([...staying.flatMap(({ type }) => idsInType(type)), ...design.sources.flatMap(idsInSource)]);
  const there = design.enums.filter(({ storeId }) => storeId === to.id);
  const valuesOf = ({ values }: Enum): string => JSON.stringify(values.map(({ name }) => name));
  const ids = new Map<Id, Id>();
  const arrivals = brought.flatMap((item) => {
    const twin = there.find((other) => other.name === item.name && valuesOf(other) === valuesOf(item));
    const [old, twins] = [[item, ...item.values], twin && [twin, ...twin.values]];
    if (twins ?? needed.has(item.id))
      old.forEach(({ id }, at) => ids.set(id, twins?.[at]?.id ?? derivedId(id, table.id, to.id)));
    return twin ? [] : { ...replaceIds(item, ids), storeId: to.id, name: freeName(item.name, there) };
  });
  const left = new Set(brought.filter(({ id, storeId }) => !needed.has(id) && storeId !== to.id).map(({ id }) => id));
  return { table: replaceIds(table, ids), enums: [...design.enums.filter(({ id }) => !left.has(id)), ...arrivals] };
}

/** Puts a table in another store, in that store's types. Its relations stay, as references where they now cross stores. */
export function moveTable(design: Design, tableId: Id, storeId: Id): Outcome<Reading> {
  const lookup = lookupOf(design);
  const table = lookup.table(tableId);
  const [from, to] = [lookup.store(table?.storeId ?? ""), lookup.store(storeId)];
  if (!table || !to || from === to) return succeed({ design, notices: [] });
  const obstacle = obstacleTo(design, table);
  if (obstacle) return fail({ message: `${table.name} cannot move, since ${obstacle}.` });

  const { design: part, notices } = converted(design, table, from ?? { ...to, id: table.storeId }, to);
  const [result] = part.tables;
  if (!result) return fail({ message: `${table.name} cannot move, since ${STORE_LABELS[to.kind]} cannot hold it.` });
  const { table: moved, enums } = withEnums(design, { ...result, storeId }, part.enums, to);
  const own = new Set(table.columns.map(({ id }) => id));
  const placed: Design = {
    ...design,
    enums,
    tables: design.tables.map((other) => (other === table ? moved : other)),
    sequences: design.sequences.filter(({ ownedBy = "" }) => !own.has(ownedBy)),
  };
  const relations = mapShared(design.relations, (relation) => {
    const ends = [relation.tableId, targetTableId(relation)];
    const other = lookup.table(ends.find((id) => id !== tableId) ?? "");
    if (!ends.includes(tableId)) return relation;
    if (other && other.storeId === table.storeId) {
      const message = `The relation between ${table.name} and ${other.name} now crosses stores, so the application must keep it.`;
      notices.push({ level: "info", objectId: relation.id, message });
    }
    return patched(relation, { nesting: nestingOf(lookupOf(placed), relation) });
  });
  // It takes its new store's colour.
  const layout = patched(design.layout, {
    placements: patchItem(design.layout.placements, tableId, { color: undefined }),
  });
  return succeed({ design: patched(placed, { relations, layout }), notices });
}
