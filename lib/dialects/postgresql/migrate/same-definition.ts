import type { Lookup } from "@/lib/schema/lookup";
import type { SourceObject } from "@/lib/schema/model";
import type { SchemaObject } from "../../migration";
import { closerOf, findOutsideBrackets, is, type Token, tokenize } from "../lexer";
import { sqlOf } from "../write/spelling";
import { definitionOf } from "./create";

const ROUTINE_OPTIONS = `language as immutable stable volatile strict called security external parallel cost rows
  set support window leakproof not transform begin return returns`.split(/\s+/);

function spelling(tokens: readonly Token[]): string {
  return JSON.stringify(tokens.map(({ kind, value }) => [kind, value]));
}

export function sameDefinition(first: SchemaObject, second: SchemaObject, lookups: readonly [Lookup, Lookup]): boolean {
  const [left, right] = [definitionOf(first, lookups[0]).join(";\n"), definitionOf(second, lookups[1]).join(";\n")];
  return left === right || spelling(tokenize(left)) === spelling(tokenize(right));
}

/** A routine's parameters and its result, which `CREATE OR REPLACE` cannot change. */
function contractOf(source: SourceObject, lookup: Lookup): string {
  const tokens = tokenize(sqlOf(lookup, source.sql));
  const open = tokens.findIndex((token) => is(token, "("));
  const close = closerOf(tokens, open) + 1;
  const end = is(tokens[close], "returns")
    ? findOutsideBrackets(tokens, close + 2, (token) => is(token, ...ROUTINE_OPTIONS))
    : close;
  return spelling(tokens.slice(open, end));
}

export function canReplace(before: SourceObject, after: SourceObject, lookup: Lookup): boolean {
  const isReplaceable = before.kind === after.kind && after.kind !== "aggregate";
  return (
    isReplaceable &&
    before.namespaceId === after.namespaceId &&
    contractOf(before, lookup) === contractOf(after, lookup)
  );
}
