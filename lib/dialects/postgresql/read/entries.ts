import type {
  Check,
  Column,
  Domain,
  Enum,
  EnumValue,
  Exclusion,
  Extension,
  Id,
  Index,
  Key,
  Namespace,
  Relation,
  Sequence,
  SourceObject,
  SqlText,
  Table,
} from "@/lib/schema/model";
import { idsInDefault, idsInIndex, idsInRelation, idsInSource, idsInSql, idsInType } from "@/lib/schema/references";
import type { Typed } from "../write/columns";

/** A column of a view, a subquery or a table in `FROM`. */
export interface Output {
  name: string;
  typed?: Typed;
  /** The table's column, where the name follows that column's renames. */
  columnId?: Id;
}

export interface PolicyClauses {
  head: SqlText;
  roles?: SqlText;
  using?: SqlText;
  check?: SqlText;
}

/**
 * An object while it is being read, with what only the reader needs to know. Until the design is finished, every
 * constraint has its name, every counter is a sequence, and references and `domain` types may point at source objects.
 */
export type Entry = { dropped?: true } & (
  | { kind: "namespace"; item: Namespace }
  | { kind: "extension"; item: Extension }
  | { kind: "enum"; item: Enum }
  | { kind: "domain"; item: Domain }
  | { kind: "table"; item: Table }
  | { kind: "sequence"; item: Sequence; identity?: "always" | "byDefault" }
  | {
      kind: "source";
      item: SourceObject;
      outputs?: Output[];
      parameters?: Typed[];
      /** How many parameters a call may leave out, and whether it may add more. */
      optional?: number;
      variadic?: true;
      policy?: PolicyClauses;
    }
  | { kind: "value"; item: EnumValue; owner: Enum }
  /** `local`: declared by its own table, so it outlives the parent's column. */
  | { kind: "column"; item: Column; owner: Table; local?: true; notNullName?: string }
  | { kind: "primaryKey" | "unique"; item: Key; owner: Table }
  | { kind: "check"; item: Check; owner: Table | Domain }
  | { kind: "exclusion"; item: Exclusion; owner: Table }
  | { kind: "index"; item: Index; owner: Table }
  | { kind: "foreignKey"; item: Relation; owner: Table }
);
export type EntryOf<Kind extends Entry["kind"]> = Entry & { kind: Kind };

/** A set of names. Its scope is a namespace, or the object that the named things belong to. */
export type Space =
  | "namespace"
  | "extension"
  | "relation"
  | "type"
  | "routine"
  | "member"
  | "constraint"
  | "anyConstraint"
  | "foreignKeys"
  | "children"
  | "trigger"
  | "policy"
  | "rule"
  | "other";
export type Filing = [space: Space, scope: string | undefined, name: string | undefined];

/** Several entries can be filed under one name here. */
export const SHARED_SPACES: readonly Space[] = ["routine", "anyConstraint", "foreignKeys", "children", "other"];

export function parentIds({ partitionOf, inherits = [] }: Table): Id[] {
  return partitionOf ? [partitionOf.tableId] : inherits;
}

function sourceFilings({ kind, namespaceId, name, onId, options }: SourceObject): Filing[] {
  const under = (...spaces: Space[]): Filing[] => spaces.map((space) => [space, namespaceId, name]);
  if (kind === "view" || kind === "materializedView") return under("relation", "type");
  if (kind === "trigger" || kind === "policy" || kind === "rule") return [[kind, onId ?? options?.on, name]];
  if (kind === "index") return under("relation");
  return under(kind === "type" || kind === "other" ? kind : "routine");
}

/** Where an entry is found by name. */
export function filingsOf(entry: Entry): Filing[] {
  const { name } = entry.item;
  switch (entry.kind) {
    case "namespace":
    case "extension":
      return [[entry.kind, undefined, name]];
    case "enum":
    case "domain":
      return [["type", entry.item.namespaceId, name]];
    case "sequence":
      return [["relation", entry.item.namespaceId, name]];
    case "table":
      return [
        ["relation", entry.item.namespaceId, name],
        ["type", entry.item.namespaceId, name],
        ...parentIds(entry.item).map((id): Filing => ["children", id, undefined]),
      ];
    case "source":
      return sourceFilings(entry.item);
    case "value":
    case "column":
      return [["member", entry.owner.id, name]];
    case "index":
      return [["relation", entry.owner.namespaceId, name]];
    default: {
      const filings: Filing[] = [
        ["constraint", entry.owner.id, name],
        ["anyConstraint", entry.owner.namespaceId, name],
      ];
      if (entry.kind === "foreignKey") filings.push(["foreignKeys", entry.owner.id, undefined]);
      else if (entry.kind !== "check") filings.push(["relation", entry.owner.namespaceId, name]);
      return filings;
    }
  }
}

/** Everything that an entry refers to, its default aside. */
export function needsOf(entry: Entry): Id[] {
  switch (entry.kind) {
    case "namespace":
    case "extension":
    case "enum":
      return [];
    case "domain":
      return idsInType(entry.item.type);
    case "sequence":
      return entry.item.ownedBy ? [entry.item.ownedBy] : [];
    case "table":
      return [...parentIds(entry.item), ...idsInSql(entry.item.partitionBy)];
    case "source":
      return idsInSource(entry.item);
    case "value":
      return [entry.owner.id];
    case "column": {
      const { type, generated, inheritedFrom } = entry.item;
      if (!generated && !inheritedFrom && type.kind !== "enum" && type.kind !== "domain") return [entry.owner.id];
      const parent = inheritedFrom && !entry.local ? [inheritedFrom] : [];
      return [entry.owner.id, ...parent, ...idsInType(type), ...idsInSql(generated?.sql)];
    }
    case "check":
    case "exclusion":
      return [entry.owner.id, ...idsInSql(entry.item.sql)];
    case "foreignKey":
      return idsInRelation(entry.item);
    default: {
      const { item } = entry;
      const ids = "parts" in item ? idsInIndex(item) : [...item.columnIds, ...(item.include ?? [])];
      return [entry.owner.id, ...ids, ...(item.partitionOf ? [item.partitionOf] : [])];
    }
  }
}

export function defaultNeedsOf(entry: Entry): Id[] {
  return entry.kind === "column" || entry.kind === "domain" ? idsInDefault(entry.item.default) : [];
}

/** For messages: `column orders.total`. */
export function describe(entry: Entry): string {
  if (entry.kind === "column") return `column ${entry.owner.name}.${entry.item.name}`;
  const kind = entry.kind === "source" ? entry.item.kind : entry.kind;
  return `${kind.replace(/[A-Z]/, (letter) => ` ${letter.toLowerCase()}`)} ${entry.item.name}`;
}
