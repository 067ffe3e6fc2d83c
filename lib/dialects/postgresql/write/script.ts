import { groupBy, lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Design, Domain, Id, SourceObject, Table } from "@/lib/schema/model";
import { inDependencyOrder } from "../../dependency-order";
import type { Script } from "../../dialect";
import { designOfStores } from "../../store-design";
import { physical } from "../physical";
import { quoteName } from "../quoting";
import { carryOver } from "./carry-over";
import { commentIfAny, domainCheckComments, sourceTarget } from "./comments";
import { checkDefinition } from "./constraints";
import { impliedExtensions, schemasToSearch } from "./extensions";
import { domainNeeds, indexNeeds, sourceNeeds, sqlNeeds } from "./needs";
import {
  createDomain,
  createEnum,
  createExtension,
  createNamespace,
  createSequence,
  createSource,
  ownSequence,
} from "./objects";
import { partitionIndexes, partitionRoots, partitionTree } from "./partition-indexes";
import { nameOf } from "./spelling";
import { referencedFirst, tableBlock, type Block } from "./table-blocks";

const EARLY_KINDS = ["type", "function", "procedure", "aggregate", "other"];

function block(id: Id, statements: string[], needs: Id[] = []): Block {
  return { id, needs, write: () => statements };
}

/** The given objects, and the source objects that need one of them, directly or not. */
function withDependents(lookup: Lookup, objects: { id: Id }[]): Set<Id> {
  const edges = lookup.design.sources.flatMap((source) =>
    sourceNeeds(lookup, source).map((need) => ({ need, id: source.id })),
  );
  const users = groupBy(edges, ({ need }) => need);
  const found = new Set(objects.map(({ id }) => id));
  for (const id of found) for (const user of users.get(id) ?? []) found.add(user.id);
  return found;
}

/** A check may call a function that takes the domain itself, so such a check waits until the end. */
function domainBlock(lookup: Lookup, domain: Domain, isLate: (id: Id) => boolean): Block {
  const name = `DOMAIN ${nameOf(lookup, domain)}`;
  const late = domain.checks.filter((check) => check.notValid ?? sqlNeeds(lookup, check.sql).some(isLate));
  const early = { ...domain, checks: domain.checks.filter((check) => !late.includes(check)) };
  const write: Block["write"] = (_isMade, postpone) => {
    for (const check of late) postpone(`ALTER ${name} ADD ${checkDefinition(lookup, check)}`);
    domainCheckComments(lookup, domain).forEach(postpone);
    return [createDomain(lookup, early), ...commentIfAny(name, domain)];
  };
  return { id: domain.id, needs: domainNeeds(lookup, early), write };
}

function sourceBlock(lookup: Lookup, source: SourceObject): Block {
  const comments = commentIfAny(sourceTarget(lookup, source), source);
  return block(source.id, [...createSource(lookup, source), ...comments], sourceNeeds(lookup, source));
}

function partitionIndexBlock(lookup: Lookup, root: Table): Block {
  const tree = partitionTree(lookup, root);
  const needs = tree.flatMap(({ id, indexes }) => [id, ...indexes.flatMap((index) => indexNeeds(lookup, index))]);
  return block(`${root.id} indexes`, partitionIndexes(lookup, tree), needs);
}

/** In the order that a person would choose. Needs then move a block forward where they must. */
function blocksOf(lookup: Lookup): Block[] {
  const { design } = lookup;
  const afterTables = withDependents(lookup, design.tables);
  const afterDomains = withDependents(lookup, [...design.tables, ...design.domains]);
  const isEarly = ({ id, kind }: SourceObject): boolean => EARLY_KINDS.includes(kind) && !afterTables.has(id);
  const hasRoutines = design.sources.some(({ kind }) => kind === "function" || kind === "procedure");
  const owned = design.sequences.filter(({ ownedBy }) => ownedBy);
  const namespaces = design.namespaces.flatMap((item) => [
    createNamespace(item),
    ...commentIfAny(`SCHEMA ${quoteName(item.name)}`, item),
  ]);
  const extensions = [...design.extensions, ...impliedExtensions(design)].flatMap((item) => [
    createExtension(lookup, item),
    ...commentIfAny(`EXTENSION ${quoteName(item.name)}`, item),
  ]);
  const searched = schemasToSearch(design).map(quoteName);
  const enums = design.enums.flatMap((item) => [
    createEnum(lookup, item),
    ...commentIfAny(`TYPE ${nameOf(lookup, item)}`, item),
  ]);
  const sequences = design.sequences.flatMap((item) => [
    createSequence(lookup, item),
    ...commentIfAny(`SEQUENCE ${nameOf(lookup, item)}`, item),
  ]);
  return [
    // A routine's body may name tables that come after it.
    block("settings", hasRoutines ? ["SET check_function_bodies = false"] : []),
    block("search path", searched.length > 0 ? [`SET search_path = public, ${searched.join(", ")}`] : []),
    block("namespaces", namespaces),
    block("extensions", extensions),
    block("enums", enums),
    block("sequences", sequences),
    ...design.domains.map((domain) => domainBlock(lookup, domain, (id) => afterDomains.has(id))),
    ...design.sources.filter(isEarly).map((source) => sourceBlock(lookup, source)),
    ...referencedFirst(lookup).map((table) => tableBlock(lookup, table, (id) => afterTables.has(id))),
    ...partitionRoots(design).map((root) => partitionIndexBlock(lookup, root)),
    block(
      "owners",
      owned.map((sequence) => ownSequence(lookup, sequence)),
    ),
    ...design.sources.filter((source) => !isEarly(source)).map((source) => sourceBlock(lookup, source)),
  ];
}

/** The statements that build a `physical` design, in groups that belong together. */
function statementGroups(design: Design): string[][] {
  const made = new Set<Id>();
  const postponed: string[] = [];
  const groups = inDependencyOrder(blocksOf(lookupOf(design)), ({ needs }) => needs).map(({ id, write }) => {
    const statements = write(
      (other) => made.has(other),
      (statement) => void postponed.push(statement),
    );
    made.add(id);
    return statements;
  });
  return [...groups, postponed].filter((group) => group.length);
}

/** Writes the design's PostgreSQL stores. A design that has none is carried over whole. */
export function writeScript(design: Design): Script {
  const stores = design.stores.filter(({ kind }) => kind === "postgresql");
  const carried = carryOver(designOfStores(design, stores.length ? stores : design.stores));
  const groups = statementGroups(physical(carried.design));
  return { sql: groups.map((group) => `${group.join(";\n")};\n`).join("\n"), notices: carried.notices };
}
