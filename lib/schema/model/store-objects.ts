import { z } from "zod";
import { SOURCE_KINDS, STORE_KINDS } from "../kinds";
import { columnDefaultSchema, columnTypeSchema, sequenceOptionsShape } from "./column";
import {
  flagSchema,
  formatsSchema,
  idSchema,
  noteSchema,
  optionsSchema,
  sqlTextSchema,
  storeObjectShape,
} from "./common";
import { checkSchema } from "./constraints";

export const storeSchema = z.strictObject({
  id: idSchema,
  name: z.string(),
  kind: z.enum(STORE_KINDS),
  /** Build what Prisma would: its rule for unnamed constraints, and a unique index for each unique. */
  conventions: z.literal("prisma").optional(),
  options: optionsSchema,
});
export type Store = z.infer<typeof storeSchema>;

export const namespaceSchema = z.strictObject({
  id: idSchema,
  storeId: idSchema,
  name: z.string(),
  comment: noteSchema,
  /** The design puts objects in it, but something else creates it. */
  external: flagSchema,
});
export type Namespace = z.infer<typeof namespaceSchema>;

export const enumValueSchema = z.strictObject({
  id: idSchema,
  /** The value in the database. */
  name: z.string(),
  /** The name in application code, where it differs. */
  fieldName: z.string().optional(),
  comment: noteSchema,
  formats: formatsSchema,
});
export type EnumValue = z.infer<typeof enumValueSchema>;

export const enumSchema = z.strictObject({
  ...storeObjectShape,
  modelName: z.string().optional(),
  values: z.array(enumValueSchema),
  formats: formatsSchema,
});
export type Enum = z.infer<typeof enumSchema>;

export const domainSchema = z.strictObject({
  ...storeObjectShape,
  type: columnTypeSchema,
  array: flagSchema,
  nullable: z.boolean(),
  default: columnDefaultSchema.optional(),
  collation: z.string().optional(),
  checks: z.array(checkSchema),
});
export type Domain = z.infer<typeof domainSchema>;

export const sequenceSchema = z.strictObject({
  ...storeObjectShape,
  /** Absent for `bigint`. */
  type: z.enum(["smallint", "integer"]).optional(),
  ...sequenceOptionsShape,
  /** The column that it is dropped with. */
  ownedBy: idSchema.optional(),
  options: optionsSchema,
});
export type Sequence = z.infer<typeof sequenceSchema>;

export const extensionSchema = z.strictObject({ ...storeObjectShape, version: z.string().optional() });
export type Extension = z.infer<typeof extensionSchema>;

/** A view, function, trigger, policy or the like, kept as the statement that creates it. */
export const sourceObjectSchema = z.strictObject({
  ...storeObjectShape,
  kind: z.enum(SOURCE_KINDS),
  /** A routine's argument types, which tell overloads apart: `integer, text`. */
  signature: z.string().optional(),
  /** The table or view that a trigger, policy, rule or index is on. */
  onId: idSchema.optional(),
  /** One statement, without its terminator. */
  sql: sqlTextSchema,
  /** Statements that complete it and run right after it, such as comments on a view's columns. */
  followUps: z.array(sqlTextSchema).optional(),
  /** What must exist first, besides what `sql` refers to. */
  dependsOn: z.array(idSchema),
  options: optionsSchema,
  formats: formatsSchema,
});
export type SourceObject = z.infer<typeof sourceObjectSchema>;
