// The statement builders in this folder take the lookup of a `physical` design, and return SQL with no terminator.
import type { Lookup } from "@/lib/schema/lookup";
import type { Id, SqlText } from "@/lib/schema/model";
import { qualifiedName, renderSql } from "../../sql-text";
import { is, isName, nameEnd, tokenize } from "../lexer";
import { DEFAULT_NAMESPACE, quoteName, quoteText, quoting } from "../quoting";
import { isCatalogType } from "../types";

type Clause = string | false | undefined;

/** Joins the clauses that apply. */
export function clauses(...parts: Clause[]): string {
  return parts.filter(Boolean).join(" ");
}

export function nameOf(lookup: Lookup, object: { name: string; namespaceId?: Id }): string {
  return qualifiedName(quoting, lookup, object);
}

export function tableName(lookup: Lookup, id: Id): string {
  return sqlOf(lookup, [{ kind: "table", id }]);
}

export function sqlOf(lookup: Lookup, sql: SqlText): string {
  const isHidden = (part: SqlText[number]): boolean => {
    const type = typeof part === "object" && part.kind === "type" && (lookup.enum(part.id) ?? lookup.domain(part.id));
    return !!type && !type.namespaceId && isCatalogType(type.name);
  };
  // An enum called `path` or `money` would lose to the built-in type.
  const parts = sql.flatMap((part) => (isHidden(part) ? [`${DEFAULT_NAMESPACE}.`, part] : [part]));
  return renderSql(quoting, lookup, parts);
}

/** `(a, b)` */
export function columnList(lookup: Lookup, columnIds: readonly Id[]): string {
  return `(${columnIds.map((id) => sqlOf(lookup, [{ kind: "column", id }])).join(", ")})`;
}

/** A collation is stored bare (`en-US-x-icu`), or as SQL when it has a namespace (`app."Natural"`). */
export function collateClause(collation: string | undefined): string | undefined {
  if (collation === undefined) return undefined;
  const tokens = tokenize(collation);
  const isQualified = tokens.length === 3 && isName(tokens[0]) && is(tokens[1], ".") && nameEnd(tokens, 0) === 2;
  // A locale's encoding also follows a dot.
  const isLocale = /^(C|[a-z]{2,3}_[A-Z]{2})\./.test(collation);
  return `COLLATE ${isQualified && !isLocale ? collation : quoteName(collation)}`;
}

/** The key in a table's options for `FULL` or `NOTHING`. Its other options are storage parameters. */
export const REPLICA_IDENTITY = "replica identity";

/** `fillfactor = 70, autovacuum_enabled = false`, or nothing. */
export function storageParameters(options: Record<string, string> | undefined): string | undefined {
  const settings = Object.entries(options ?? {})
    .filter(([key]) => key !== REPLICA_IDENTITY)
    .map(([key, value]) => {
      const spelled = /^(\d+(\.\d+)?|true|false|on|off)$/.test(value) ? value : quoteText(value);
      return `${key.split(".").map(quoteName).join(".")} = ${spelled}`;
    });
  return settings.join(", ") || undefined;
}

export function withClause(options: Record<string, string> | undefined): string | undefined {
  const parameters = storageParameters(options);
  return parameters && `WITH (${parameters})`;
}
