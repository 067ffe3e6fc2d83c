import { z } from "zod";
import { REFERENTIAL_ACTIONS } from "../kinds";
import { flagSchema, formatsSchema, idSchema, noteSchema, optionsSchema, sqlTextSchema } from "./common";

const named = {
  id: idSchema,
  /** Absent when the store's naming rule gives the name, which then follows renames. */
  name: z.string().optional(),
  comment: noteSchema,
};
const extras = { options: optionsSchema, formats: formatsSchema };
const deferral = z.enum(["immediate", "deferred"]).optional();
/** Made with `ONLY` on a partitioned table, and not valid yet, since some partition has none attached. */
const only = flagSchema;

/** A primary key or a unique constraint. */
export const keySchema = z.strictObject({
  ...named,
  columnIds: z.array(idSchema),
  include: z.array(idSchema).optional(),
  nullsNotDistinct: flagSchema,
  deferral,
  /** The partitioned table's key or unique index that this one is attached to. */
  partitionOf: idSchema.optional(),
  only,
  ...extras,
});
export type Key = z.infer<typeof keySchema>;

export const checkSchema = z.strictObject({
  ...named,
  sql: sqlTextSchema,
  notValid: flagSchema,
  noInherit: flagSchema,
  ...extras,
});
export type Check = z.infer<typeof checkSchema>;

export const exclusionSchema = z.strictObject({
  ...named,
  /** What follows `EXCLUDE`: the method, the elements and the predicate. */
  sql: sqlTextSchema,
  deferral,
  ...extras,
});
export type Exclusion = z.infer<typeof exclusionSchema>;

const indexPartShape = {
  descending: flagSchema,
  /** Set only where it is not the engine's default for the direction. */
  nulls: z.enum(["first", "last"]).optional(),
  operatorClass: z.string().optional(),
  collation: z.string().optional(),
  prefixLength: z.int().optional(),
};
export const indexPartSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("column"), columnId: idSchema, ...indexPartShape }),
  z.strictObject({ kind: z.literal("expression"), sql: sqlTextSchema, ...indexPartShape }),
]);
export type IndexPart = z.infer<typeof indexPartSchema>;

export const indexSchema = z.strictObject({
  ...named,
  parts: z.array(indexPartSchema),
  unique: flagSchema,
  nullsNotDistinct: flagSchema,
  /** In lower case (`gin`, `hash`, `fulltext`), and absent for a B-tree. */
  method: z.string().optional(),
  include: z.array(idSchema).optional(),
  where: sqlTextSchema.optional(),
  /** The partitioned table's index that this one is attached to. */
  partitionOf: idSchema.optional(),
  only,
  /** The named queries that it serves. */
  queryIds: z.array(idSchema).optional(),
  reason: noteSchema,
  /** The index was made to serve this relation, and goes when the relation does. */
  relationId: idSchema.optional(),
  ...extras,
});
export type Index = z.infer<typeof indexSchema>;

export const relationTargetSchema = z.discriminatedUnion("kind", [
  z.strictObject({ kind: z.literal("table"), tableId: idSchema, columnIds: z.array(idSchema) }),
  /** A table outside the design, such as `auth.users`. No columns means its primary key. */
  z.strictObject({
    kind: z.literal("external"),
    namespace: z.string().optional(),
    name: z.string(),
    columns: z.array(z.string()),
  }),
]);
export type RelationTarget = z.infer<typeof relationTargetSchema>;

/** A foreign key from `columnIds` of `tableId` to `target`. */
export const relationSchema = z.strictObject({
  ...named,
  tableId: idSchema,
  columnIds: z.array(idSchema),
  target: relationTargetSchema,
  onDelete: z.enum(REFERENTIAL_ACTIONS),
  onUpdate: z.enum(REFERENTIAL_ACTIONS),
  /** The columns that `ON DELETE SET NULL` or `SET DEFAULT` is limited to. */
  onDeleteColumnIds: z.array(idSchema).optional(),
  matchFull: flagSchema,
  deferral,
  notValid: flagSchema,
  /** The application keeps the relation and the database has no foreign key. Relations across stores never have one. */
  unenforced: flagSchema,
  /** The row keeps a copy of what it needs from its target, instead of reading it live. */
  snapshot: flagSchema,
  /** The rows are kept inside their target's document, or in a Firestore collection under it. Absent for a reference. */
  nesting: z.enum(["embedded", "subcollection"]).optional(),
  ...extras,
});
export type Relation = z.infer<typeof relationSchema>;
