import { z } from "zod";

const name = z.string().min(1);

/** Apso's own examples write `"true"` and `"255"`. */
const switchSchema = z.union([z.boolean(), z.stringbool()], "Expected true or false").nullish();
const sizeSchema = z
  .union(
    [
      z.int(),
      z
        .string()
        .regex(/^\d{1,9}$/)
        .transform(Number),
    ],
    "Expected a whole number",
  )
  .nullish();

const boundSchema = z.union([z.number(), z.string().regex(/^-?\d+(\.\d+)?$/)], "Expected a number").optional();

const relationshipType = z.enum(["OneToMany", "ManyToOne", "ManyToMany", "OneToOne"]);

export const fieldSchema = z.looseObject({
  name,
  type: name,
  primary: switchSchema,
  nullable: switchSchema,
  unique: switchSchema,
  index: switchSchema,
  length: sizeSchema,
  precision: sizeSchema,
  scale: sizeSchema,
  elementType: name.optional(),
  values: z.array(z.string()).optional(),
  default: z.json().optional(),
  min: boundSchema,
  max: boundSchema,
});
export type Field = z.infer<typeof fieldSchema>;

export const relationshipSchema = z.looseObject({
  from: name,
  to: name,
  type: relationshipType,
  to_name: z.string().nullish(),
  fieldName: name.optional(),
  nullable: switchSchema,
  index: switchSchema,
  bi_directional: switchSchema,
  cascadeDelete: switchSchema,
  joinTableName: name.optional(),
  joinColumnName: name.optional(),
  inverseJoinColumnName: name.optional(),
});
export type Relationship = z.infer<typeof relationshipSchema>;

/** Version 1 declares a relationship inside each of its entities. */
const associationSchema = z.object({
  name,
  type: relationshipType,
  reference_name: z.string().nullish(),
  join_table: switchSchema,
  nullable: switchSchema,
  index: switchSchema,
  cascadeDelete: switchSchema,
});

const columnListSchema = z.object({ name: z.string().optional(), fields: z.array(name).min(1), unique: switchSchema });
export type ColumnList = z.infer<typeof columnListSchema>;

export const entitySchema = z.looseObject({
  name,
  table: name.optional(),
  primaryKeyType: z.enum(["serial", "uuid", "text"]).optional(),
  created_at: switchSchema,
  updated_at: switchSchema,
  deleted_at: switchSchema,
  scopeBy: z.union([name, z.array(name)]).optional(),
  fields: z.array(fieldSchema).optional(),
  uniques: z.array(columnListSchema).optional(),
  indexes: z.array(columnListSchema).optional(),
  associations: z.array(associationSchema).optional(),
});
export type Entity = z.infer<typeof entitySchema>;

export const apsorcSchema = z.looseObject({
  version: z.literal([1, 2, "1", "2"], "Expected version 1 or 2").optional(),
  entities: z.array(entitySchema),
  relationships: z.array(relationshipSchema).optional(),
});
export type Apsorc = z.infer<typeof apsorcSchema>;
