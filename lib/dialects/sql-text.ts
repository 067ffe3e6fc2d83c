import type { Lookup } from "@/lib/schema/lookup";
import type { ColumnType, Id, SqlReference, SqlText } from "@/lib/schema/model";
import type { Dialect } from "./dialect";

export type Quoting = Pick<Dialect, "quoteName" | "quoteText">;

/** Stands for a dangling reference. No engine finds it, so such SQL fails instead of meaning something else. */
const DELETED = { name: "(deleted)" };

/** An object's name for SQL, after its namespace unless that is the default one. */
export function qualifiedName(quoting: Quoting, lookup: Lookup, object: { name: string; namespaceId?: Id }): string {
  const namespace = lookup.namespace(object.namespaceId);
  const name = quoting.quoteName(object.name);
  return namespace ? `${quoting.quoteName(namespace.name)}.${name}` : name;
}

function renderReference(quoting: Quoting, lookup: Lookup, { kind, id, bare, inString, as }: SqlReference): string {
  switch (kind) {
    case "table": {
      const table = lookup.table(id) ?? DELETED;
      const name = bare ? quoting.quoteName(table.name) : qualifiedName(quoting, lookup, table);
      return inString ? quoting.quoteText(name) : name;
    }
    case "column": {
      const { name } = lookup.column(id) ?? DELETED;
      const alias = as === undefined || as === name ? "" : ` AS ${quoting.quoteName(as)}`;
      return quoting.quoteName(name) + alias;
    }
    case "type":
      return qualifiedName(quoting, lookup, lookup.enum(id) ?? lookup.domain(id) ?? DELETED);
    case "enumValue":
      return quoting.quoteText((lookup.enumValue(id) ?? DELETED).name);
    case "sequence":
      return quoting.quoteText(qualifiedName(quoting, lookup, lookup.sequence(id) ?? DELETED));
  }
}

function isJoined(part: SqlText[number] | undefined): part is SqlReference {
  return typeof part === "object" && !!part.joinedAfter;
}

/** One list of aliases for the run of joined columns that starts at `first`, as PostgreSQL itself writes it. */
function renderJoined(quoting: Quoting, lookup: Lookup, sql: SqlText, first: number): string {
  const run: SqlReference[] = [];
  for (let part = sql[first]; isJoined(part); part = sql[first + run.length]) run.push(part);
  const [head] = run;
  if (!head || isJoined(sql[first - 1]) || run.every(({ id, as }) => lookup.column(id)?.name === as)) return "";
  const table = lookup.tableOfColumn(head.id);
  const names = table?.columns.map((column) => run.find(({ id }) => id === column.id)?.as ?? column.name);
  const alias = head.joinedAfter === "table" ? ` ${quoting.quoteName((table ?? DELETED).name)}` : "";
  return `${alias} (${(names ?? [DELETED.name]).map(quoting.quoteName).join(", ")})`;
}

export function renderSql(quoting: Quoting, lookup: Lookup, sql: SqlText): string {
  const parts = sql.map((part, at) => {
    if (typeof part === "string") return part;
    return part.joinedAfter ? renderJoined(quoting, lookup, sql, at) : renderReference(quoting, lookup, part);
  });
  return parts.join("");
}

/** A type as people read it on a card or in the brief: `varchar(40)`, `order_status[]`. Not for SQL. */
export function typeLabel(
  dialect: Pick<Dialect, "formatType"> | undefined,
  lookup: Lookup,
  { type, array }: { type: ColumnType; array?: true },
): string {
  const suffix = array ? "[]" : "";
  if (type.kind === "enum") return (lookup.enum(type.enumId) ?? DELETED).name + suffix;
  if (type.kind === "domain") return (lookup.domain(type.domainId) ?? DELETED).name + suffix;
  return (dialect?.formatType(type) ?? type.native ?? type.kind) + suffix;
}
