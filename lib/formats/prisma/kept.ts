// What only Prisma knows, as it rides under `formats.prisma`. It says how to spell what the design says, never what to
// say: the writer checks each entry's shape here, and then whether it still fits the design.
import { z } from "zod";
import type { FormatData } from "@/lib/schema/model";

const flag = z.literal(true).optional();
const text = z.string().optional();
const id = z.string();
const spelling = z.array(z.string()).optional();

function isComment(line: string): boolean {
  if (line.startsWith("/*")) return line.indexOf("*/", 2) === line.length - 2 && line.length > 3;
  return /^(\/\/[^\r\n]*)?$/.test(line);
}
const comment = z.string().refine(isComment);
const comments = { above: z.array(comment).optional(), beside: comment.optional() };

const named = {
  ...comments,
  map: spelling,
  /** The name stays as it is, though the writer would map one like it. */
  verbatim: flag,
};
const block = {
  ...named,
  below: z.array(comment).optional(),
  /** Comments at `@@map`, `@@schema` and the like. */
  footnotes: z.array(z.object({ name: z.string(), ...comments })).optional(),
};

const relationField = z.object({
  ...comments,
  name: z.string(),
  /** The column that it stands before; without one it follows them all. */
  before: id.optional(),
  rank: z.number(),
  args: spelling,
  ignored: flag,
  /** Set where the columns allow more than one arity, and the file chose the other. */
  arity: z.enum(["optional", "list"]).optional(),
});
export type KeptField = z.infer<typeof relationField>;

/** A relation between a view and a model, which has no place in the design. */
const viewLink = z.object({
  viewField: z.string(),
  tableId: id,
  field: relationField,
  /** The model's field, as a model that holds nothing else. */
  source: z.string(),
  /** The model's fields that the relation names, with the types that they had. */
  columns: z.array(z.object({ id, type: z.string() })),
  /** They were a key of the model, which the relation may rely on. */
  unique: flag,
});
export type ViewLink = z.infer<typeof viewLink>;

/** A block that is kept as source: a generator, the datasource, a view, a composite type, or loose comments. */
const source = z.object({
  source: z.string(),
  enums: z.array(z.object({ field: z.string(), id })).optional(),
  links: z.array(viewLink).optional(),
});
export type KeptSource = z.infer<typeof source>;

const schemas = {
  design: z.object({
    blocks: z.array(z.union([id, source])),
    /** The file gives models and fields names of their own, and maps them to the database's. */
    mapsModels: flag,
    mapsFields: flag,
  }),
  enum: z.object(block),
  enumValue: z.object(named),
  table: z.object({
    ...block,
    ignored: flag,
    uniqueOrder: z.array(id).optional(),
    shardKey: z.object({ columnIds: z.array(id), inline: flag }).optional(),
  }),
  column: z.object({ ...named, ignored: flag, scalar: text, nativeType: text, composite: text, default: text }),
  key: z.object({
    ...comments,
    /** Written as `@@id` or `@@unique`, though it has one field. */
    block: flag,
    /** Its one field is written without brackets. */
    bare: flag,
    args: spelling,
    clientName: text,
    where: text,
    parts: z
      .array(z.object({ id, args: spelling, rawOps: flag, descending: flag, length: z.int().optional() }))
      .optional(),
  }),
  relation: z.object({
    name: text,
    /** The field of the model that holds the foreign key, and the field of the model that it points at. */
    forward: relationField.optional(),
    back: relationField.optional(),
    /** The other half of a many-to-many relation in MongoDB. */
    mirrorId: id.optional(),
  }),
};

type Kind = keyof typeof schemas;
export type Kept<K extends Kind> = z.infer<(typeof schemas)[K]>;

/** Nothing where the entry is absent or malformed. */
export function keptOf<K extends Kind>(kind: K, owner: { formats?: FormatData }): Kept<K> | undefined {
  const entry = owner.formats?.prisma;
  return entry === undefined ? undefined : (schemas[kind].safeParse(entry).data as Kept<K> | undefined);
}

/** The design holds no `undefined`, at any depth. */
export function compact<T>(value: T): T {
  if (Array.isArray(value)) return value.map(compact) as T;
  if (typeof value !== "object" || value === null) return value;
  const copy: Record<string, unknown> = {};
  for (const [key, item] of Object.entries(value)) if (item !== undefined) copy[key] = compact(item);
  return copy as T;
}

export function keep<K extends Kind>(_kind: K, entry: Kept<K>): FormatData {
  const data = compact(entry);
  return Object.keys(data).length > 0 ? { prisma: data } : undefined;
}

export function flagOf(condition: unknown): true | undefined {
  return condition ? true : undefined;
}
