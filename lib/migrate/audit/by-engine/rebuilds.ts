// SQLite changes a table by making a new one, copying the rows, dropping the old one and renaming the new.
import { countNulls, countRows, countValues } from "@/lib/dialects/ddl/migrate/probes";
import type { TableDraft } from "@/lib/dialects/ddl/replay/table-draft";
import { Cursor } from "@/lib/dialects/ddl/text/cursor";
import { isName, type Token } from "@/lib/dialects/ddl/text/token";
import { type Copy, type Inspection, report, reportLoss, type Target, targetOf } from "./inspection";

/** Notes the table that a query copies into a new one. */
export function noteCopies(inspection: Inspection, into: Target, tokens: Token[]): void {
  const [select, from] = ["SELECT", "FROM"].map((word) => tokens.findIndex(({ key }) => key === word));
  const cursor = new Cursor(tokens.slice((from ?? 0) + 1), inspection.catalog.engine.id);
  if (!into.isNew || select === -1 || from === -1 || !cursor.seesName()) return;
  const source = targetOf(inspection, cursor.qualifiedName());
  // A filter leaves rows behind.
  if (cursor.rest().some(({ key }) => key === "WHERE" || key === "LIMIT")) return;
  const list = tokens.slice(select, from);
  const readsAll = list.some(({ key }, at) => key === "*" && ["SELECT", ".", ","].includes(list[at - 1]?.key ?? ""));
  const reads = readsAll ? undefined : new Set(list.filter(isName).map(({ value }) => value.toLowerCase()));
  inspection.copies.set(source.key, { into, reads });
}

/** The names of what goes with the table, and has to be made again. */
function belongingsOf({ catalog }: Inspection, draft: TableDraft | undefined): string[] {
  const triggers = [...catalog.sources.values()].filter(({ on }) => draft && on?.id === draft.id);
  return [
    ...(draft?.table.indexes ?? []).map(({ name }) => `index ${name}`),
    ...triggers.map(({ name }) => `trigger ${name}`),
  ];
}

function compareColumns(inspection: Inspection, old: Target, fresh: TableDraft | undefined, { reads }: Copy): void {
  const { quoteName } = inspection.catalog.engine;
  for (const { name, generated, nullable } of old.draft?.table.columns ?? []) {
    const label = `column ${old.said}.${name}`;
    if (!generated && reads?.has(name.toLowerCase()) === false)
      reportLoss(inspection, "drop-column", label, old, countValues(old.sql, quoteName(name)));
    else if (nullable && fresh?.column(name)?.nullable === false)
      report(inspection, "make-required", label, countNulls(old.sql, quoteName(name)));
  }
}

export function dropCopiedTable(inspection: Inspection, old: Target, copy: Copy): void {
  const { catalog, tokens, enforcesForeignKeys, remade } = inspection;
  const label = `table ${old.said}`;
  const fresh = [...catalog.tables.values()].find(({ name }) => name === copy.into.said);
  report(inspection, "rewrite-table", label, countRows(old.sql));
  compareColumns(inspection, old, fresh, copy);
  const mayHaveChildren =
    !old.draft ||
    [...catalog.tables.values()].some(({ foreignKeys }) =>
      foreignKeys.some(({ target }) => catalog.table(target) === old.draft),
    );
  if (catalog.engine.id === "sqlite" && enforcesForeignKeys && mayHaveChildren)
    report(inspection, "foreign-keys-on", label);
  const belongings = belongingsOf(inspection, old.draft);
  for (const { name = "" } of old.draft?.table.indexes ?? []) remade.add(name.toLowerCase());
  const lostChecks = (old.draft?.table.checks.length ?? 0) - (fresh?.table.checks.length ?? Infinity);
  inspection.atEnd.push(() => {
    const made = new Set(belongingsOf(inspection, fresh && catalog.tables.get(fresh.id)));
    const lost = [...belongings.filter((name) => !made.has(name)), ...(lostChecks > 0 ? ["a check"] : [])];
    if (lost.length > 0) report({ ...inspection, tokens }, "lost-in-rebuild", `${label} loses ${lost.join(", ")}`);
    if (catalog.engine.id === "sqlite" && !enforcesForeignKeys && !inspection.checksForeignKeys)
      report({ ...inspection, tokens }, "unchecked-foreign-keys", label);
  });
}
