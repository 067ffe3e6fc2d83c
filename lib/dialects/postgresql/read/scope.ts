import type { Id, SqlText, Table } from "@/lib/schema/model";
import { quoteName } from "../quoting";
import type { Entry, Output } from "./entries";

/** Something in `FROM` that has a name. */
export interface Range {
  name: string;
  /** The table or view, where `name` is its own and so follows its renames. */
  id?: Id;
  columns: RangeColumn[];
  /** It may have columns besides those listed. */
  open?: boolean;
  /** Where a table's name or alias ends. */
  end?: { token: number; after: "table" | "alias" };
}

export interface RangeColumn extends Output {
  /** Absent for a column that a join has merged. */
  range?: Range;
}

/** The names that an expression can see. */
export interface Scope {
  ranges: Range[];
  /** What a bare name finds, in the order of `*`. */
  columns: RangeColumn[];
  /** A table outside the script is in reach, so a name that is not found here may still belong here. */
  hasStranger?: boolean;
  withQueries?: Map<string, Output[] | undefined>;
  outer?: Scope;
  /** The one table that the expression is on. A name that it lacks is an error. */
  table?: Table;
}

export const NO_SCOPE: Scope = { ranges: [], columns: [] };

export function outputsOf(entry: Entry | undefined): Output[] | undefined {
  if (entry?.kind === "table") return tableOutputs(entry.item);
  return entry?.kind === "source" ? entry.outputs : undefined;
}

function tableOutputs({ columns }: Table): Output[] {
  return columns.map(({ id, name, type, array }) => ({ name, columnId: id, typed: { type, array } }));
}

/** `aliases` rename the first columns. */
export function withAliases(outputs: Output[] | undefined, aliases: string[]): Output[] {
  const renamed = aliases.map((name, at) => ({ name, typed: outputs?.[at]?.typed }));
  return [...renamed, ...(outputs?.slice(aliases.length) ?? [])];
}

export function rangeOf(name: string, outputs: Output[] | undefined, id?: Id): Range {
  const range: Range = { name, id, columns: [], open: !outputs };
  range.columns = (outputs ?? []).map((output) => ({ ...output, range }));
  return range;
}

export function scopeOf(ranges: Range[], outer?: Scope): Scope {
  return { ranges, columns: ranges.flatMap(({ columns }) => columns), outer };
}

/** For a check, an index or a generated column. Its columns are looked up in the catalog, as they are needed. */
export function tableScope(table: Table): Scope {
  return { ...NO_SCOPE, table };
}

/** `NEW` and `OLD` in a trigger or a rule. */
export function rowRanges(on: Entry | undefined): Range[] {
  return ["new", "old"].map((name) => rangeOf(name, outputsOf(on)));
}

export function qualifierOf({ id, name }: Range): SqlText[number] {
  return id ? { kind: "table", id, bare: true } : quoteName(name);
}

export function* levelsOf(scope: Scope): Generator<Scope> {
  for (let level: Scope | undefined = scope; level; level = level.outer) yield level;
}
