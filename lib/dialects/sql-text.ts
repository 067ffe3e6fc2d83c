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

function renderReference(quoting: Quoting, lookup: Lookup, { kind, id, bare, as }: SqlReference): string {
  switch (kind) {
    case "table": {
      const table = lookup.table(id) ?? DELETED;
      return bare ? quoting.quoteName(table.name) : qualifiedName(quoting, lookup, table);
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

export function renderSql(quoting: Quoting, lookup: Lookup, sql: SqlText): string {
  return sql.map((part) => (typeof part === "string" ? part : renderReference(quoting, lookup, part))).join("");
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
