import type { SourceObject, SqlText } from "@/lib/schema/model";
import { is, nameEnd } from "../lexer";
import { describe, type Entry, type EntryOf } from "./entries";
import { refuse } from "./refusal";
import type { Statement } from "./statement";

type Source = EntryOf<"source">;

/** Keeps the statement as a source object, in place of `replaced` if it is a `CREATE OR REPLACE`. */
export function addSource(
  statement: Statement,
  source: Omit<SourceObject, "dependsOn">,
  details: Omit<Source, "kind" | "item"> = {},
  replaced?: Entry,
): void {
  const { catalog } = statement;
  const item = { ...source, dependsOn: [...statement.dependsOn] };
  if (!replaced) return void catalog.add({ kind: "source", item, ...details });
  if (replaced.kind !== "source" || replaced.item.kind !== source.kind)
    refuse(`The ${describe(replaced)} already exists.`);
  // A routine's or trigger's settings are replaced with it. A view keeps the comments and defaults of its columns.
  catalog.update(replaced, { ...item, followUps: source.kind === "view" ? replaced.item.followUps : undefined });
  catalog.set(replaced, details);
}

export function addFollowUp({ catalog, dependsOn }: Statement, source: Source, sql: SqlText): void {
  const { followUps = [], dependsOn: earlier } = source.item;
  catalog.update(source, { followUps: [...followUps, sql], dependsOn: [...earlier, ...dependsOn] });
}

/**
 * The statement as `CREATE <keyword> <name> ...`, without `OR REPLACE` or `IF NOT EXISTS`, and with a name that follows
 * renames.
 */
export function createStatement(statement: Statement, keyword: string, id: string, bare?: true): SqlText {
  const { tokens } = statement;
  let first = statement.next(0, keyword.split(" ").at(-1)?.toLowerCase() ?? "") + 1;
  if (is(tokens[first], "if") && is(tokens[first + 1], "not")) first += 3;
  statement.replace(0, nameEnd(tokens, first), `CREATE ${keyword} `, { kind: "table", id, bare });
  return statement.source();
}
