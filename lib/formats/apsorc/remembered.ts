// What rides under `formats.apsorc`: how the file spelled a thing, and settings that the model has no word for.
// The writer uses a spelling only while it still says what the model says.
import { z } from "zod";
import type { FormatData } from "@/lib/schema/model";

const settingsSchema = z.record(z.string(), z.json());
export type Settings = z.infer<typeof settingsSchema>;

/** One declaration of a relationship. A file may declare it from both ends. */
const sideSchema = z.object({
  type: z.enum(["OneToMany", "ManyToOne", "ManyToMany", "OneToOne"]),
  /** `from` is the table that is pointed at, or a junction's second table. */
  reversed: z.boolean().optional(),
  to_name: z.string().optional(),
  bi_directional: z.boolean().optional(),
  settings: settingsSchema.optional(),
});
export type Side = z.infer<typeof sideSchema>;

const rememberedSchema = z.object({
  settings: settingsSchema.optional(),
  /** It stood in `fields`, `uniques` or `indexes`, though a shorter form could have implied it. */
  listed: z.literal(true).optional(),
  /** An index that was `index: true` on its field. */
  inline: z.literal(true).optional(),
  /** On a key column, its entity's `primaryKeyType` where the column alone does not tell it. */
  keyType: z.enum(["serial", "uuid", "text"]).optional(),
  type: z.string().optional(),
  elementType: z.string().optional(),
  /** The length of a `text` field, which only the API checks. */
  length: z.int().optional(),
  default: z.json().optional(),
  /** A `scopeBy` of one path that was written as a list. */
  scopeIsList: z.literal(true).optional(),
  /** A `scopeBy` that leads to no column. */
  unresolvedScope: z.union([z.string(), z.array(z.string())]).optional(),
  sides: z.array(sideSchema).optional(),
});
type Remembered = z.infer<typeof rememberedSchema>;

export function remember(facts: Remembered): FormatData {
  const apsorc = JSON.parse(JSON.stringify(facts)) as Settings;
  return Object.keys(apsorc).length > 0 ? { apsorc } : undefined;
}

export function recall({ formats }: { formats?: FormatData }): Remembered {
  return (formats?.apsorc !== undefined && rememberedSchema.safeParse(formats.apsorc).data) || {};
}

/** The keys of `object` that are not in the shape, which is to say those that the model does not hold. */
export function settingsBeyond({ shape }: { shape: object }, object: object = {}): Settings | undefined {
  const entries = Object.entries(object).filter(([key]) => !Object.hasOwn(shape, key));
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
