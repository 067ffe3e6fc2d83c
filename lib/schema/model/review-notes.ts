import { z } from "zod";
import { STAGES } from "../kinds";
import { idSchema, noteSchema, sqlTextSchema } from "./common";

export const assumptionSchema = z.strictObject({ id: idSchema, text: z.string() });
export type Assumption = z.infer<typeof assumptionSchema>;

export const decisionSchema = z.strictObject({
  id: idSchema,
  /** What was to be decided, or what conflicted. */
  question: z.string(),
  answer: z.string(),
  reason: noteSchema,
  stage: z.enum(STAGES).optional(),
  /** The guide's question that it answers. */
  topic: z.string().optional(),
  /** The option that was chosen, where the answer is not in the team's own words. */
  choice: z.string().optional(),
  /** It was read from the schema, whose exceptions to it were left as they are. */
  confirmed: z.literal(true).optional(),
});
export type Decision = z.infer<typeof decisionSchema>;

export const openQuestionSchema = z.strictObject({
  id: idSchema,
  text: z.string(),
  stage: z.enum(STAGES).optional(),
  /** The guide's question that was deferred. */
  topic: z.string().optional(),
});
export type OpenQuestion = z.infer<typeof openQuestionSchema>;

export const namedQuerySchema = z.strictObject({
  id: idSchema,
  /** The query in the user's words: "A customer's orders, newest first". */
  name: z.string(),
  sql: sqlTextSchema.optional(),
  /** How often it runs: in a day, or in the period that a workload was recorded over. */
  calls: z.number().nonnegative().optional(),
  /** What one call took, where a workload recorded it. */
  meanMs: z.number().nonnegative().optional(),
});
export type NamedQuery = z.infer<typeof namedQuerySchema>;

/** A lint warning that the team has chosen to live with. */
export const acceptedFindingSchema = z.strictObject({
  id: idSchema,
  ruleId: z.string(),
  objectId: idSchema,
  reason: z.string(),
});
export type AcceptedFinding = z.infer<typeof acceptedFindingSchema>;

export const reviewNotesSchema = z.strictObject({
  /** Where the design came from: "Imported from schema.prisma". */
  source: noteSchema,
  /** How it began, which decides how the guide asks. Read it with `originOf`. */
  origin: z.enum(["imported", "template", "drafted", "drawn"]).optional(),
  scope: noteSchema,
  assumptions: z.array(assumptionSchema),
  decisions: z.array(decisionSchema),
  openQuestions: z.array(openQuestionSchema),
  queries: z.array(namedQuerySchema),
  acceptedFindings: z.array(acceptedFindingSchema),
});
export type ReviewNotes = z.infer<typeof reviewNotesSchema>;
