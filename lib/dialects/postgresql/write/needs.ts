import { cached, groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Column, Design, Domain, Id, Index, SourceObject, SqlText, Table } from "@/lib/schema/model";
import { idsInDefault, idsInSource, idsInSql, idsInType } from "@/lib/schema/references";
import { is, isName, tokenize } from "../lexer";
import { DEFAULT_NAMESPACE } from "../quoting";
import { splitType } from "../types";
import type { Typed } from "./columns";

// What must exist before a statement can run, as the ids of tables, enums, domains, sequences and source objects.

const NAMED_IN_TEXT = ["function", "aggregate", "type", "other"];

const sourcesByName = cached((design: Design) =>
  groupBy(
    design.sources.filter(({ kind }) => NAMED_IN_TEXT.includes(kind)),
    ({ name }) => name,
  ),
);
const rowTypesByName = cached((design: Design) =>
  groupBy([...design.tables, ...design.sources.filter(({ kind }) => kind === "view")], ({ name }) => name),
);
const enumOfValue = cached(
  (design: Design) => new Map(design.enums.flatMap(({ id, values }) => values.map((value) => [value.id, id]))),
);

function ownersOf(lookup: Lookup, ids: Id[]): Id[] {
  return ids.map((id) => lookup.tableOfColumn(id)?.id ?? enumOfValue(lookup.design).get(id) ?? id);
}

function idsIn(lookup: Lookup, namespace: string | undefined, items: (Table | SourceObject)[] = []): Id[] {
  const namespaceOf = (id: Id | undefined): string => lookup.namespace(id)?.name ?? DEFAULT_NAMESPACE;
  return items.filter((item) => namespaceOf(item.namespaceId) === (namespace ?? DEFAULT_NAMESPACE)).map(({ id }) => id);
}

/** Functions, composite types, collations and the like have no references, so they are found by name. */
function sourcesNamedIn(lookup: Lookup, sql: SqlText): Id[] {
  const sources = sourcesByName(lookup.design);
  if (!sources.size) return [];
  const tokens = tokenize(sql.map((part) => (typeof part === "string" ? part : " ? ")).join(""));
  return tokens.flatMap((token, at) => {
    if (token.kind === "string") {
      const named = splitType(token.value);
      const found = named && sources.get(named.name)?.filter(({ kind }) => kind === "other");
      return idsIn(lookup, named?.namespace, found);
    }
    const isUsed = isName(token) && (is(tokens[at + 1], "(") || is(tokens[at - 1], "::", "as", "collate", "."));
    const namespace = is(tokens[at - 1], ".") ? tokens[at - 2]?.value : undefined;
    return isUsed ? idsIn(lookup, namespace, sources.get(token.value)) : [];
  });
}

export function sqlNeeds(lookup: Lookup, sql: SqlText | undefined): Id[] {
  return sql ? [...ownersOf(lookup, idsInSql(sql)), ...sourcesNamedIn(lookup, sql)] : [];
}

function typeNeeds(lookup: Lookup, { type, collation }: Typed & Pick<Column, "collation">): Id[] {
  const named = type.kind === "other" ? splitType(type.native) : undefined;
  const candidates = [sourcesByName, rowTypesByName].flatMap<Table | SourceObject>(
    (byName) => (named && byName(lookup.design).get(named.name)) ?? [],
  );
  return [
    ...idsInType(type),
    ...idsIn(lookup, named?.namespace, candidates),
    ...(collation ? sourcesNamedIn(lookup, [`COLLATE ${collation}`]) : []),
  ];
}

export function defaultNeeds(lookup: Lookup, { default: value }: Column | Domain): Id[] {
  if (value?.kind === "uuid") return sourcesNamedIn(lookup, [value.native ?? ""]);
  return value?.kind === "expression" ? sqlNeeds(lookup, value.sql) : ownersOf(lookup, idsInDefault(value));
}

export function indexNeeds(lookup: Lookup, { parts, where }: Index): Id[] {
  return [...parts.map((part) => (part.kind === "expression" ? part.sql : [])), where].flatMap((sql) =>
    sqlNeeds(lookup, sql),
  );
}

/** For `createTable`. Foreign keys and indexes are not counted. */
export function tableNeeds(lookup: Lookup, table: Table): Id[] {
  const expressions = [
    table.partitionBy,
    table.partitionOf?.bound,
    ...table.columns.map(({ generated }) => generated?.sql),
    ...[...table.checks, ...table.exclusions].map(({ sql }) => sql),
  ];
  return [
    ...(table.partitionOf ? [table.partitionOf.tableId] : (table.inherits ?? [])),
    ...table.columns.flatMap((column) => [...typeNeeds(lookup, column), ...defaultNeeds(lookup, column)]),
    ...expressions.flatMap((sql) => sqlNeeds(lookup, sql)),
  ].filter((id) => id !== table.id);
}

export function domainNeeds(lookup: Lookup, domain: Domain): Id[] {
  const checks = domain.checks.flatMap(({ sql }) => sqlNeeds(lookup, sql));
  return [...typeNeeds(lookup, domain), ...defaultNeeds(lookup, domain), ...checks];
}

export function sourceNeeds(lookup: Lookup, source: SourceObject): Id[] {
  return ownersOf(lookup, idsInSource(source));
}
