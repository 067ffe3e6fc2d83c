import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import { entityKey } from "./entity-key";
import type { Proposal, ProposedEntity, ProposedField, ProposedRelation } from "./proposal";

// A proposal while someone goes through it. A rejected candidate stays on the screen, so that it can be taken after all.

export type Chosen<Candidate> = Candidate & { rejected?: boolean };
export type EntityChoice = Chosen<Omit<ProposedEntity, "fields">> & {
  /** The name that the relations know it by, which stays when the entity is renamed. */
  key: string;
  fields: Chosen<ProposedField>[];
};

export interface Choices {
  entities: EntityChoice[];
  relations: Chosen<ProposedRelation>[];
}

export function choicesFor({ entities, relations }: Proposal): Choices {
  // Values are edited as one text that is cut at its commas, so each keeps the space before it.
  const spaced = (field: ProposedField): ProposedField => ({
    ...field,
    values: field.values?.map((value, at) => (at ? ` ${value}` : value)),
  });
  return {
    entities: entities.map((entity) => ({ ...entity, key: entityKey(entity.name), fields: entity.fields.map(spaced) })),
    relations,
  };
}

/** One end of a relation as it is named now. An end that is no candidate is a table of the open design. */
export function endOf({ entities }: Choices, name: string): Pick<EntityChoice, "name" | "rejected"> {
  const key = entityKey(name);
  return entities.find((entity) => entity.key === key) ?? { name };
}

function accepted<Candidate>(candidates: readonly Chosen<Candidate>[]): Candidate[] {
  return candidates.flatMap(({ rejected, ...candidate }) => (rejected ? [] : [candidate as Candidate]));
}

/** What was accepted, as edited. Two entities that were given one name become one table. */
export function chosenProposal(choices: Choices): Outcome<Proposal> {
  const entities = accepted(choices.entities).map(({ name, purpose, sentence, fields }) => ({
    name,
    purpose,
    sentence,
    fields: accepted<ProposedField>(fields).map((field) => ({
      ...field,
      values: field.values?.map((value) => value.trim()).filter(Boolean),
    })),
  }));
  const relations = accepted<ProposedRelation>(choices.relations).flatMap((relation) => {
    const [from, to] = [endOf(choices, relation.from), endOf(choices, relation.to)];
    return from.rejected || to.rejected ? [] : [{ ...relation, from: from.name, to: to.name }];
  });
  const fields = entities.flatMap((entity) => entity.fields);
  const empty = fields.find(({ type, values }) => type === "enum" && !values?.length);
  if (entities.length + relations.length === 0) return fail({ message: "Accept at least one entity." });
  if ([...entities, ...fields].some(({ name }) => !name.trim()))
    return fail({ message: "Give each entity and field a name." });
  return empty ? fail({ message: `List the values of ${empty.name}.` }) : succeed({ entities, relations });
}
