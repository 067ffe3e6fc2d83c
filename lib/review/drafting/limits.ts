// Apart from the proposal's schema, so that a page can use them without loading Zod.

export const RELATION_KINDS = ["one-to-many", "one-to-one", "many-to-many"] as const;

/** A person reads every candidate, so a draft is much smaller than an import may be. */
export const DRAFT_LIMITS = { characters: 200_000, entities: 300, fields: 300 } as const;
