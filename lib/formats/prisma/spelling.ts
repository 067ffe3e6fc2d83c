import type { Argument, Attribute, Value } from "./syntax/tree";

/** The keys of an attribute's arguments in the order written, with "" for one that had no key. */
export type Spelling = string[];

export function spellingOf(owner: { args?: Argument[] } | undefined): Spelling | undefined {
  return owner?.args?.map(({ key }) => key ?? "");
}

/**
 * Lays out the arguments that have a value: in the order and with the keys that they were read with, and otherwise
 * in the order given. `mainKey` is the key that is usually left out.
 */
export function arrange(
  values: Record<string, Value | undefined>,
  spelling: Spelling | undefined,
  mainKey?: string,
): Argument[] | undefined {
  const keys = (spelling ?? []).map((key) => key || mainKey);
  const rank = (key: string): number => (keys.includes(key) ? keys.indexOf(key) : key === mainKey ? -1 : keys.length);
  const args = Object.entries(values)
    .sort(([a], [b]) => rank(a) - rank(b))
    .flatMap(([key, value]) =>
      value ? [{ key: key === mainKey && !spelling?.includes(key) ? undefined : key, value }] : [],
    );
  return args.length > 0 || spelling?.length === 0 ? args : undefined;
}

/** How `@map` was written, where that is not how it would be: with its key, or though the names agree. */
export function unusualMap(attribute: Attribute | undefined, namesAgree: boolean): Spelling | undefined {
  const spelling = spellingOf(attribute);
  return namesAgree || spelling?.[0] ? spelling : undefined;
}

export function writeMap(name: string, databaseName: string, spelling: Spelling | undefined): Attribute[] {
  if (name === databaseName && !spelling) return [];
  return [{ name: "map", args: arrange({ name: { kind: "string", text: databaseName } }, spelling, "name") }];
}

/** Equality of two values from the design, whatever the order of their keys. */
export function isSame(a: unknown, b: unknown): boolean {
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return a === b;
  const [left, right] = [a, b] as [Record<string, unknown>, Record<string, unknown>];
  return [...Object.keys(left), ...Object.keys(right)].every((key) => isSame(left[key], right[key]));
}
