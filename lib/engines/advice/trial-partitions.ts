import type { Profile, Spread } from "@/lib/advisor/profile";
import { tokenize } from "@/lib/dialects/postgresql/lexer";
import { sqlOf } from "@/lib/dialects/postgresql/write/spelling";
import type { Lookup } from "@/lib/schema/lookup";
import type { Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";

const DAY_MS = 86_400_000;

function spreadOver(lookup: Lookup, parent: Table, partitions: readonly Table[]): Partial<Spread> {
  const key = sqlOf(lookup, parent.partitionBy ?? []);
  const bounds = partitions.flatMap(({ partitionOf }) => tokenize(sqlOf(lookup, partitionOf?.bound ?? [])));
  const values = bounds.flatMap(({ kind, value }) => (kind === "string" || kind === "number" ? [value] : []));
  // The bounds say nothing of a column that is hashed, or that stands in an expression or beside another.
  if (values.length === 0 || !/^(LIST|RANGE)\s*\([^(),]+\)$/i.test(key)) return {};
  if (/^LIST/i.test(key)) return { shares: values.map((value) => [value, 1 / values.length]) };
  const points = values.map((value) =>
    /^\d{4}-/.test(value) ? Date.parse(value.slice(0, 10)) / DAY_MS : Number(value),
  );
  return points.every(Number.isFinite) ? { span: [Math.min(...points), Math.max(...points)], parent: undefined } : {};
}

/** The profile, with each partition key spread over the values that the tree's partitions take. */
export function withinPartitions(lookup: Lookup, profile: Profile, tree: readonly Table[]): Profile {
  const byName = new Map<string | undefined, Partial<Spread>>();
  for (const parent of tree.filter(({ partitionBy }) => partitionBy)) {
    const partitions = tree.filter(({ partitionOf }) => partitionOf?.tableId === parent.id);
    const name = lookup.column(idsInSql(parent.partitionBy)[0] ?? "")?.name;
    if (!byName.has(name)) byName.set(name, spreadOver(lookup, parent, partitions));
  }
  return {
    ...profile,
    spread: (table, column) => ({
      ...profile.spread(table, column),
      ...(table === tree[0] && byName.get(column.name)),
    }),
  };
}
