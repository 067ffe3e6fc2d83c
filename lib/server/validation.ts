import { z } from "zod";
import { DESIGN_SHAPE, type Fields, type Item, type Shape } from "@/lib/collab/document-format";
import { LIMITS } from "@/lib/schema/kinds";
import { designSchema } from "@/lib/schema/model/design";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";

const PROBLEMS_SHOWN = 10;

export function validate<Value>(schema: z.ZodType<Value>, input: unknown): Outcome<Value> {
  const parsed = schema.safeParse(input);
  if (parsed.success) return succeed(parsed.data);
  const issues = parsed.error.issues.slice(0, PROBLEMS_SHOWN);
  return fail(
    ...issues.map(({ path, message }) => ({
      message: path.length ? `${z.core.toDotPath(path)}: ${message}` : message,
    })),
  );
}

/** PostgreSQL cannot store a NUL in text. */
export const textSchema = z
  .string()
  .trim()
  .refine((text) => !text.includes("\0"), "Text cannot hold a NUL character.");

export const lineSchema = z
  .string()
  .trim()
  .regex(/^\P{Cc}*$/u, "This must be one line of plain text.");

export const personNameSchema = lineSchema.min(1, "Give your name.").max(80, "A name has at most 80 characters.");

function* repeatedIds(fields: Fields, shape: Shape): Generator<string> {
  for (const [key, part] of Object.entries(shape.objects ?? {})) yield* repeatedIds(fields[key] as Fields, part);
  for (const [key, part] of Object.entries(shape.lists ?? {})) {
    const seen = new Set<string>();
    for (const item of fields[key] as Item[]) {
      if (seen.has(item.id)) yield `Two ${key} have the id "${item.id}".`;
      seen.add(item.id);
      yield* repeatedIds(item, part);
    }
  }
}

/** A design within the limits, which a document can hold without losing anything. */
export const storableDesignSchema = designSchema.superRefine((design, context) => {
  const count = (value: number): string => value.toLocaleString("en");
  if (design.tables.length > LIMITS.tables) {
    context.addIssue(
      `This design has ${count(design.tables.length)} tables, and the limit is ${count(LIMITS.tables)}.`,
    );
  }
  for (const { name, columns } of design.tables) {
    if (columns.length <= LIMITS.columnsPerTable) continue;
    context.addIssue(
      `${name} has ${count(columns.length)} columns, and the limit is ${count(LIMITS.columnsPerTable)}.`,
    );
  }
  for (const message of repeatedIds(design, DESIGN_SHAPE)) context.addIssue(message);
});
