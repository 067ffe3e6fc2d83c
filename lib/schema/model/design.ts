import { z } from "zod";
import { FORMAT_VERSION } from "../kinds";
import { formatsSchema } from "./common";
import { relationSchema } from "./constraints";
import { layoutSchema } from "./layout";
import { reviewNotesSchema } from "./review-notes";
import { stackSchema } from "./stack";
import {
  domainSchema,
  enumSchema,
  extensionSchema,
  namespaceSchema,
  sequenceSchema,
  sourceObjectSchema,
  storeSchema,
} from "./store-objects";
import { tableSchema } from "./table";

export const designSchema = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION),
  name: z.string(),
  /** The first is the primary store, which new objects go into. */
  stores: z.array(storeSchema).min(1),
  namespaces: z.array(namespaceSchema),
  extensions: z.array(extensionSchema),
  enums: z.array(enumSchema),
  domains: z.array(domainSchema),
  sequences: z.array(sequenceSchema),
  tables: z.array(tableSchema),
  relations: z.array(relationSchema),
  sources: z.array(sourceObjectSchema),
  review: reviewNotesSchema,
  layout: layoutSchema,
  stack: stackSchema.optional(),
  formats: formatsSchema,
});

/** Treated as immutable: an edit makes a new design that shares what it did not change. */
export type Design = z.infer<typeof designSchema>;
