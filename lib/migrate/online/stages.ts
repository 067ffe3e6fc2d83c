// The schema after each phase, as a design of its own, so that the plain planner finds the steps between them.
import { passingName } from "@/lib/dialects/postgresql/migrate/online/blocks";
import { keysOf } from "@/lib/dialects/postgresql/write/tables";
import { replaceIds } from "@/lib/schema/match/replace-ids";
import type { Check, Design, Id, Index, Key, Table } from "@/lib/schema/model";
import { objectsOf } from "../objects";
import { isNameFree, isSteady } from "./arrivals";
import { againstAnything } from "./obstacles";
import { type Scope, standsOnShadow } from "./scope";

export const stagedIdOf = (id: Id): Id => `${id} staged`;
export const attachedIdOf = (keyId: Id): Id => `${keyId} attached`;
export const proofIdOf = (columnId: Id): Id => `${columnId} proof`;

export interface Stages {
  expanded: Design;
  indexed: Design;
  constrained: Design;
  validated: Design;
  /** The later design, in which each stand-in has taken its original's place. */
  final: Design;
  /** The same, still with the checks and indexes that NOT NULL and the keys are about to be made from. */
  scaffolded: Design;
  /** From the id of a stand-in to the id that the later design gives it. */
  originals: Map<Id, Id>;
}

function expand({ planning: { before, after }, early, expanded, shadows }: Scope): Design {
  const [from, to] = [before.design, after.design];
  const joined = <Item extends { id: Id }>(old: Item[], fresh: Item[]): Item[] => [
    ...old,
    ...fresh.filter(({ id }) => early.has(id)),
  ];
  const tables = from.tables.map((table) => {
    const columns = joined(table.columns, after.table(table.id)?.columns ?? []);
    const copies = table.columns.flatMap(({ id }) => shadows.get(id) ?? []);
    return { ...table, columns: [...columns.map((column) => expanded.get(column.id) ?? column), ...copies] };
  });
  const enums = from.enums.map((item) => {
    const values = after.enum(item.id)?.values ?? [];
    return values.some(({ id }) => early.has(id)) ? { ...item, values } : item;
  });
  return {
    ...from,
    namespaces: joined(from.namespaces, to.namespaces),
    extensions: joined(from.extensions, to.extensions),
    enums: joined(enums, to.enums),
    domains: joined(from.domains, to.domains),
    sequences: joined(from.sequences, to.sequences),
    tables: joined(tables, to.tables),
    relations: joined(from.relations, to.relations),
    sources: joined(from.sources, to.sources),
  };
}

function indexFor({ id, name, columnIds, include, nullsNotDistinct, options }: Key): Index {
  const parts = columnIds.map((columnId) => ({ kind: "column", columnId }) as const);
  return { id, name, parts, unique: true, include, nullsNotDistinct, options };
}

function withTables(design: Design, change: (table: Table) => Partial<Table>): Design {
  return { ...design, tables: design.tables.map((table) => ({ ...table, ...change(table) })) };
}

export function stagesOf(scope: Scope): Stages {
  const { planning, shadows, prebuilt, proven } = scope;
  const { after } = planning;
  const objects = objectsOf(after.design);
  const columnIds = new Map([...shadows].map(([id, shadow]) => [id, shadow.id]));
  const staged = <Item extends { id: Id; name?: string }>(items: readonly Item[] = []): Item[] =>
    items.flatMap((item) => {
      const object = prebuilt.has(item.id) ? objects.get(item.id) : undefined;
      if (!object) return [];
      const name = isNameFree(planning, object) ? item.name : passingName(item.name ?? "", "new", item.id);
      return [{ ...replaceIds(item, columnIds), id: stagedIdOf(item.id), name, comment: undefined }];
    });
  const keyIndexes = ({ id }: Table): Index[] => staged([after.table(id) ?? []].flat().flatMap(keysOf).map(indexFor));
  const proofs = ({ id }: Table): Check[] =>
    (after.table(id)?.columns ?? [])
      .filter((column) => proven.has(column.id))
      .map((column) => ({
        id: proofIdOf(column.id),
        name: passingName(column.name, "filled", column.id),
        sql: [{ kind: "column", id: columnIds.get(column.id) ?? column.id }, " IS NOT NULL"],
      }));

  const expanded = expand(scope);
  const indexed = withTables(expanded, (table) => ({
    indexes: [...table.indexes, ...keyIndexes(table), ...staged(after.table(table.id)?.indexes)],
  }));
  const withConstraints = (isValidated: boolean): Design => {
    const fresh = <Item extends { notValid?: true }>(item: Item): Item =>
      isValidated ? item : { ...item, notValid: true };
    const old = <Item extends { id: Id; notValid?: true }>(item: Item): Item => {
      const object = isValidated && item.notValid && isSteady(planning, item.id) ? objects.get(item.id) : undefined;
      const isDue =
        object?.owner &&
        !("notValid" in object.value && object.value.notValid) &&
        !standsOnShadow(scope, object) &&
        !againstAnything(planning, object.owner.id);
      return isDue ? { ...item, notValid: undefined } : item;
    };
    const design = withTables(indexed, (table) => ({
      checks: [...table.checks.map(old), ...[...staged(after.table(table.id)?.checks), ...proofs(table)].map(fresh)],
    }));
    return { ...design, relations: [...design.relations.map(old), ...staged(after.design.relations).map(fresh)] };
  };

  const isKey = (id: Id): boolean => ["primaryKey", "unique"].includes(objects.get(id)?.kind ?? "");
  const finalIds = new Map([
    ...columnIds,
    ...[...prebuilt].map((id) => [id, isKey(id) ? attachedIdOf(id) : stagedIdOf(id)] as const),
  ]);
  const final = replaceIds(after.design, finalIds);
  return {
    expanded,
    indexed,
    constrained: withConstraints(false),
    validated: withConstraints(true),
    final,
    scaffolded: withTables(final, (table) => ({
      checks: [...table.checks, ...proofs(table)],
      indexes: [...table.indexes, ...keyIndexes(table)],
    })),
    originals: new Map([
      ...[...finalIds].map(([id, standIn]) => [standIn, id] as const),
      ...[...prebuilt].map((id) => [stagedIdOf(id), id] as const),
      ...[...proven].map((id) => [proofIdOf(id), id] as const),
    ]),
  };
}
