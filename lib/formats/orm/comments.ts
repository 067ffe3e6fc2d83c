import type { Model } from "./model";

/** What documents a model's class: the table's comment, or else its purpose. */
export function aboutModel({ table }: Model): string | undefined {
  return table.comment ?? table.purpose;
}
