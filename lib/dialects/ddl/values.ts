import type { Lookup } from "@/lib/schema/lookup";
import type { ColumnType, Id, IndexPart, Key } from "@/lib/schema/model";
import type { Engine } from "./engine";

const NUMBER_KINDS = new Set(["smallint", "integer", "bigint", "real", "double", "decimal"]);
const TEXT_KINDS = new Set(["text", "varchar", "char"]);
const BOOLEANS = new Map(Object.entries({ 0: "false", 1: "true", false: "false", true: "true" }));

export const NUMBER_TEXT = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export function isNumberType(type: ColumnType): boolean {
  return NUMBER_KINDS.has(type.kind);
}

export function isIntegerType({ kind }: ColumnType): boolean {
  return kind === "smallint" || kind === "integer" || kind === "bigint";
}

export function isTextType(type: ColumnType): boolean {
  return TEXT_KINDS.has(type.kind);
}

export function nativeOf(type: ColumnType): string | undefined {
  return "native" in type ? type.native : undefined;
}

/** What a domain stands for, through any domains that it is built on. */
export function baseTypeOf(lookup: Pick<Lookup, "domain">, type: ColumnType): ColumnType {
  const seen = new Set<Id>();
  let base = type;
  while (base.kind === "domain" && !seen.has(base.domainId)) {
    seen.add(base.domainId);
    base = lookup.domain(base.domainId)?.type ?? { kind: "text" };
  }
  return base.kind === "domain" ? { kind: "text" } : base;
}

/** `true` or `false`, for any way to write one. */
export function booleanOf(text: string): string | undefined {
  return BOOLEANS.get(text.toLowerCase());
}

export function literalSql(engine: Engine, value: string, type: ColumnType): string {
  const truth = type.kind === "boolean" ? booleanOf(value) : undefined;
  if (truth) return engine.booleans[truth === "true" ? 1 : 0];
  return isNumberType(type) && NUMBER_TEXT.test(value) ? value : engine.quoteText(value);
}

/** Leaves out what is undefined, and options that are empty, so that one meaning has one spelling. */
export function tidy<Item extends object>(item: Item): Item {
  const isEmpty = (key: string, value: unknown): boolean => key === "options" && !Object.keys(value as object).length;
  const entries = Object.entries(item).filter(([key, value]) => value !== undefined && !isEmpty(key, value));
  return Object.fromEntries(entries) as Item;
}

export function withOption<Item extends { options?: Record<string, string> }>(
  item: Item,
  name: string,
  value?: string,
): Item {
  return tidy({ ...item, options: tidy({ ...item.options, [name]: value }) });
}

/** A key lists only columns, so their order, collation and prefix are options, numbered by position: `descending.2`. */
export function partOptions(parts: readonly IndexPart[]): Record<string, string> {
  const entries = parts.flatMap(({ descending, collation, prefixLength }, at) =>
    Object.entries(tidy({ descending, collation, prefixLength })).map(([name, value]) => [
      `${name}.${at + 1}`,
      String(value),
    ]),
  );
  return Object.fromEntries(entries) as Record<string, string>;
}

export function keyParts({ columnIds, options = {} }: Key): IndexPart[] {
  return columnIds.map((columnId, at) =>
    tidy({
      kind: "column",
      columnId,
      descending: options[`descending.${at + 1}`] ? true : undefined,
      collation: options[`collation.${at + 1}`],
      prefixLength: Number(options[`prefixLength.${at + 1}`]) || undefined,
    }),
  );
}

export function withKeyParts(key: Key, parts: readonly IndexPart[]): Key {
  const others = Object.entries(key.options ?? {}).filter(([name]) => !/\.\d+$/.test(name));
  const columnIds = parts.flatMap((part) => (part.kind === "column" ? [part.columnId] : []));
  return tidy({ ...key, columnIds, options: { ...Object.fromEntries(others), ...partOptions(parts) } });
}

/** The options that go to the engine as they are. They are in upper case, and those of our own are not. */
export function settingsOf(options: Record<string, string> = {}): [string, string][] {
  return Object.entries(options).filter(([name]) => /^[A-Z][A-Z_\d ]*$/.test(name));
}
