import { primaryStore } from "@/lib/schema/create";
import { DIALECT_IDS, type DialectId } from "@/lib/schema/kinds";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import { isMysql } from "../ddl/engine";
import { fit } from "../ddl/fit";
import { noticesOf, type Change } from "../ddl/fit/change";
import { withoutNamespaces } from "../ddl/fit/names";
import { fitObjects, leaveOut, withoutDomains } from "../ddl/fit/objects";
import { designOfStores } from "../store-design";
import { TARGETS, type Conversion } from "./conversion";
import { convertDefaults } from "./defaults";
import { convertExpressions, convertSources } from "./expressions";
import { convertFlavor } from "./mysql-flavors";
import { withinIndexCount, withMysqlSizes } from "./mysql-sizes";
import { withEnforceableRelations, withMatchingTypes, withRepeatableNulls } from "./relations";
import { withoutSettings } from "./settings";
import { convertTypes } from "./types";

export type { Change };

export interface Converted {
  design: Design;
  /** Everything that differs, for a preview. */
  changes: Change[];
  /** The changes that lose meaning, as sentences. */
  notices: Notice[];
}

type Step = (design: Design, conversion: Conversion) => Design;

const fitted: Step = (design, { to, report }) => fit(design, to, report);

/** Views are translated while all that they name is still there, and once it has its final namespace. */
const ACROSS_ENGINES: Step[] = [
  (design, { report }) => withoutDomains(design, () => false, report),
  convertTypes,
  convertDefaults,
  (design, { to, report }) => (isMysql(to.id) || to.id === "sqlite" ? withoutNamespaces(design, to, report) : design),
  convertSources,
  withoutSettings,
  (design, { to, report }) => (to.id === "postgresql" ? design : fitObjects(design, to, report)),
  convertExpressions,
  withEnforceableRelations,
  withMatchingTypes,
  withRepeatableNulls,
  (design, conversion) => (isMysql(conversion.to.id) ? withMysqlSizes(design, conversion) : design),
  fitted,
  (design, conversion) => (isMysql(conversion.to.id) ? withinIndexCount(design, conversion) : design),
];

/** A column whose type changes in several steps is listed once, from the first type to the last. */
function merged(changes: readonly Change[]): Change[] {
  const types = new Map<Id, Change>();
  return changes.flatMap((change) => {
    const earlier = change.kind === "type" ? types.get(change.objectId) : undefined;
    if (earlier) Object.assign(earlier, { to: change.to }, change.loss && { loss: change.loss });
    else if (change.kind === "type") types.set(change.objectId, change);
    return earlier ? [] : [change];
  });
}

function ignoresCase(id: DialectId): boolean {
  return isMysql(id) || id === "sqlserver";
}

/** Puts the converted store back among the others. Relations across stores lose only the tables that are gone. */
function withStore(design: Design, part: Design, storeId: Id, to: DialectId): Design {
  const stores = design.stores.map((store) => (store.id === storeId ? { ...store, kind: to } : store));
  if (stores.length === 1) return { ...part, stores };
  const own = new Set([...designOfStores(design, [primaryStore(design)]).tables].map(({ id }) => id));
  const gone = [...own].filter((id) => !lookupOf(part).table(id));
  const rest = leaveOut(design, new Map(gone.map((id) => [id, ""])), () => undefined);
  const both = <Item extends { storeId: Id }>(converted: Item[], all: Item[]): Item[] => [
    ...converted,
    ...all.filter((item) => item.storeId !== storeId),
  ];
  return {
    ...rest,
    stores,
    namespaces: both(part.namespaces, rest.namespaces),
    extensions: both(part.extensions, rest.extensions),
    enums: both(part.enums, rest.enums),
    domains: both(part.domains, rest.domains),
    sequences: both(part.sequences, rest.sequences),
    tables: both(part.tables, rest.tables),
    sources: both(part.sources, rest.sources),
    relations: [...part.relations, ...rest.relations.filter((relation) => !isWithin(own, relation))],
  };
}

function isWithin(tableIds: ReadonlySet<Id>, { tableId, target }: Design["relations"][number]): boolean {
  return tableIds.has(tableId) && (target.kind === "external" || tableIds.has(target.tableId));
}

/** Moves the design's primary store to another dialect. Objects keep their ids, and other stores stay as they are. */
export function convertDialect(design: Design, to: DialectId): Converted {
  const store = primaryStore(design);
  if (store.kind === to) return { design, changes: [], notices: [] };
  // A store that speaks no SQL has only portable types, which are PostgreSQL's.
  const from = DIALECT_IDS.find((id) => id === store.kind) ?? "postgresql";
  const all: Change[] = [];
  const conversion: Conversion = { from: TARGETS[from], to: TARGETS[to], report: (change) => all.push(change) };
  const own = designOfStores(design, [store]);
  const tableIds = new Set(own.tables.map(({ id }) => id));
  const part = { ...own, relations: design.relations.filter((relation) => isWithin(tableIds, relation)) };
  const steps = isMysql(from) && isMysql(to) ? [convertFlavor, fitted] : ACROSS_ENGINES;
  const converted = steps.reduce((result, step) => step(result, conversion), part);

  const changes = merged(all);
  const notices = noticesOf(changes);
  if (ignoresCase(from) !== ignoresCase(to) && own.tables.length) {
    const [blind, strict] = ignoresCase(from) ? [from, to] : [to, from];
    const message = `By default ${TARGETS[blind].label} ignores case when it compares text, and ${TARGETS[strict].label} does not.`;
    notices.push({ level: "info", message });
  }
  return { design: withStore(design, converted, store.id, to), changes, notices };
}
