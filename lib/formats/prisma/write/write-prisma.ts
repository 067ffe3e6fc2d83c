import { lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import type { Notice, Writing } from "@/lib/schema/outcome";
import type { WriteOptions } from "../../format";
import { keptOf } from "../kept";
import { NameScope, RESERVED_TYPE_NAMES } from "../names";
import { providerNamed } from "../providers";
import { printSchema } from "../syntax/printer";
import { findAttribute, mainArgument, mappedName, setting, textOf, type Block, type Item } from "../syntax/tree";
import { ConstraintNames } from "./constraint-names";
import type { WriteContext } from "./context";
import { finishModel } from "./models";
import { noteOmissions } from "./omissions";
import { select, type Selection } from "./selection";
import { textsOf, writeDatasource, writeGenerators } from "./settings";
import { asPrisma7View, parseSources, refreshSource, type Source } from "./sources";
import { writeTypes } from "./types";

type BlockSource = Source & { item: Block };

function sourcesOf(outline: (Id | Source)[], ...keywords: Block["keyword"][]): BlockSource[] {
  return outline.filter(
    (entry): entry is BlockSource => typeof entry !== "string" && keywords.some((it) => it === entry.item.keyword),
  );
}

/** The views and composite types that the schema can still have. */
function usableSources(
  lookup: Lookup,
  sources: BlockSource[],
  { provider, tables }: Selection,
  notice: WriteContext["notice"],
): BlockSource[] {
  const tableNames = new Set(
    tables.map(
      ({ name, namespaceId }) => `${lookup.namespace(namespaceId)?.name ?? provider.defaultNamespace} ${name}`,
    ),
  );
  return sources.filter(({ item }) => {
    const cause =
      item.keyword === "type"
        ? provider.id !== "mongodb" && "Prisma has composite types only on MongoDB"
        : tableNames.has(
            `${textOf(mainArgument(findAttribute(item, "schema"), "map")) ?? provider.defaultNamespace} ${mappedName(item)}`,
          ) && "a table has its name";
    if (cause) notice(undefined, "warning", `The ${item.keyword} ${item.name} is left out: ${cause}.`);
    return !cause;
  });
}

/** Imported blocks keep their order. A new generator or datasource goes first, and other new blocks last. */
function arrangeBlocks(outline: (Id | Source)[], head: Block[], written: Map<Id | Source, Block>): Item[] {
  const entries = new Set([...outline, ...written.keys()]);
  const items = [...entries].flatMap((entry): Item[] => {
    const block = written.get(entry);
    if (block) return [block];
    return typeof entry !== "string" && entry.item.keyword === "remark" ? [entry.item] : [];
  });
  return [...head, ...items];
}

export function writePrisma(design: Design, { prismaVersion }: WriteOptions = {}): Writing {
  const notices: Notice[] = [];
  const notice: WriteContext["notice"] = (objectId, level, message) =>
    notices.push({ level, message, ...(objectId && { objectId }) });
  const lookup = lookupOf(design);
  const kept = keptOf("design", design);
  if (!kept && design.formats?.prisma !== undefined) {
    notice(undefined, "warning", "The blocks kept from the imported file are damaged, and are left out.");
  }
  const outline = kept ? parseSources(kept, notice) : [];
  const [datasource] = sourcesOf(outline, "datasource");
  const generators = sourcesOf(outline, "generator");
  const selection = select(lookup, datasource?.item, notice);
  const { store, provider } = selection;
  const sources = usableSources(lookup, sourcesOf(outline, "view", "type"), selection, notice);
  const sourceNames = new Set(sources.map(({ item }) => item.name));

  // Prisma 7 does not reach MongoDB, and takes no URL in the schema.
  const wasOlder = datasource ? !!setting(datasource.item, "url") : provider.id === "mongodb";
  const context: WriteContext = {
    lookup,
    provider,
    version: prismaVersion ?? (wasOlder ? 6 : 7),
    sourceName: datasource?.item.name ?? "db",
    emulated: selection.emulated,
    hasSchemas: selection.schemas.length > 0,
    mapsModels: !kept || !!kept.mapsModels,
    mapsFields: !kept || !!kept.mapsFields,
    importedIds: new Set(outline.filter((entry) => typeof entry === "string")),
    compositeTypes: new Set(sources.filter(({ item }) => item.keyword === "type").map(({ item }) => item.name)),
    typeNames: new NameScope([...RESERVED_TYPE_NAMES, ...sourceNames]),
    constraintNames: new ConstraintNames(provider, lookup, notice),
    previewFeatures: new Set(generators.flatMap(({ item }) => textsOf(item, "previewFeatures"))),
    notice,
  };
  if (prismaVersion === 6) context.previewFeatures.delete("partialIndexes");
  const { enums, models } = writeTypes(context, selection);
  noteOmissions(context, store.id, selection.tables);

  const written = new Map<Id | Source, Block>();
  const sameProvider = !datasource || providerNamed(textOf(setting(datasource.item, "provider")))?.id === provider.id;
  for (const source of sources) {
    const block = refreshSource(context, source, source.item, { enums, models, sourceNames, sameProvider });
    written.set(source, prismaVersion === 7 && block.keyword === "view" ? asPrisma7View(block) : block);
  }
  for (const [id, model] of models) written.set(id, finishModel(context, model));
  for (const [id, { block }] of enums) written.set(id, block);

  const extensions = design.extensions.filter(({ storeId }) => storeId === store.id);
  const source = writeDatasource(context, datasource?.item, selection.schemas, extensions);
  const head = writeGenerators(
    context,
    generators.map(({ item }) => item),
    !kept,
  ).filter((block, at) => {
    const origin = generators[at];
    if (origin) written.set(origin, block);
    return !origin;
  });
  if (datasource) written.set(datasource, source);
  else head.push(source);
  return {
    files: [{ path: "prisma/schema.prisma", text: printSchema(arrangeBlocks(outline, head, written)) }],
    notices,
  };
}
