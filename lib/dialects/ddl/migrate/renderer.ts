import type { Lookup } from "@/lib/schema/lookup";
import type { Column } from "@/lib/schema/model";
import type { BatchRenderer, SchemaObject } from "../../migration";
import type { Engine } from "../engine";
import { tokensOf } from "../text/lexer";
import { closingAt, splitAtCommas } from "../text/token";
import { baseTypeOf, isNumberType } from "../values";
import { type Speller, spellerOf } from "../write/speller";
import { enumValuesOf } from "./enum-values";
import { isSameSql } from "./same-sql";
import { probe } from "./step-probes";

const EMPTY_TEXT: Partial<Record<Column["type"]["kind"], string>> = {
  text: "",
  varchar: "",
  char: "",
  json: "{}",
  uuid: "00000000-0000-0000-0000-000000000000",
  date: "1970-01-02",
  // The first day is before the start of MySQL's timestamps in some time zones.
  timestamp: "1970-01-02T00:00:00",
  timestamptz: "1970-01-02T00:00:00",
  time: "00:00:00",
};

function placeholder(engine: Engine, column: Column, lookup: Lookup): string | undefined {
  const type = baseTypeOf(lookup, column.type);
  if (isNumberType(type) || type.kind === "boolean") return "0";
  if (type.kind === "binary")
    return type.native === "rowversion" ? undefined : engine.id === "sqlserver" ? "0x" : "X''";
  const text = enumValuesOf(column)?.[0] ?? EMPTY_TEXT[type.kind] ?? (engine.id === "sqlite" ? "" : undefined);
  return text === undefined ? undefined : engine.quoteText(text);
}

/** Checks only that the text cannot reach outside the brackets that it is put in. The engine judges the rest. */
function faultInExpression(engine: Engine, text: string): string | undefined {
  const tokens = tokensOf(`(${text})`, engine.id);
  const invalid = tokens.find(({ kind }) => kind === "invalid");
  if (invalid) return invalid.value;
  if (tokens.some(({ key }) => key === ";")) return "A semicolon has no place here.";
  if (closingAt(tokens, 0) !== tokens.length - 1) return "Its brackets do not match, or a comment ends it.";
  const isQuery = tokens[1]?.key === "SELECT";
  return tokens.length < 3 || (!isQuery && splitAtCommas(tokens.slice(1, -1)).length > 1)
    ? "It is not one expression."
    : undefined;
}

/** A trigger's text can stay the same while its table's name passes to another. */
const hostOf = ({ kind, value }: SchemaObject): string | undefined => (kind === "source" ? value.onId : undefined);

export function shellWord(text: string): string {
  return /^[\w.]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;
}

type Shared = "sameDefinition" | "canReplace" | "isImplied" | "placeholder" | "faultInExpression" | "probe";

/** What the three engines' renderers have in common. `definitionOf` spells an object so that two can be compared. */
export function sharedRenderer(
  engine: Engine,
  definitionOf: (speller: Speller, object: SchemaObject) => string,
): Pick<BatchRenderer, Shared> {
  const spell = (object: SchemaObject, lookup: Lookup): string =>
    definitionOf(spellerOf(engine, lookup.design), object);
  return {
    sameDefinition: (first, second, [earlier, later]) =>
      hostOf(first) === hostOf(second) && isSameSql(engine, spell(first, earlier), spell(second, later)),
    canReplace: () => false,
    isImplied: () => false,
    placeholder: (column, lookup) => placeholder(engine, column, lookup),
    probe: (code, step, before) => probe(engine, code, step, before),
    faultInExpression: (text) => faultInExpression(engine, text),
  };
}
