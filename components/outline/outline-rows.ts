import { sentenceCase } from "change-case";
import { Eye, FileCode, List, Table2, type LucideIcon } from "lucide-react";
import pluralize from "pluralize";
import { displayName, groupBy, lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";

export interface ObjectRow {
  id: Id;
  group: string;
  name: string;
  icon: LucideIcon;
  /** What tells apart those of one name: `on orders` for a policy or trigger, `(integer)` for a routine. */
  detail?: string;
  /** Set when the search matched one of a table's columns and not its name. */
  column?: { id: Id; name: string };
}

export interface HeadingRow {
  id: string;
  heading: string;
  count: number;
}

function detailOf(lookup: Lookup, id: Id): string | undefined {
  const { onId = "", signature } = lookup.source(id) ?? {};
  const on = lookup.table(onId) ?? lookup.source(onId);
  return on ? `on ${displayName(lookup, on)}` : signature && `(${signature})`;
}

/** The design's named objects that match a search, kind by kind and by name. */
export function findObjects(design: Design, search: string): ObjectRow[] {
  const lookup = lookupOf(design);
  const wanted = search.trim().toLowerCase();
  const matches = (name: string): boolean => name.toLowerCase().includes(wanted);
  const collator = new Intl.Collator("en", { numeric: true });
  const rowsOf = (items: { id: Id; name: string; namespaceId?: Id }[], group: string, icon: LucideIcon): ObjectRow[] =>
    items
      .map((item) => ({ id: item.id, group, icon, name: displayName(lookup, item), detail: detailOf(lookup, item.id) }))
      .sort((a, b) => collator.compare(a.name, b.name) || collator.compare(a.detail ?? "", b.detail ?? ""));

  const tables = rowsOf(design.tables, "Tables", Table2);
  const sources = [...groupBy(design.sources, ({ kind }) => kind)].flatMap(([kind, items]) =>
    rowsOf(items, pluralize(sentenceCase(kind)), /view$/i.test(kind) ? Eye : FileCode),
  );
  const columns = (wanted ? tables : []).flatMap((row) =>
    (lookup.table(row.id)?.columns ?? [])
      .filter(({ name }) => matches(name))
      .map((column) => ({ ...row, group: "Columns", column })),
  );
  return [
    ...[...tables, ...rowsOf(design.enums, "Enums", List), ...sources].filter(({ name, detail = "" }) =>
      matches(`${name} ${detail}`),
    ),
    ...columns,
  ];
}

export function withHeadings(rows: readonly ObjectRow[]): (ObjectRow | HeadingRow)[] {
  return [...groupBy(rows, ({ group }) => group)].flatMap(([heading, members]) => [
    { id: heading, heading, count: members.length },
    ...members,
  ]);
}
