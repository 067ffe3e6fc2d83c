import { z } from "zod";

export const idSchema = z.string().min(1).max(64);
export type Id = string;

/** Present or absent, never `false`, so that one meaning has one spelling. */
export const flagSchema = z.literal(true).optional();

export const noteSchema = z.string().optional();

/** Settings that only one engine has (`fillfactor`, `ENGINE`), under the names its dialect gives them. */
export const optionsSchema = z.record(z.string(), z.string()).optional();

/** What only one format knows about an object, under that format's id. The format validates its own entry. */
export const formatsSchema = z.record(z.string(), z.json()).optional();
export type FormatData = z.infer<typeof formatsSchema>;

export const sqlReferenceSchema = z.strictObject({
  /** `type` is an enum or a domain. `enumValue` and `sequence` stand for a string literal that names one. */
  kind: z.enum(["table", "column", "type", "enumValue", "sequence"]),
  id: idSchema,
  /** A table's name without its namespace, as it stands before a column. */
  bare: flagSchema,
  /** A table's name in a string, as in `'orders'::regclass`. */
  inString: flagSchema,
  /** The name that a view exposes this column under. It is written as an alias once the column is renamed. */
  as: z.string().optional(),
  /**
   * Stands after a table in `FROM`, or after its alias, for a column that `JOIN ... USING` knows by the name in `as`.
   * It is written as nothing until the column is renamed, and then as a list of aliases that keeps the old name.
   */
  joinedAfter: z.enum(["table", "alias"]).optional(),
});
export type SqlReference = z.infer<typeof sqlReferenceSchema>;

/** SQL in the store's dialect, with references in place of names: a rename rewrites it, and a delete is caught. */
export const sqlTextSchema = z.array(z.union([z.string(), sqlReferenceSchema]));
export type SqlText = z.infer<typeof sqlTextSchema>;

/** What every object that lives directly in a store has. */
export const storeObjectShape = {
  id: idSchema,
  storeId: idSchema,
  /** Absent in the store's default namespace (`public`, `dbo`). */
  namespaceId: idSchema.optional(),
  /** The name in the database. */
  name: z.string(),
  comment: noteSchema,
};
