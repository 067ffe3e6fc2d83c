import { camelCase, pascalCase, snakeCase } from "change-case";
import pluralize from "pluralize";
import type { Design, Table } from "./model";

export type NameStyle = "snake" | "camel" | "pascal";

const SPELL: Record<NameStyle, (words: string) => string> = { snake: snakeCase, camel: camelCase, pascal: pascalCase };

/** Nothing for one lower-case word, which fits both snake and camel case. */
export function styleOf(name: string): NameStyle | undefined {
  if (/[^_]_[^_]/.test(name)) return "snake";
  if (/^\p{Lu}.*\p{Ll}/u.test(name)) return "pascal";
  return /\p{Ll}\p{Lu}/u.test(name) ? "camel" : undefined;
}

function commonestStyle(names: string[], fallback: NameStyle): NameStyle {
  const votes = { snake: 0, camel: 0, pascal: 0, [fallback]: 0.5 };
  for (const name of names) {
    const style = styleOf(name);
    if (style) votes[style] += 1;
  }
  return (["snake", "camel", "pascal"] as const).reduce((best, style) => (votes[style] > votes[best] ? style : best));
}

export function tableStyleOf(design: Design): NameStyle {
  const names = design.tables.map((table) => table.name);
  return commonestStyle(names, "snake");
}

/** The table's own habit where it shows one, else the design's. */
export function columnStyleOf(design: Design, table?: Table): NameStyle {
  const namesIn = (tables: Table[]): string[] => tables.flatMap(({ columns }) => columns.map(({ name }) => name));
  return commonestStyle(namesIn(table ? [table] : []), commonestStyle(namesIn(design.tables), "snake"));
}

export function spell(style: NameStyle, ...words: string[]): string {
  return SPELL[style](words.join(" ")) || words.join("_");
}

/** What one of the table's rows is called: `order_items` gives `order_item`. */
export function rowName(table: Table): string {
  return pluralize.singular(table.modelName ?? table.name);
}

/** `wanted`, numbered if one of `others` has it. */
export function freeName(wanted: string, others: readonly { name: string }[]): string {
  const taken = new Set(others.map(({ name }) => name.toLowerCase()));
  let name = wanted;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted}${number}`;
  return name;
}
