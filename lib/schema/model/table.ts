import { z } from "zod";
import { VALUE_KINDS } from "../kinds";
import { columnSchema } from "./column";
import {
  flagSchema,
  formatsSchema,
  idSchema,
  noteSchema,
  optionsSchema,
  sqlTextSchema,
  storeObjectShape,
} from "./common";
import { checkSchema, exclusionSchema, indexSchema, keySchema } from "./constraints";

export const tenancySchema = z.discriminatedUnion("kind", [
  /** Its rows are the tenants. */
  z.strictObject({ kind: z.literal("root") }),
  /** Its rows are shared by all tenants. */
  z.strictObject({ kind: z.literal("shared") }),
  /** Each path follows relations from this table, none for a column of its own, to the column that names the tenant. */
  z.strictObject({
    kind: z.literal("scoped"),
    paths: z.array(z.strictObject({ relationIds: z.array(idSchema), columnId: idSchema })),
  }),
]);
export type Tenancy = z.infer<typeof tenancySchema>;

/** Text with columns in it: `session:{id}`. */
const keyPatternSchema = z.array(z.union([z.string(), z.strictObject({ columnId: idSchema })]));
export type KeyPattern = z.infer<typeof keyPatternSchema>;

export const tableSchema = z.strictObject({
  ...storeObjectShape,
  /** The name in application code, where it differs. */
  modelName: z.string().optional(),
  purpose: noteSchema,
  lifecycle: noteSchema,
  owner: noteSchema,
  expectedRows: z.int().nonnegative().optional(),
  tenancy: tenancySchema.optional(),
  /** The table exists for a many-to-many relation; `implicit` when the format it came from does not show it. */
  junction: z.enum(["explicit", "implicit"]).optional(),
  columns: z.array(columnSchema),
  primaryKey: keySchema.optional(),
  uniques: z.array(keySchema),
  checks: z.array(checkSchema),
  exclusions: z.array(exclusionSchema),
  indexes: z.array(indexSchema),
  /** What follows `PARTITION BY`. */
  partitionBy: sqlTextSchema.optional(),
  /** `bound` is `DEFAULT` or `FOR VALUES ...`. */
  partitionOf: z.strictObject({ tableId: idSchema, bound: sqlTextSchema }).optional(),
  inherits: z.array(idSchema).optional(),
  unlogged: flagSchema,
  rowSecurity: flagSchema,
  forceRowSecurity: flagSchema,
  /** Redis. Absent where the key is the row's name and its primary key. */
  keyPattern: keyPatternSchema.optional(),
  /** Redis. Absent for a hash. */
  valueKind: z.enum(VALUE_KINDS).optional(),
  /** How long a row lives: in Redis once it is written, and in MongoDB after the time in `ttlColumnId`. */
  ttlSeconds: z.int().positive().optional(),
  /** MongoDB and Firestore: the time from which a document expires. */
  ttlColumnId: idSchema.optional(),
  /** The number that orders the rows: a sorted set's score, or Typesense's default sorting field. */
  rankColumnId: idSchema.optional(),
  options: optionsSchema,
  formats: formatsSchema,
});
export type Table = z.infer<typeof tableSchema>;
