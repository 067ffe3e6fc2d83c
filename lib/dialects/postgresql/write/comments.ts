import type { SourceKind } from "@/lib/schema/kinds";
import type { Lookup } from "@/lib/schema/lookup";
import type { Domain, SourceObject, Table } from "@/lib/schema/model";
import { idsInSql } from "@/lib/schema/references";
import { findOutsideBrackets, is, itemsIn, tokenize } from "../lexer";
import { quoteName, quoteText } from "../quoting";
import { nameOf, sqlOf } from "./spelling";
import { keysOf } from "./tables";

const KEYWORDS: Record<Exclude<SourceKind, "other" | "virtualTable">, string> = {
  view: "VIEW",
  materializedView: "MATERIALIZED VIEW",
  function: "FUNCTION",
  procedure: "PROCEDURE",
  aggregate: "AGGREGATE",
  trigger: "TRIGGER",
  policy: "POLICY",
  rule: "RULE",
  type: "TYPE",
  index: "INDEX",
};

/** Sets a comment, or removes it. `target` is what follows `COMMENT ON`: `TABLE orders`. */
export function commentOn(target: string, comment: string | undefined): string {
  return `COMMENT ON ${target} IS ${comment ? quoteText(comment) : "NULL"}`;
}

/** The statement for an object that has a comment, and none for one that has not. */
export function commentIfAny(target: string | undefined, { comment }: { comment?: string }): string[] {
  return comment && target ? [commentOn(target, comment)] : [];
}

/** The stored signature is plain text. Where a type in it may have been renamed, the statement's own list is used. */
function signatureOf(lookup: Lookup, { signature, sql }: SourceObject): string | undefined {
  if (!signature || !idsInSql(sql).length) return signature;
  const text = sqlOf(lookup, sql);
  const tokens = tokenize(text);
  const open = tokens.findIndex((token) => is(token, "("));
  const parameters = itemsIn(tokens, open).map(([from]) => {
    const end = findOutsideBrackets(tokens, from, (token) => is(token, ",", "default", "="));
    return text.slice(tokens[from]?.start, tokens[end - 1]?.end);
  });
  // The old form of CREATE AGGREGATE has settings in place of parameters.
  return parameters.some((parameter) => /^sfunc$/i.test(parameter)) ? signature : parameters.join(", ");
}

/**
 * A source object as `COMMENT ON` and `DROP` name it: `FUNCTION add(integer, integer)`, `TRIGGER audit ON orders`.
 * An `other` object has its keyword in the option `object`, and one on a table outside the design has that in `on`.
 */
export function sourceTarget(lookup: Lookup, source: SourceObject): string | undefined {
  const { kind, onId, options } = source;
  const keyword = kind === "other" || kind === "virtualTable" ? options?.object : KEYWORDS[kind];
  if (kind === "trigger" || kind === "policy" || kind === "rule") {
    const on = onId && (lookup.table(onId) ?? lookup.source(onId));
    const onName = on ? nameOf(lookup, on) : options?.on;
    return onName && `${keyword} ${quoteName(source.name)} ON ${onName}`;
  }
  const signature = kind === "aggregate" ? signatureOf(lookup, source) || "*" : signatureOf(lookup, source);
  return keyword && `${keyword} ${nameOf(lookup, source)}${signature === undefined ? "" : `(${signature})`}`;
}

/** `on` is the table's name, or `DOMAIN` and the domain's. */
function constraintComment(on: string, constraint: { name?: string; comment?: string }): string[] {
  return commentIfAny(`CONSTRAINT ${quoteName(constraint.name ?? "")} ON ${on}`, constraint);
}

/** The comments on a table and its columns. */
export function tableComments(lookup: Lookup, table: Table): string[] {
  const name = nameOf(lookup, table);
  return [
    ...commentIfAny(`TABLE ${name}`, table),
    ...table.columns.flatMap((column) => commentIfAny(`COLUMN ${name}.${quoteName(column.name)}`, column)),
  ];
}

/** The comments on a table's constraints, foreign keys among them, and on its indexes. */
export function constraintComments(lookup: Lookup, table: Table): string[] {
  const constraints = [...keysOf(table), ...table.checks, ...table.exclusions, ...lookup.relationsFrom(table.id)];
  const indexTarget = (name = ""): string => `INDEX ${nameOf(lookup, { name, namespaceId: table.namespaceId })}`;
  return [
    ...constraints.flatMap((constraint) => constraintComment(nameOf(lookup, table), constraint)),
    ...table.indexes.flatMap((index) => commentIfAny(indexTarget(index.name), index)),
  ];
}

export function domainCheckComments(lookup: Lookup, domain: Domain): string[] {
  return domain.checks.flatMap((check) => constraintComment(`DOMAIN ${nameOf(lookup, domain)}`, check));
}
