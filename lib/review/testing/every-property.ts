import { z } from "zod";
import type { Design } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";

function example(schema: z.core.$ZodType, variant: number, next: () => string, key = ""): unknown {
  const inner = (child: z.core.$ZodType, name = key): unknown => example(child, variant, next, name);
  if (key === "formats" || key === "options" || key === "facts") return { setting: next() };
  if (key === "color") return "blue";
  // These two move an object to another stage, so it takes turns with and without them.
  if ((key === "junction" && variant % 3 === 0) || (key === "forRelation" && variant % 4 < 2)) return undefined;
  if (schema instanceof z.ZodOptional) return inner(schema.unwrap());
  if (schema instanceof z.ZodObject) {
    const entries = Object.entries(schema.shape).map(([name, child]) => [name, inner(child, name)]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  }
  if (schema instanceof z.ZodArray) return [inner(schema.element)];
  if (schema instanceof z.ZodUnion) return inner(schema.options[variant % schema.options.length]!);
  if (schema instanceof z.ZodEnum) return schema.options[variant % schema.options.length];
  if (schema instanceof z.ZodLiteral) return schema.value;
  if (schema instanceof z.ZodString) return next();
  if (schema instanceof z.ZodNumber) return 7;
  if (schema instanceof z.ZodBoolean) return true;
  throw new Error(`No example for ${key}`);
}

/** Designs made from the model's schema, which between them set every property. All their references dangle. */
export function designsWithEveryProperty(): Design[] {
  let counter = 0;
  return Array.from({ length: 12 }, (_, variant) =>
    designSchema.parse(example(designSchema, variant, () => String(++counter))),
  );
}
