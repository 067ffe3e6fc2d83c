import { z } from "zod";
import type { Notice } from "@/lib/schema/outcome";
import { FIELD_TYPES } from "./field-types";
import { DRAFT_LIMITS, RELATION_KINDS } from "./limits";

// The descriptions are what a language model is told about each property.

const name = z.string().trim().min(1).max(200);
const sentence = z.string().describe("The sentence of the requirements that it comes from, word for word");

const fieldSchema = z.object({
  name: name.describe("In plain words, such as: date of birth. Leave out ids and foreign keys"),
  type: z.enum(FIELD_TYPES),
  values: z.array(name).optional().describe("An enum's values"),
  list: z.boolean().optional(),
  optional: z.boolean().optional(),
  unique: z.boolean().optional(),
  sentence,
});

const entitySchema = z.object({
  name: name.describe("A singular noun in plain words, such as: order line"),
  purpose: z.string().describe("What one row stands for"),
  fields: z.array(fieldSchema).max(DRAFT_LIMITS.fields),
  sentence,
});

const relationSchema = z.object({
  kind: z.enum(RELATION_KINDS),
  from: name.describe("The entity on the 'one' side"),
  to: name.describe("The entity that refers to it"),
  role: name.optional().describe("What 'from' is to 'to' where its name does not say, such as: author"),
  optional: z.boolean().optional(),
  sentence,
});

export const proposalSchema = z.object({
  entities: z.array(entitySchema).max(DRAFT_LIMITS.entities),
  relations: z.array(relationSchema).max(DRAFT_LIMITS.entities * 10),
});

/** Candidates for a design, which change nothing until someone accepts them. */
export type Proposal = z.infer<typeof proposalSchema>;
export type ProposedEntity = z.infer<typeof entitySchema>;
export type ProposedField = z.infer<typeof fieldSchema>;
export type ProposedRelation = z.infer<typeof relationSchema>;

export interface Draft {
  proposal: Proposal;
  /** What was read and gave no candidate. */
  notices: Notice[];
}
