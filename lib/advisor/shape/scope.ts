import { StatementError, type Token } from "@/lib/dialects/ddl/text/token";
import { cached, groupBy, lookupOf } from "@/lib/schema/lookup";
import type { Column, Design, Id, SourceObject, Table } from "@/lib/schema/model";
import type { Expression } from "../sql/syntax";
import type { Access } from "./shape";
import type { Origin } from "./terms";

/** A column of a table, a view or a subquery. */
export interface Output {
  name: string;
  origins: Origin[];
  /** The table's column whose name it has, and whose renames it follows. */
  namedAfter?: Column;
}

/** Something in `FROM`. */
export interface Source {
  name: string;
  outputs: Output[];
  /** It may have columns besides: a function's rows, or a view that cannot be read. */
  isOpen?: boolean;
  access?: Access;
  isAliased?: boolean;
  isLeftJoined?: boolean;
}

export interface Scope {
  sources: Source[];
  ctes: Map<string, () => Source>;
  /** The columns that `USING` has made one. */
  shared: Set<string>;
  outer?: Scope;
}

export interface Resolved {
  source: Source;
  output: Output;
}

const ROW_IDS = ["ctid", "xmin", "xmax", "tableoid", "rowid", "_rowid_", "oid"];

export const folded = (name: string): string => name.toLowerCase();

/** An exact match wins, since PostgreSQL can hold names that differ only in case. */
export function findNamed<Item extends { name: string }>(items: readonly Item[], name: string): Item | undefined {
  return items.find((item) => item.name === name) ?? items.find((item) => folded(item.name) === folded(name));
}

const relationsByName = cached((design: Design) => {
  const views = design.sources.filter(({ kind }) => ["view", "materializedView", "virtualTable"].includes(kind));
  return groupBy<Table | SourceObject, string>([...design.tables, ...views], ({ name }) => folded(name));
});

/** An unknown qualifier is taken for the database's name. Without one, the search path is taken to reach any namespace. */
export function findRelation(design: Design, storeId: Id, path: Token[]): Table | SourceObject | undefined {
  const [name = "", qualifier] = path.map(({ value }) => value).reverse();
  const named = (relationsByName(design).get(folded(name)) ?? []).filter((item) => item.storeId === storeId);
  const namespace = qualifier === undefined ? undefined : findNamed(design.namespaces, qualifier);
  const inPlace = named.filter(({ namespaceId }) => namespaceId === namespace?.id);
  const isForeign = qualifier !== undefined && !namespace && /^(pg_\w+|\w+_schema|mysql|sys)$/i.test(qualifier);
  if (isForeign) return undefined;
  if (inPlace.length > 0 || qualifier !== undefined) return findNamed(inPlace, name);
  if (named.length < 2) return named[0];
  const homes = named.map(({ namespaceId }) => lookupOf(design).namespace(namespaceId)?.name).join(" and ");
  throw new StatementError(`There is a table ${name} in ${homes}. Say which.`, path[0]?.start);
}

/** The innermost first. */
export function scopesOf(scope: Scope | undefined): Scope[] {
  return scope ? [scope, ...scopesOf(scope.outer)] : [];
}

export function findSource(scope: Scope, qualifier: Token): Source {
  const source = scopesOf(scope).flatMap(({ sources }) => findNamed(sources, qualifier.value) ?? [])[0];
  if (source) return source;
  throw new StatementError(`The query reads no table called ${qualifier.value}.`, qualifier.start);
}

export function missingColumn({ name, tokens }: Expression, sources: readonly Source[]): StatementError {
  const owners = sources.map((source) => source.access?.table.name ?? source.name).join(" or ");
  const message =
    name === "(deleted)"
      ? "It uses a column that has been deleted."
      : `There is no column ${name}${owners && ` in ${owners}`}.`;
  return new StatementError(message, tokens.at(-1)?.start);
}

/** Nothing for a name that no source in reach has. */
export function resolveColumn(scope: Scope, column: Expression): Resolved | undefined {
  const { name, tokens } = column;
  const qualifier = tokens.at(-3);
  const levels = qualifier ? [{ ...scope, sources: [findSource(scope, qualifier)] }] : scopesOf(scope);
  for (const { sources, shared } of levels) {
    const [first, second] = sources.flatMap((source) => {
      const output = findNamed(source.outputs, name);
      return output ? [{ source, output }] : [];
    });
    if (first && second && !shared.has(folded(name))) {
      const message = `Both ${first.source.name} and ${second.source.name} have a column ${name}. Say which.`;
      throw new StatementError(message, tokens[0]?.start);
    }
    if (first) return first;
  }
  const sources = levels.flatMap((level) => level.sources);
  const source = ROW_IDS.includes(folded(name)) ? sources[0] : sources.find(({ isOpen }) => isOpen);
  if (!source && qualifier) throw missingColumn(column, sources);
  return source && { source, output: { name, origins: [] } };
}
