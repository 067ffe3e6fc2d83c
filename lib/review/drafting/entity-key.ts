import { noCase } from "change-case";
import pluralize from "pluralize";

/** One spelling for `OrderLines`, `order_line` and `order line`. */
export function entityKey(name: string): string {
  const words = noCase(name) || name;
  // The library would make these "datum" and "medium".
  return /(data|media)$/.test(words) ? words : pluralize.singular(words);
}
