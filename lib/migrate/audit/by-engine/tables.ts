import { countRows, countValues } from "@/lib/dialects/ddl/migrate/probes";
import { parseAlterations } from "@/lib/dialects/ddl/parse/alterations";
import { parseElements } from "@/lib/dialects/ddl/parse/columns";
import { parseIndexOptions, parseIndexType, parseParts } from "@/lib/dialects/ddl/parse/constraints";
import type { AlterationSyntax, IndexSyntax } from "@/lib/dialects/ddl/parse/syntax";
import type { Cursor } from "@/lib/dialects/ddl/text/cursor";
import { textOf } from "@/lib/dialects/ddl/text/token";
import { addColumn, changeColumn } from "./columns";
import { addConstraint, dropConstraint, noteIgnoredLink } from "./constraints";
import { type Inspection, lock, report, reportLoss, type Target, targetOf } from "./inspection";
import { dropCopiedTable, noteCopies } from "./rebuilds";

const NO_COLUMNS = new Set<string>();

export function createTable(inspection: Inspection, cursor: Cursor): void {
  const mayExist = cursor.accept("IF", "NOT", "EXISTS");
  const target = targetOf(inspection, cursor.qualifiedName("a table"));
  if (mayExist && target.draft) return void report(inspection, "no-effect", `table ${target.said} is there already`);
  inspection.newTables.add(target.key);
  const isList = cursor.sees("(") && !["LIKE", "SELECT"].includes(cursor.key(1));
  for (const element of isList ? parseElements(cursor) : []) {
    for (const link of element.kind === "column" ? element.constraints : [])
      if (link.kind === "foreignKey") noteIgnoredLink(inspection, target, link);
  }
  noteCopies(inspection, { ...target, isNew: true }, cursor.rest());
}

export function dropTable(inspection: Inspection, target: Target): void {
  const { newTables, copies } = inspection;
  const label = `table ${target.said}`;
  const copy = copies.get(target.key);
  newTables.delete(target.key);
  if (target.isNew) return;
  lock(inspection, target);
  if (copy) return dropCopiedTable(inspection, target, copy);
  reportLoss(inspection, "drop-table", label, target, countRows(target.sql));
  report(inspection, "no-way-back", label);
}

export function renameTable(inspection: Inspection, from: Target, to: Target): void {
  const { newTables, copies } = inspection;
  const holdsOldRows = [...copies.values()].some(({ into }) => into.key === from.key);
  if (newTables.delete(from.key) && !holdsOldRows) newTables.add(to.key);
  if (!from.isNew) report(inspection, "rename", `table ${from.said}`);
}

/** Tells whether the table is copied for it. */
function judgeClause(
  inspection: Inspection,
  target: Target,
  clause: AlterationSyntax,
  all: AlterationSyntax[],
): boolean {
  const { engine } = inspection.catalog;
  const added = all.flatMap((other) => (other.kind === "add" ? [other.element] : []));
  const newColumns = new Set(added.flatMap((item) => (item.kind === "column" ? item.name.toLowerCase() : [])));
  switch (clause.kind) {
    case "add": {
      const { element, notValid } = clause;
      if (element.kind === "column") addColumn(inspection, target, element);
      const constraints = element.kind === "column" ? element.constraints : [element];
      return !notValid && constraints.filter((item) => addConstraint(inspection, target, item, newColumns)).length > 0;
    }
    case "restate":
    case "retype": {
      const { column } = clause;
      const copies = changeColumn(inspection, target, "name" in clause ? clause.name : column.name, column);
      return (
        column.constraints.filter((item) => addConstraint(inspection, target, item, newColumns)).length > 0 || copies
      );
    }
    case "drop": {
      const { what, name } = clause;
      const isReplaced = all.some((other) => other !== clause && (other.kind === "add" || other.kind === "drop"));
      const label = `column ${target.said}.${name}`;
      if (what !== "column") dropConstraint(inspection, target, what, name, isReplaced);
      else if (target.draft?.column(name)?.generated) report(inspection, "drop-object", label);
      else {
        reportLoss(inspection, "drop-column", label, target, countValues(target.sql, engine.quoteName(name)));
        report(inspection, "no-way-back", label);
      }
      return false;
    }
    case "rename":
      if (clause.what === "column") report(inspection, "rename", `column ${target.said}.${clause.name}`);
      return false;
    case "tableOptions":
      return !!(clause.convert ?? clause.settings.options.ENGINE ?? clause.settings.partitionBy);
    case "removePartitioning":
      return true;
    case "unsupported":
      if (/^(DROP|TRUNCATE) PARTITION$/i.test(clause.text))
        reportLoss(inspection, "delete-rows", `a partition of table ${target.said}`, target, countRows(target.sql));
      else report(inspection, "not-audited", clause.text);
      return false;
    default:
      return false;
  }
}

export function alterTable(inspection: Inspection, cursor: Cursor): void {
  cursor.accept("IF", "EXISTS");
  const target = targetOf(inspection, cursor.qualifiedName("a table"));
  const clauses = parseAlterations(cursor);
  lock(inspection, target);
  const causes = target.isNew ? [] : clauses.filter((clause) => judgeClause(inspection, target, clause, clauses));
  const isTold = !target.isNew && /\bALGORITHM\s*=?\s*COPY\b/i.test(textOf(inspection.tokens));
  if (causes.length > 0 || isTold) report(inspection, "rewrite-table", `table ${target.said}`, countRows(target.sql));
  for (const clause of clauses)
    if (clause.kind === "renameTable") renameTable(inspection, target, targetOf(inspection, clause.to));
}

/** After `INDEX`. */
export function createIndex(inspection: Inspection, cursor: Cursor, isUnique: boolean): void {
  cursor.accept("IF", "NOT", "EXISTS");
  const name = cursor.sees("ON") ? undefined : cursor.qualifiedName("the index's name").name;
  const index: IndexSyntax = { kind: isUnique ? "uniqueIndex" : "index", name, start: 0, parts: [], options: {} };
  parseIndexType(cursor, index);
  cursor.expect("ON");
  const target = targetOf(inspection, cursor.qualifiedName("a table"));
  if (cursor.sees("(")) parseParts(cursor, index);
  if (isUnique) parseIndexOptions(cursor, index);
  const isPutBack = inspection.remade.has(name?.toLowerCase() ?? "");
  lock(inspection, target);
  if (!target.isNew && !isPutBack) addConstraint(inspection, target, index, NO_COLUMNS);
}
