import { camelCase, pascalCase, snakeCase } from "change-case";
import pluralize from "pluralize";
import { cached } from "./lookup";
import type { Design, Table } from "./model";

export type NameStyle = "snake" | "camel" | "pascal";

const SPELL: Record<NameStyle, (words: string) => string> = { snake: snakeCase, camel: camelCase, pascal: pascalCase };

/** Nothing for one lower-case word, which fits both snake and camel case. */
export function styleOf(name: string): NameStyle | undefined {
  if (/[^_]_[^_]/.test(name)) return "snake";
  if (/^\p{Lu}.*\p{Ll}/u.test(name)) return "pascal";
  return /\p{Ll}\p{Lu}/u.test(name) ? "camel" : undefined;
}

const STYLES = ["snake", "camel", "pascal"] as const;

const votesOf = cached((named: readonly { name: string }[]) => {
  const votes = { snake: 0, camel: 0, pascal: 0 };
  for (const { name } of named) {
    const style = styleOf(name);
    if (style) votes[style] += 1;
  }
  return votes;
});

function commonestStyle(lists: readonly (readonly { name: string }[])[], fallback: NameStyle): NameStyle {
  const votesFor = (style: NameStyle): number =>
    lists.reduce((sum, list) => sum + votesOf(list)[style], style === fallback ? 0.5 : 0);
  return STYLES.reduce((best, style) => (votesFor(style) > votesFor(best) ? style : best));
}

export function tableStyleOf(design: Design): NameStyle {
  return commonestStyle([design.tables], "snake");
}

const usualColumnStyle = cached((tables: readonly Table[]) =>
  commonestStyle(
    tables.map(({ columns }) => columns),
    "snake",
  ),
);

/** The table's own habit where it shows one, else the design's. */
export function columnStyleOf(design: Design, table?: Table): NameStyle {
  return commonestStyle(table ? [table.columns] : [], usualColumnStyle(design.tables));
}

export function spell(style: NameStyle, ...words: string[]): string {
  return SPELL[style](words.join(" ")) || words.join("_");
}

/** What one of the table's rows is called: `order_items` gives `order_item`, but `event_data` stays. */
export function rowName(table: Table): string {
  const name = table.modelName ?? table.name;
  return /(data|media)$/i.test(name) ? name : pluralize.singular(name);
}

/** `wanted`, numbered if one of `others` has it. */
export function freeName(wanted: string, others: readonly { name: string }[]): string {
  const taken = new Set(others.map(({ name }) => name.toLowerCase()));
  let name = wanted;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${wanted}${number}`;
  return name;
}
