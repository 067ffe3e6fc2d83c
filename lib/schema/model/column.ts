import { z } from "zod";
import { flagSchema, formatsSchema, idSchema, noteSchema, optionsSchema, sqlTextSchema } from "./common";

const size = z.int().optional();

/** The store's own spelling, set only where it says more than the portable form: `citext`, `int unsigned`. */
const native = z.string().optional();

export const columnTypeSchema = z.discriminatedUnion("kind", [
  z.strictObject({
    kind: z.enum([
      "boolean",
      "smallint",
      "integer",
      "bigint",
      "real",
      "double",
      "text",
      "uuid",
      "date",
      "json",
      "binary",
    ]),
    native,
  }),
  z.strictObject({ kind: z.literal("decimal"), precision: size, scale: size, native }),
  z.strictObject({ kind: z.enum(["varchar", "char"]), length: size, native }),
  z.strictObject({ kind: z.enum(["timestamp", "timestamptz", "time", "interval"]), precision: size, native }),
  z.strictObject({ kind: z.literal("enum"), enumId: idSchema }),
  z.strictObject({ kind: z.literal("domain"), domainId: idSchema }),
  z.strictObject({ kind: z.literal("other"), native: z.string() }),
]);
export type ColumnType = z.infer<typeof columnTypeSchema>;
export type BuiltInType = Exclude<ColumnType, { kind: "enum" | "domain" }>;

/** Numbers are decimal text, since a sequence's bounds are 64 bits wide. An absent option is the engine's default. */
const integerText = z
  .string()
  .regex(/^-?\d+$/)
  .optional();
export const sequenceOptionsShape = {
  start: integerText,
  increment: integerText,
  min: integerText,
  max: integerText,
  cache: integerText,
  cycle: flagSchema,
};

/** The value itself, unquoted. The column's type decides whether it is written as a number, a boolean or a string. */
const literal = z.strictObject({ kind: z.literal("literal"), value: z.string() });
const enumValue = z.strictObject({ kind: z.literal("enumValue"), valueId: idSchema });

export const columnDefaultSchema = z.discriminatedUnion("kind", [
  literal,
  enumValue,
  z.strictObject({
    kind: z.literal("list"),
    items: z.array(z.discriminatedUnion("kind", [literal, enumValue])),
    /** Spelled `'{a,b}'`, which PostgreSQL keeps apart from `ARRAY['a', 'b']`. */
    asString: flagSchema,
  }),
  /** `CURRENT_TIMESTAMP`, unless `native` spells it otherwise. */
  z.strictObject({ kind: z.literal("now"), native }),
  /** A random UUID made by the database. */
  z.strictObject({ kind: z.literal("uuid"), native }),
  /** The engine's plain counter: `serial`, `AUTO_INCREMENT`, `AUTOINCREMENT`. */
  z.strictObject({ kind: z.literal("autoIncrement"), sequenceName: z.string().optional() }),
  z.strictObject({
    kind: z.literal("identity"),
    always: flagSchema,
    sequenceName: z.string().optional(),
    ...sequenceOptionsShape,
  }),
  z.strictObject({ kind: z.literal("sequence"), sequenceId: idSchema }),
  z.strictObject({ kind: z.literal("expression"), sql: sqlTextSchema }),
  /** Made by the application, so the database has no default: `cuid`, `uuid` with the argument `7`. */
  z.strictObject({ kind: z.literal("application"), generator: z.string(), argument: z.string().optional() }),
]);
export type ColumnDefault = z.infer<typeof columnDefaultSchema>;

export const columnSchema = z.strictObject({
  id: idSchema,
  /** The name in the database. */
  name: z.string(),
  /** The name in application code, where it differs. */
  fieldName: z.string().optional(),
  type: columnTypeSchema,
  array: flagSchema,
  nullable: z.boolean(),
  default: columnDefaultSchema.optional(),
  generated: z.strictObject({ sql: sqlTextSchema, stored: z.boolean() }).optional(),
  /** Who sets the column to the current time at each update: `@updatedAt`, or `ON UPDATE CURRENT_TIMESTAMP`. */
  touchedBy: z.enum(["application", "database"]).optional(),
  collation: z.string().optional(),
  comment: noteSchema,
  immutable: flagSchema,
  sensitive: flagSchema,
  /** The column was made to hold a relation: it is reviewed with the relation, and goes when the relation does. */
  forRelation: flagSchema,
  /** The parent's column. Partitions and inheriting tables list every column they have, as the catalog does. */
  inheritedFrom: idSchema.optional(),
  /** A search store counts and filters results by its whole value. */
  facet: flagSchema,
  /** A search store can order results by this text. */
  sortable: flagSchema,
  /** Kept without the index that Firestore and the search stores give every field. */
  unindexed: flagSchema,
  /** How Elasticsearch splits the text into words: `english`. */
  analyzer: z.string().optional(),
  /** The language that Typesense splits the text by: `ja`. */
  locale: z.string().optional(),
  options: optionsSchema,
  formats: formatsSchema,
});
export type Column = z.infer<typeof columnSchema>;
