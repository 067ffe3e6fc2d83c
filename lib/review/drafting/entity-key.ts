import { noCase } from "change-case";
import pluralize from "pluralize";

export function singularOf(words: string): string {
  // The library would make these "datum" and "medium".
  return /(data|media)$/.test(words) ? words : pluralize.singular(words);
}

/** One spelling for `OrderLines`, `order_line` and `order line`. */
export function entityKey(name: string): string {
  return singularOf(noCase(name) || name);
}
