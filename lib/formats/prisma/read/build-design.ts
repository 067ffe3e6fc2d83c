import { emptyDesign, PRIMARY_STORE_ID } from "@/lib/schema/create";
import { createIdSource } from "@/lib/schema/ids";
import type { DialectId } from "@/lib/schema/kinds";
import { groupBy, lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Design, Namespace, Relation, Table } from "@/lib/schema/model";
import { compact, keep, type ViewLink } from "../kept";
import { itemsOf, setting, textOf, type Block, type Item } from "../syntax/tree";
import { checkBlocks, schemaNameOf } from "./check-blocks";
import type { ReadContext, Reporter } from "./context";
import { readExtensions, readProvider, withoutPasswords } from "./datasource";
import { readEnum } from "./enums";
import { readKeys } from "./keys";
import { finishColumn, readModel, type ReadModel } from "./models";
import { habitsOf } from "./naming";
import { pairRelationFields, type Side } from "./pairs";
import { readRelation, type ModelSide } from "./relations";
import { keepSource, readViewLink } from "./sources";

function createContext(
  reporter: Reporter,
  types: Block[],
  datasource: Block | undefined,
  dialect: DialectId | undefined,
): [ReadContext, Map<string, Namespace>] {
  const provider = readProvider(reporter, datasource, dialect);
  const newId = createIdSource();
  const namespaces = new Map<string, Namespace>();
  const mode = textOf(setting(datasource, "relationMode") ?? setting(datasource, "referentialIntegrity"));
  const context: ReadContext = {
    ...reporter,
    provider,
    sourceName: datasource?.name ?? "db",
    emulated: mode === "prisma" || provider.id === "mongodb",
    newId,
    types: new Map(types.map((block) => [block.name, block])),
    namespaceId: (name) => {
      if (name === undefined || name === provider.defaultNamespace) return undefined;
      if (!namespaces.has(name))
        namespaces.set(name, { id: newId("namespace", name), storeId: PRIMARY_STORE_ID, name });
      return namespaces.get(name)?.id;
    },
  };
  for (const item of itemsOf(setting(datasource, "schemas"))) context.namespaceId(textOf(item));
  for (const block of types) context.namespaceId(schemaNameOf(block));
  return [context, namespaces];
}

function isModelSide(side: Side): side is ModelSide {
  return side.model !== undefined;
}

function readRelations(
  context: ReadContext,
  lookup: Lookup,
  models: ReadonlyMap<string, ReadModel>,
): { relations: Relation[]; junctions: Table[]; links: [Item, ViewLink][] } {
  const found: ReturnType<typeof readRelations> = { relations: [], junctions: [], links: [] };
  const tableKey = ({ namespaceId, name }: Table): string => `${namespaceId} ${name}`;
  const tableKeys = new Set(lookup.design.tables.map(tableKey));
  for (const pair of pairRelationFields(context, models)) {
    const [first, second] = pair.filter(isModelSide);
    const view = pair.find((side) => !side.model);
    if (first && view) found.links.push([view.block, readViewLink(context, lookup, view, first)]);
    if (!first || !second) continue;
    const { relations, junction } = readRelation(context, lookup, [first, second]);
    found.relations.push(...relations);
    if (!junction) continue;
    if (tableKeys.has(tableKey(junction))) {
      context.problem(first.field, `The table ${junction.name} of ${first.label} exists already. Rename the relation.`);
    }
    tableKeys.add(tableKey(junction));
    found.junctions.push(junction);
  }
  return found;
}

/** The design that the blocks describe. It means nothing if `reporter` has heard of a problem. */
export function buildDesign(reporter: Reporter, items: Item[], name: string, dialect?: DialectId): Design {
  const blocksOf = (...keywords: Block["keyword"][]): Block[] =>
    items.filter((item): item is Block => keywords.some((keyword) => keyword === item.keyword));
  const [datasource, another] = blocksOf("datasource");
  if (another) reporter.problem(another, "A schema can have only one datasource.");
  const types = blocksOf("model", "enum", "view", "type");
  const [context, namespaces] = createContext(reporter, types, datasource, dialect);
  checkBlocks(context, types);

  const habits = habitsOf(blocksOf("model"));
  const enums = new Map(blocksOf("enum").map((block) => [block.name, readEnum(context, block, habits)]));
  const models = new Map(blocksOf("model").map((block) => [block.name, readModel(context, block, enums, habits)]));
  const extensions = readExtensions(context, datasource);
  const { kind } = context.provider;
  const outline: Design = {
    ...emptyDesign(name, kind),
    stores: [{ id: PRIMARY_STORE_ID, name: "main", kind, conventions: "prisma" }],
    namespaces: [...namespaces.values()],
    extensions,
    enums: [...enums.values()].map(({ item }) => item),
    tables: [...models.values()].map(({ table }) => table),
  };

  const tables = [...models.values()].map((model) => ({
    ...model.table,
    columns: [...model.columns.values()].map((column) => finishColumn(context, lookupOf(outline), model, column)),
    ...readKeys(context, lookupOf(outline), model),
  }));
  const lookup = lookupOf({ ...outline, tables });
  const { relations, junctions, links } = readRelations(context, lookup, models);

  const linksOf = groupBy(links, ([view]) => view);
  const blocks = items.map((item) => {
    if (item.keyword === "model") return models.get(item.name)?.table.id ?? "";
    if (item.keyword === "enum") return enums.get(item.name)?.item.id ?? "";
    const own = linksOf.get(item)?.map(([, link]) => link);
    return keepSource(context, item.keyword === "datasource" ? withoutPasswords(context, item) : item, enums, own);
  });
  return compact({
    ...outline,
    tables: [...tables, ...junctions],
    relations,
    formats: keep("design", { blocks, ...habits }),
  });
}
