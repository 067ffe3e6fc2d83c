import { noCase, sentenceCase } from "change-case";
import { durationText } from "@/lib/schema/duration";
import { keyPatternText } from "@/lib/schema/key-pattern";
import { displayName, findById, type Lookup } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import type { Part } from "./coverage";
import { fingerprintOf } from "./fingerprint";
import { describeRelation } from "./describe-relation";
import * as words from "./words";

export interface Fact {
  label: string;
  text: string;
}

/** One object as its reviewer reads it. Stored with each approval. */
export interface Item {
  id: Id;
  /** In plain words: `table`, `column`, `primary key`, `materialized view`. */
  kind: string;
  label: string;
  /** The table or enum that it is part of. */
  ownerId?: Id;
  facts: Fact[];
  /** Changes with the object itself, and not when something that it mentions is renamed. */
  digest: string;
  /** Its place among its owner's other ordered items is part of the approval. */
  ordered?: true;
}

type Data = Part["data"];
type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type Property = KeysOf<Data>;
type ValueOf<Name extends Property, Union = Data> = Union extends unknown
  ? Name extends keyof Union
    ? NonNullable<Union[Name]>
    : never
  : never;
type Wording<Value> = [label: string, say?: (value: Value, lookup: Lookup, part: Part) => string];

const columns = (ids: Id[], lookup: Lookup): string => words.columnsInWords(lookup, ids);
const sql = (text: ValueOf<"sql">, lookup: Lookup): string => words.sqlInWords(lookup, text);
const table = (id: Id, lookup: Lookup): string => words.tableInWords(lookup, id);
const action = (value: ValueOf<"onDelete">): string => words.ACTION_LABELS[value];

function column(id: Id, lookup: Lookup): string {
  const owner = lookup.tableOfColumn(id);
  return (owner ? `${displayName(lookup, owner)}.` : "") + columns([id], lookup);
}

function relation(id: Id, lookup: Lookup): string {
  const data = lookup.relation(id);
  return data ? labelOf(lookup, { kind: "relation", data }) : "(deleted relation)";
}

function anyObject(id: Id, lookup: Lookup): string {
  const found = lookup.source(id) ?? lookup.table(id) ?? lookup.enum(id) ?? lookup.domain(id) ?? lookup.sequence(id);
  return found?.name ?? findById(lookup.design.extensions, id)?.name ?? column(id, lookup);
}

/** In the order that they are shown. A property that is not listed is shown last, under its own name. */
const WORDINGS: { [Name in Property]?: Wording<ValueOf<Name>> } = {
  name: ["Name"],
  kind: ["Kind", (kind) => (words.STORE_LABELS as Record<string, string>)[kind] ?? sentenceCase(kind)],
  namespaceId: ["Namespace", (id, lookup) => lookup.namespace(id)?.name ?? "(deleted namespace)"],
  storeId: ["Store", (id, lookup) => lookup.store(id)?.name ?? "(deleted store)"],
  modelName: ["Name in code"],
  fieldName: ["Name in code"],
  purpose: ["Purpose"],
  lifecycle: ["Lifecycle"],
  tenancy: ["Tenancy", (tenancy, lookup) => words.tenancyInWords(lookup, tenancy)],
  type: [
    "Type",
    (type, lookup, { data, ownerId }) => {
      const storeId = "storeId" in data ? data.storeId : lookup.table(ownerId ?? "")?.storeId;
      return typeof type === "string" ? type : words.typeInWords(lookup, storeId, { type });
    },
  ],
  array: ["Holds a list"],
  nullable: ["Required", (nullable) => (nullable ? "No" : "Yes")],
  default: ["Default", (value, lookup) => words.defaultInWords(lookup, value)],
  generated: ["Computed as", (value, lookup) => `${sql(value.sql, lookup)}, ${value.stored ? "stored" : "virtual"}`],
  touchedBy: ["Set at each update by", (who) => `The ${who}`],
  forRelation: ["Exists for a relation"],
  inheritedFrom: ["Inherited from", column],
  tableId: ["Table", table],
  columnIds: ["Columns", columns],
  parts: ["Columns", (parts, lookup) => words.indexPartsInWords(lookup, parts)],
  include: ["Also stores", columns],
  where: ["Only rows where", sql],
  target: ["Refers to", (_, lookup, part) => (part.kind === "relation" ? words.targetInWords(lookup, part.data) : "")],
  onDelete: ["On delete", action],
  onDeleteColumnIds: ["On delete, changes only", columns],
  onUpdate: ["On update", action],
  deferral: ["Deferrable", (when) => `Initially ${when}`],
  notValid: ["Existing rows unchecked"],
  unenforced: ["Kept by the application"],
  nesting: ["Kept as", (nesting) => (nesting === "embedded" ? "Part of its target's document" : "A subcollection")],
  keyPattern: ["Key", (pattern, lookup) => keyPatternText(lookup, pattern)],
  valueKind: ["Each key holds", (kind) => sentenceCase(kind)],
  ttlColumnId: ["Expires from", (id, lookup) => columns([id], lookup)],
  ttlSeconds: ["Expires after", durationText],
  rankColumnId: ["Ranked by", (id, lookup) => columns([id], lookup)],
  queryIds: [
    "Serves",
    (ids, { design }) => ids.map((id) => findById(design.review.queries, id)?.name ?? "(deleted query)").join("; "),
  ],
  relationId: ["Serves the relation", relation],
  partitionBy: ["Partitioned by", sql],
  partitionOf: [
    "Partition of",
    (parent, lookup) =>
      typeof parent === "string"
        ? "An index of the partitioned table"
        : `${table(parent.tableId, lookup)} ${sql(parent.bound, lookup)}`,
  ],
  inherits: ["Inherits", (ids, lookup) => ids.map((id) => table(id, lookup)).join(", ")],
  checks: [
    "Checks",
    (checks, lookup) =>
      checks.map((check) => (check.name ? `${check.name}: ` : "") + sql(check.sql, lookup)).join("; "),
  ],
  ownedBy: ["Owned by", column],
  onId: ["On", table],
  sql: ["Definition", sql],
  meanMs: ["Milliseconds a call"],
  followUps: ["Followed by", (texts, lookup) => texts.map((text) => sql(text, lookup)).join(";\n")],
  dependsOn: ["Depends on", (ids, lookup) => ids.map((id) => anyObject(id, lookup)).join(", ")],
  comment: ["Comment"],
  options: ["Engine options", words.settingsInWords],
  formats: ["Settings for file formats"],
};
const RANKS = new Map(Object.keys(WORDINGS).map((name, rank) => [name, rank]));

function plainly(value: unknown): string {
  if (typeof value === "string") return value;
  return value === true ? "Yes" : JSON.stringify(value);
}

function factsOf(lookup: Lookup, part: Part): Fact[] {
  const rank = (name: string): number => RANKS.get(name) ?? RANKS.size;
  const obvious = (name: string): boolean => name === "id" || (name === "storeId" && lookup.design.stores.length === 1);
  return Object.entries(part.data)
    .filter(([name, value]) => value !== undefined && !obvious(name))
    .sort(([a], [b]) => rank(a) - rank(b))
    .map(([name, value]) => {
      const [label, say = plainly] = (WORDINGS[name as Property] ?? [sentenceCase(name)]) as Wording<unknown>;
      return { label, text: say(value, lookup, part) };
    })
    .filter(({ text }) => text !== "");
}

function labelOf(lookup: Lookup, { kind, data, ownerId = "" }: Part): string {
  const owner = (): string => table(ownerId, lookup);
  switch (kind) {
    case "settings":
      return "Settings from imported files";
    case "column":
      return `${owner()}.${data.name}`;
    case "enumValue":
      return `${lookup.enum(ownerId)?.name ?? ""}.${data.name}`;
    case "primaryKey":
    case "unique":
      return `${owner()} (${columns(data.columnIds, lookup)})`;
    case "check":
    case "exclusion":
      return `${owner()}: ${data.name ?? sql(data.sql, lookup)}`;
    case "index":
      return `${owner()} (${words.indexPartsInWords(lookup, data.parts)})`;
    case "relation":
      return `${table(data.tableId, lookup)} (${columns(data.columnIds, lookup)}) → ${words.targetInWords(lookup, data)}`;
    default:
      return displayName(lookup, data);
  }
}

function kindOf(part: Part): string {
  if (part.kind === "table" && part.data.junction) return "junction table";
  return part.kind === "source" ? words.sourceKindInWords(part.data.kind) : noCase(part.kind);
}

export function itemOf(lookup: Lookup, part: Part, inOrder: boolean): Item {
  const meaning = part.kind === "relation" ? [{ label: "Meaning", text: describeRelation(lookup, part.data) }] : [];
  return {
    id: part.data.id,
    kind: kindOf(part),
    label: labelOf(lookup, part),
    ...(part.ownerId !== undefined && { ownerId: part.ownerId }),
    facts: [...meaning, ...factsOf(lookup, part)],
    digest: fingerprintOf(part).slice(0, 16),
    ...((part.kind === "store" || (inOrder && ["column", "enumValue"].includes(part.kind))) && { ordered: true }),
  };
}
