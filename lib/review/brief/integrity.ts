import type { LintContext, RelationSite } from "@/lib/lint/context";
import { recordsAudit, softDeleteColumnOf } from "@/lib/lint/meaning";
import { SOURCE_STAGES } from "@/lib/lint/stage-of";
import type { ReferentialAction } from "@/lib/schema/kinds";
import { displayName, groupBy } from "@/lib/schema/lookup";
import {
  columnsInWords,
  indexPartsInWords,
  sourceKindInWords,
  sqlInWords,
  tableInWords,
  tenancyInWords,
} from "../words";
import { blocks, bullets, code, count, grid, sentences, some, subsection, text, type Block } from "./markdown";

const OUTCOMES: Record<ReferentialAction, { onDelete: string; onUpdate: string }> = {
  cascade: { onDelete: "The row is deleted too", onUpdate: "The reference follows" },
  restrict: { onDelete: "The delete is refused", onUpdate: "The change is refused" },
  noAction: { onDelete: "The delete is refused", onUpdate: "The change is refused" },
  setNull: { onDelete: "The reference is cleared", onUpdate: "The reference is cleared" },
  setDefault: { onDelete: "The reference is reset", onUpdate: "The reference is reset" },
};

function labels(sites: readonly { label: string }[]): string {
  return some(sites.map(({ label }) => code(label)));
}

function uniqueness({ lookup, tables }: LintContext): string {
  const rows = tables.flatMap(({ table, label }): Block[][] => [
    ...table.uniques.map(({ columnIds, deferral }) => [
      code(label),
      code(columnsInWords(lookup, columnIds)),
      `All rows${deferral === "deferred" ? ", checked at commit" : ""}`,
    ]),
    ...table.indexes
      .filter(({ unique, partitionOf }) => unique && !partitionOf)
      .map(({ parts, where }) => [
        code(label),
        code(indexPartsInWords(lookup, parts)),
        where ? code(sqlInWords(lookup, where)) : "All rows",
      ]),
  ]);
  return subsection("Uniqueness", grid(["Entity", "No two rows share", "Among"], rows));
}

function checks({ lookup, tables }: LintContext): string {
  const rows = tables.flatMap(({ table, label }) => [
    ...table.checks.map(({ sql, notValid }) => [
      code(label),
      code(sqlInWords(lookup, sql)) + (notValid ? " (new rows only)" : ""),
    ]),
    ...table.exclusions.map(({ sql }) => [code(label), code(`EXCLUDE ${sqlInWords(lookup, sql)}`)]),
  ]);
  return subsection("Checks", grid(["Entity", "Rule"], rows));
}

function deletion({ relations, tables }: LintContext): string {
  const outcome = ({ relation, enforced }: RelationSite): string =>
    [
      OUTCOMES[relation.onDelete].onDelete,
      OUTCOMES[relation.onUpdate].onUpdate,
      enforced ? "The database" : "The application",
    ].join("|");
  const rows = [...groupBy(relations, outcome)].map(([cells, sites]) => [labels(sites), ...cells.split("|")]);
  const soft = tables.flatMap(({ table, label }) => {
    const column = softDeleteColumnOf(table);
    return column ? [{ label: `${label}.${column.name}` }] : [];
  });
  return subsection(
    "Referential rules and deletion policy",
    grid(["Relations", "When the target is deleted", "When its key changes", "Kept by"], rows),
    soft.length > 0 && `Rows are marked as deleted, and kept, by ${labels(soft)}.`,
  );
}

function audit({ columns, tables }: LintContext): string {
  const audited = columns.filter(recordsAudit);
  if (audited.length === 0)
    return tables.length ? subsection("Audit fields", "No table records when its rows are created or changed.") : "";
  const items = [...groupBy(audited, ({ column }) => column.name)].map(
    ([name, sites]) => `${code(name)} on ${count(sites.length, "table")}`,
  );
  const covered = new Set(audited.map(({ table }) => table));
  const without = tables.filter(
    ({ table }) => !covered.has(table) && !table.junction && !table.partitionOf && !table.inherits,
  );
  return subsection("Audit fields", sentences(items.join(", "), without.length > 0 && `None on ${labels(without)}`));
}

function access({ lookup, tables }: LintContext): string {
  const byTenancy = groupBy(tables, ({ table }) => table.tenancy && tenancyInWords(lookup, table.tenancy));
  const secured = tables.filter(({ table }) => table.rowSecurity);
  return subsection(
    "Tenancy and access",
    bullets([
      ...[...byTenancy].map(
        ([words, sites]) => (words ?? byTenancy.size > 1) && `${text(words ?? "No tenancy stated")}: ${labels(sites)}`,
      ),
      secured.length > 0 && `Row-level security is on: ${labels(secured)}`,
    ]),
  );
}

function logic({ design, lookup }: LintContext): string {
  const sources = design.sources.filter(({ kind }) => SOURCE_STAGES[kind] === "relations");
  const rows = [...groupBy(sources, ({ kind, name }) => `${kind} ${name}`).values()].flatMap(([first, ...rest]) => {
    if (!first) return [];
    const on = [first, ...rest].flatMap(({ onId }) => (onId ? [code(tableInWords(lookup, onId))] : []));
    return [[sourceKindInWords(first.kind), code(displayName(lookup, first)), some(on)]];
  });
  return subsection("Logic in the database", grid(["Kind", "Name", "On"], rows));
}

export function integrity(context: LintContext): string {
  return blocks(...[uniqueness, checks, deletion, audit, access, logic].map((section) => section(context)));
}
