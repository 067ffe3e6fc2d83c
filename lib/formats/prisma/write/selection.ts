import { primaryStore } from "@/lib/schema/create";
import { displayName, type Lookup } from "@/lib/schema/lookup";
import type { Design, Enum, Id, Store, Table } from "@/lib/schema/model";
import { DEFAULT_PROVIDER, providerNamed, providerOfStore, type Provider } from "../providers";
import { setting, textOf, type Block } from "../syntax/tree";
import type { WriteContext } from "./context";
import { withoutDuplicates } from "./naming";
import { textsOf } from "./settings";

/** The part of a design that goes into the schema. A schema has one datasource, so that is one store's. */
export interface Selection {
  store: Store;
  provider: Provider;
  tables: Table[];
  enums: Enum[];
  /** Empty where everything is in the default schema. */
  schemas: string[];
  emulated: boolean;
}

function chooseProvider(store: Store, datasource: Block | undefined, notice: WriteContext["notice"]): Provider {
  const imported = providerNamed(textOf(setting(datasource, "provider")));
  const provider = imported?.kind === store.kind ? imported : providerOfStore(store.kind);
  if (!provider)
    notice(store.id, "warning", `Prisma cannot use ${store.kind}, so the schema is written for PostgreSQL.`);
  return provider ?? DEFAULT_PROVIDER;
}

/** `relationMode` holds for all relations, so it goes by the majority. */
function isEmulated({ relations }: Design, tables: Table[], datasource: Block | undefined): boolean {
  const ids = new Set(tables.map(({ id }) => id));
  const own = relations.filter(
    ({ tableId, target }) => ids.has(tableId) && target.kind === "table" && ids.has(target.tableId),
  );
  const lead = own.filter(({ unenforced }) => unenforced).length * 2 - own.length;
  return lead === 0
    ? textOf(setting(datasource, "relationMode") ?? setting(datasource, "referentialIntegrity")) === "prisma"
    : lead > 0;
}

function schemasOf(
  lookup: Lookup,
  provider: Provider,
  objects: { namespaceId?: Id }[],
  datasource: Block | undefined,
): string[] {
  const { defaultNamespace } = provider;
  if (defaultNamespace === undefined) return [];
  const known = new Set([defaultNamespace, ...lookup.design.namespaces.map(({ name }) => name)]);
  const listed = textsOf(datasource, "schemas").filter((name) => known.has(name));
  const used = new Set(objects.map(({ namespaceId }) => lookup.namespace(namespaceId)?.name ?? defaultNamespace));
  return listed.length > 0 || [...used].some((name) => name !== defaultNamespace)
    ? [...new Set([...listed, ...used])]
    : [];
}

export function select(lookup: Lookup, datasource: Block | undefined, notice: WriteContext["notice"]): Selection {
  const { design } = lookup;
  const store = design.stores.find(({ kind }) => providerOfStore(kind)) ?? primaryStore(design);
  const provider = chooseProvider(store, datasource, notice);
  const pick = <Item extends Table | Enum>(
    noun: string,
    items: Item[],
    refusal: (item: Item) => string | false | undefined,
  ): Item[] => {
    const label = (item: Item): string => `The ${noun} ${displayName(lookup, item)}`;
    const allowed = items.filter((item) => {
      const cause =
        item.storeId === store.id ? refusal(item) : "it is in another store, and a schema has one datasource";
      if (cause) notice(item.id, "warning", `${label(item)} is left out: ${cause}.`);
      return !cause;
    });
    const schemaOf = (item: Item): string | undefined =>
      provider.defaultNamespace && (lookup.namespace(item.namespaceId)?.name ?? provider.defaultNamespace);
    return withoutDuplicates({ notice }, allowed, label, (item) => `${schemaOf(item)}\0${item.name}`);
  };
  const tables = pick(
    "table",
    design.tables,
    ({ partitionOf }) => partitionOf && "Prisma reaches a partition through its parent",
  );
  const enums = pick("enum", design.enums, ({ values }) =>
    provider.enums ? values.length === 0 && "it has no values" : `Prisma has no enums on ${provider.label}`,
  );
  const schemas = schemasOf(lookup, provider, [...tables, ...enums], datasource);
  return {
    store,
    provider,
    tables,
    enums,
    schemas,
    emulated: provider.id === "mongodb" || isEmulated(design, tables, datasource),
  };
}
