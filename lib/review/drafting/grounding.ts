import type { Notice } from "@/lib/schema/outcome";
import { entityKey } from "./entity-key";
import type { Draft, Proposal } from "./proposal";

function squeezed(text: string): string {
  return text.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
}

/**
 * A model's proposal, held to its sources: a quotation that the requirements do not contain is removed, and so is a
 * relation to an entity that neither the proposal nor the design has.
 */
export function groundedDraft(
  { entities, relations }: Proposal,
  requirements: string,
  tables: readonly string[],
): Draft {
  const source = squeezed(requirements);
  const quoted = <Item extends { sentence: string }>(item: Item): Item =>
    source.includes(squeezed(item.sentence)) ? item : { ...item, sentence: "" };
  const known = new Set([...entities.map(({ name }) => name), ...tables].map(entityKey));
  const isWhole = ({ from, to }: Proposal["relations"][number]): boolean =>
    [from, to].every((name) => known.has(entityKey(name)));
  const notices = relations
    .filter((relation) => !isWhole(relation))
    .map(({ from, to }): Notice => ({
      level: "warning",
      message: `The relation between ${from} and ${to} was left out, since one of them is not an entity.`,
    }));
  return {
    proposal: {
      entities: entities.map((entity) => ({ ...quoted(entity), fields: entity.fields.map(quoted) })),
      relations: relations.filter(isWhole).map(quoted),
    },
    notices,
  };
}
