import type { SourceKind, Stage } from "@/lib/schema/kinds";
import { SOURCE_STAGES, stageOfColumn } from "@/lib/lint/stage-of";
import { cached } from "@/lib/schema/lookup";
import type * as Model from "@/lib/schema/model";

type TableHead = Omit<Model.Table, "columns" | "primaryKey" | "uniques" | "checks" | "exclusions" | "indexes">;

interface Covered {
  settings: { id: Model.Id; formats: Model.FormatData };
  store: Model.Store;
  namespace: Model.Namespace;
  extension: Model.Extension;
  table: TableHead;
  column: Model.Column;
  primaryKey: Model.Key;
  enum: Omit<Model.Enum, "values">;
  enumValue: Model.EnumValue;
  domain: Model.Domain;
  sequence: Model.Sequence;
  relation: Model.Relation;
  unique: Model.Key;
  check: Model.Check;
  exclusion: Model.Exclusion;
  index: Model.Index;
  query: Model.NamedQuery;
  source: Model.SourceObject;
}

/**
 * One reviewable object. It holds the model's own data, where references go by id, so a rename elsewhere leaves it
 * alone and a property added to the model is covered without being listed here.
 */
export type Part = { [Kind in keyof Covered]: { kind: Kind; data: Covered[Kind]; ownerId?: Model.Id } }[keyof Covered];

/** The parts that one object gives to one stage. The list keeps its identity for as long as the object does. */
export type Parts = readonly Part[];

function owned<Kind extends keyof Covered>(kind: Kind, items: readonly Covered[Kind][], ownerId?: Model.Id): Part[] {
  return items.map((data) => ({ kind, data, ownerId }) as Part);
}

function eachAs<Kind extends keyof Covered>(kind: Kind): (data: Covered[Kind]) => Parts {
  return cached((data: Covered[Kind]) => owned(kind, [data]));
}

/** Where order means nothing, it must not reach the fingerprint. */
function byId<Item extends { id: Model.Id }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => (a.id < b.id ? -1 : 1));
}

export const partsOfTable = cached((table: Model.Table): Record<Stage, Parts> => {
  const { columns, primaryKey, uniques, checks, exclusions, indexes, ...head } = table;
  const columnsIn = (stage: Stage): Model.Column[] => columns.filter((item) => stageOfColumn(table, item) === stage);
  const itself = owned("table", [head]);
  const key = owned("primaryKey", primaryKey ? [primaryKey] : [], table.id);
  return {
    entities: table.junction ? [] : itself,
    fields: [...owned("column", columnsIn("fields"), table.id), ...(table.junction ? [] : key)],
    relations: [
      ...(table.junction ? [...itself, ...key] : []),
      ...owned("column", byId(columnsIn("relations")), table.id),
      ...owned("unique", byId(uniques), table.id),
      ...owned("check", byId(checks), table.id),
      ...owned("exclusion", byId(exclusions), table.id),
    ],
    indexes: owned("index", byId(indexes), table.id),
  };
});

const partsOfEnum = cached(({ values, ...head }: Model.Enum): Parts => [
  ...owned("enum", [head]),
  ...owned("enumValue", values, head.id),
]);
const partsOfStores = cached((stores: Model.Store[]): Parts => owned("store", stores));
const partsOfNamespace = eachAs("namespace");
const partsOfExtension = eachAs("extension");
const partsOfDomain = eachAs("domain");
const partsOfSequence = eachAs("sequence");
const partsOfRelation = eachAs("relation");
const partsOfQuery = eachAs("query");
const partsOfSource = eachAs("source");
const partsOfSettings = cached((formats: NonNullable<Model.FormatData>) =>
  owned("settings", [{ id: "settings", formats }]),
);

/** What a stage covers, apart from the Fields of each table, which are subjects of their own. */
export function sharedPartsOf(design: Model.Design, stage: Stage): Parts[] {
  const inStage = ({ kind }: { kind: SourceKind }): boolean => SOURCE_STAGES[kind] === stage;
  const sources = design.sources.filter(inStage).map(partsOfSource);
  const inTables = (): Parts[] => design.tables.map((table) => partsOfTable(table)[stage]);
  switch (stage) {
    case "entities":
      return [
        ...inTables(),
        ...sources,
        partsOfStores(design.stores),
        ...design.namespaces.map(partsOfNamespace),
        ...design.extensions.map(partsOfExtension),
        ...(design.formats ? [partsOfSettings(design.formats)] : []),
      ];
    case "fields":
      return [
        ...design.enums.map(partsOfEnum),
        ...design.domains.map(partsOfDomain),
        ...design.sequences.map(partsOfSequence),
        ...sources,
      ];
    case "relations":
      return [...design.relations.map(partsOfRelation), ...inTables(), ...sources];
    case "indexes":
      return [...inTables(), ...sources, ...design.review.queries.map(partsOfQuery)];
  }
}
