import { cached, findById, groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Column, Key, Table } from "@/lib/schema/model";
import type { SchemaObject, StepContext } from "../../migration";
import { indexNameParts, keyNameParts, nameSourceOf, ruleName } from "../names";
import { quoteName } from "../quoting";
import { columnDefinition, columnSettings, defaultSql, identityClause } from "../write/columns";
import { commentIfAny } from "../write/comments";
import {
  checkDefinition,
  createIndex,
  exclusionDefinition,
  foreignKeyDefinition,
  keyDefinition,
} from "../write/constraints";
import {
  createDomain,
  createEnum,
  createExtension,
  createNamespace,
  createSequence,
  createSource,
} from "../write/objects";
import { nameOf } from "../write/spelling";
import { alterTable, createTable, defaultAction, keysOf, tableSettings } from "../write/tables";
import { asSerial } from "./normalise";
import { alterOwner, alterTableAlone, targetOf } from "./targets";

/** The statements that make an object under an owner that exists, without its comment. */
export function definitionOf(object: SchemaObject, lookup: Lookup, alone = false): string[] {
  const { kind, value, owner } = object;
  switch (kind) {
    case "namespace":
      return [createNamespace(value)];
    case "extension":
      return [createExtension(lookup, value)];
    case "enum":
      return [createEnum(lookup, value)];
    case "enumValue":
      return [];
    case "domain":
      return [createDomain(lookup, value)];
    case "domainDefault":
      return [`${alterOwner(object, lookup)} SET DEFAULT ${defaultSql(lookup, value)}`];
    case "sequence":
      return [createSequence(lookup, value)];
    case "table":
      return [createTable(lookup, value), ...tableSettings(lookup, value)];
    case "column": {
      const actions = [`ADD COLUMN ${columnDefinition(lookup, owner, value)}`, ...columnSettings(value)];
      return actions.map((action) => alterTable(lookup, owner, action));
    }
    case "default":
      return [`${alterTableAlone(owner, lookup)} ${defaultAction(value, defaultSql(lookup, value))}`];
    case "identity":
      return [
        alterTable(lookup, owner, `ALTER COLUMN ${quoteName(value.name)} ADD ${identityClause(lookup, owner, value)}`),
      ];
    case "primaryKey":
    case "unique": {
      const definition = keyDefinition(
        lookup,
        { ...owner, primaryKey: kind === "primaryKey" ? value : undefined },
        value,
      );
      return [`ALTER TABLE ${alone ? "ONLY " : ""}${nameOf(lookup, owner)} ADD ${definition}`];
    }
    case "check":
    case "domainCheck":
      return [`${alterOwner(object, lookup)} ADD ${checkDefinition(lookup, value)}`];
    case "exclusion":
      return [alterTable(lookup, owner, `ADD ${exclusionDefinition(lookup, value)}`)];
    case "index":
      return [createIndex(lookup, owner, value, { only: alone })];
    case "foreignKey":
      return [alterTable(lookup, owner, `ADD ${foreignKeyDefinition(lookup, value)}`)];
    case "source":
      return createSource(lookup, value);
  }
}

/** The object with just those members that come in the same statement, and `serial` for a sequence among them. */
function withMembers(object: SchemaObject, members: readonly SchemaObject[]): SchemaObject {
  const ids = new Set(members.map(({ id }) => id));
  const hasDefault = new Set(members.flatMap(({ kind, value }) => (/default|identity/i.test(kind) ? [value.id] : [])));
  const serials = new Map(members.flatMap(({ kind, value }) => (kind === "sequence" ? [[value.ownedBy, value]] : [])));
  const column = (item: Column): Column => {
    const sequence = serials.get(item.id);
    return sequence ? asSerial(item, sequence) : hasDefault.has(item.id) ? item : { ...item, default: undefined };
  };
  if (object.kind === "column") return { ...object, value: column(object.value) };
  if (object.kind !== "table" && object.kind !== "domain") return object;
  const checks = object.value.checks.filter(({ id }) => ids.has(id));
  if (object.kind === "table") {
    const { columns, primaryKey, uniques } = object.value;
    const keys = {
      primaryKey: primaryKey?.only ? undefined : primaryKey,
      uniques: uniques.filter(({ only }) => !only),
    };
    return { ...object, value: { ...object.value, ...keys, checks, columns: columns.map(column) } };
  }
  return {
    ...object,
    value: { ...object.value, checks, default: hasDefault.has(object.id) ? object.value.default : undefined },
  };
}

/** A new partition gets its parent's keys and indexes as they are there, under names that the engine makes up. */
function namesOfAttached(lookup: Lookup, table: Table): string[] {
  const source = nameSourceOf(lookup);
  const parentIndexes = lookup.table(table.partitionOf?.tableId ?? "")?.indexes ?? [];
  const taken = new Set<string>();
  return [...keysOf(table), ...table.indexes].flatMap((item) => {
    if (!item.partitionOf || item.name === undefined) return [];
    const isPrimary = item === table.primaryKey;
    const index = "parts" in item ? item : findById(parentIndexes, item.partitionOf);
    const parts = index
      ? indexNameParts(source, table.name, index)
      : keyNameParts(source, table.name, item as Key, isPrimary);
    const name = ruleName(parts, (candidate) => taken.has(candidate));
    taken.add(name);
    if (index && index !== item) {
      const key = `CONSTRAINT ${quoteName(item.name)} ${isPrimary ? "PRIMARY KEY" : "UNIQUE"}`;
      return [alterTable(lookup, table, `ADD ${key} USING INDEX ${quoteName(name)}`)];
    }
    const madeUp = nameOf(lookup, { name, namespaceId: table.namespaceId });
    return name === item.name ? [] : [`ALTER INDEX ${madeUp} RENAME TO ${quoteName(item.name)}`];
  });
}

const attachedTo = cached((tables: Table[]) => {
  const shares = tables.flatMap((table) => [...keysOf(table), ...table.indexes].map((item) => ({ item, table })));
  return groupBy(shares, ({ item }) => item.partitionOf);
});

/** Where the design lists the partitions' own indexes, each is made and attached by a step of its own. */
function isBuiltAlone({ id, value }: SchemaObject, { before, current }: StepContext): boolean {
  if ("only" in value && value.only) return true;
  return !!attachedTo(current.design.tables)
    .get(id)
    ?.some(({ table }) => before.table(table.id));
}

export function commentsOn(objects: readonly SchemaObject[], lookup: Lookup): string[] {
  return objects.flatMap((object) =>
    object.kind === "identity" ? [] : commentIfAny(targetOf(object, lookup), object.value),
  );
}

export function createStatements(
  object: SchemaObject,
  members: readonly SchemaObject[],
  context: StepContext,
): string[] {
  const { current } = context;
  return [
    ...definitionOf(withMembers(object, members), current, isBuiltAlone(object, context)),
    ...(object.kind === "table" ? namesOfAttached(current, object.value) : []),
    ...commentsOn([object, ...members], current),
  ];
}
