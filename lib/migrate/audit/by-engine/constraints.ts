import { beginsWith, treesOf } from "@/lib/dialects/ddl/key-cover";
import { countDuplicates, countOrphans, countRows, countViolations } from "@/lib/dialects/ddl/migrate/probes";
import type { ConstraintSyntax, DropKind, ForeignKeySyntax, IndexSyntax } from "@/lib/dialects/ddl/parse/syntax";
import { findNamed } from "@/lib/dialects/ddl/replay/alter-table";
import type { ForeignKeyDraft, TableDraft } from "@/lib/dialects/ddl/replay/table-draft";
import { textOf } from "@/lib/dialects/ddl/text/token";
import type { Id } from "@/lib/schema/model";
import { type Inspection, report, type Target, targetOf } from "./inspection";

/** Whether the statement says that writes go on. The engine refuses it if they cannot. */
function isOnline({ tokens }: Inspection): boolean {
  return /\bLOCK\s*=?\s*NONE\b|\bALGORITHM\s*=?\s*INSTANT\b|\bONLINE\s*=\s*ON\b/i.test(textOf(tokens));
}

/** `canProbe`: the columns are there before the statement, so a probe can name them. */
function addIndex(inspection: Inspection, { said, sql }: Target, index: IndexSyntax, canProbe: boolean): void {
  const { engine } = inspection.catalog;
  const label = `${index.kind === "index" ? "index" : "key"} ${index.name ? `${index.name} ` : ""}on ${said}`;
  if (index.kind === "index") {
    if (!isOnline(inspection)) report(inspection, "index-blocks-writes", label, countRows(sql));
    return;
  }
  const parts = index.parts.map(({ what, prefixLength }) => {
    if (typeof what !== "string") return `(${textOf(what)})`;
    return prefixLength ? `left(${engine.quoteName(what)}, ${prefixLength})` : engine.quoteName(what);
  });
  const probe = canProbe ? countDuplicates(engine, sql, parts, index.where && textOf(index.where)) : countRows(sql);
  report(inspection, "key-over-rows", label, probe);
}

function probeOfLink(inspection: Inspection, { sql }: Target, link: ForeignKeySyntax): string {
  const { quoteName } = inspection.catalog.engine;
  const parent = targetOf(inspection, link.target);
  if (parent.isNew || link.targetColumns.length === 0) return countRows(sql);
  return countOrphans(sql, link.columns.map(quoteName), parent.sql, link.targetColumns.map(quoteName));
}

export function noteIgnoredLink(
  inspection: Inspection,
  { said }: Target,
  { inline, columns }: ForeignKeySyntax,
): boolean {
  const isIgnored = inspection.catalog.engine.id === "mysql" && !!inline;
  if (isIgnored) report(inspection, "ignored-reference", `column ${said}.${columns[0]}`);
  return isIgnored;
}

/** `newColumns` are those that the same statement adds. Tells whether the table is copied for it. */
export function addConstraint(
  inspection: Inspection,
  target: Target,
  syntax: ConstraintSyntax,
  newColumns: ReadonlySet<string>,
): boolean {
  const { catalog, enforcesForeignKeys } = inspection;
  const areOld = (names: readonly unknown[]): boolean =>
    !names.some((name) => typeof name === "string" && newColumns.has(name.toLowerCase()));
  const label = `${syntax.kind === "check" ? "check" : "foreign key"} ${syntax.name ? `${syntax.name} ` : ""}on ${target.said}`;
  switch (syntax.kind) {
    case "default":
    case "period":
      return false;
    case "check": {
      const canProbe = areOld(syntax.expression.map(({ value }) => value));
      const probe = canProbe ? countViolations(target.sql, textOf(syntax.expression)) : countRows(target.sql);
      report(inspection, "constraint-over-rows", label, probe);
      return catalog.mysql;
    }
    case "foreignKey":
      if (noteIgnoredLink(inspection, target, syntax) || (catalog.mysql && !enforcesForeignKeys)) return false;
      // A new column holds only nulls, or is told of as one that is required.
      if (areOld(syntax.columns))
        report(inspection, "constraint-over-rows", label, probeOfLink(inspection, target, syntax));
      return catalog.mysql;
    default:
      addIndex(inspection, target, syntax, areOld(syntax.parts.map(({ what }) => what)));
      return false;
  }
}

/** The server names the index that it makes for a foreign key after that key, or after its first column. */
function isMadeFor({ table }: TableDraft, indexId: Id, { name, columnIds }: ForeignKeyDraft["relation"]): boolean {
  const index = table.indexes.find(({ id }) => id === indexId);
  return !!index && [name, table.columns.find(({ id }) => id === columnIds[0])?.name].includes(index.name);
}

/** `isReplaced`: the same statement adds an index, or drops a foreign key. */
export function dropConstraint(
  inspection: Inspection,
  { said, draft }: Target,
  what: Exclude<DropKind, "column">,
  name: string,
  isReplaced = false,
): void {
  const { catalog } = inspection;
  const id = draft && findNamed(catalog, draft, what, name);
  if (draft?.table.columns.some(({ options }) => options?.defaultName === name)) return;
  const index = draft?.table.indexes.find((other) => other.id === id);
  const label = `${what === "primaryKey" ? "the primary key" : name}${said && ` on ${said}`}`;
  if (index ? !index.unique : !id && what === "index") report(inspection, "drop-index", `index ${label}`);
  else report(inspection, "drop-rule", label);
  if (!catalog.mysql || !draft || isReplaced) return;
  const trees = treesOf(draft.table, catalog.engine.id);
  for (const { relation } of draft.foreignKeys) {
    const [only, other] = trees.filter((tree) => beginsWith(tree, relation.columnIds));
    if (relation.id === id && only && isMadeFor(draft, only.id, relation)) report(inspection, "index-stays", label);
    if (only?.id === id && id && !other)
      report(inspection, "index-needed", `${label} is the only index of foreign key ${relation.name}`);
  }
}
