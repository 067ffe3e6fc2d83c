// Apso's published JSON Schema forbids every key that it does not list. Types are narrowed where fields are written.
import { z } from "zod";
import type { Losses } from "../losses";
import type { Apsorc } from "./file-shape";

const text = z.string().min(1);
const anything = z.unknown();

const scopeOptions = z.strictObject({
  injectOnCreate: z.boolean().optional(),
  enforceOn: z
    .array(z.enum(["find", "get", "create", "update", "delete"]))
    .min(1)
    .optional(),
  bypassRoles: z.array(text).optional(),
});

/** The keys that the writer fills from the model, and the settings with the values that they may have. */
function allowed(fromModel: string[], settings: Record<string, z.ZodType> = {}): Map<string, z.ZodType> {
  return new Map([...fromModel.map((key) => [key, anything] as const), ...Object.entries(settings)]);
}

const FILE = allowed(["version", "entities", "relationships"], { rootFolder: text });
const ENTITY = allowed(["name", "created_at", "updated_at", "primaryKeyType", "uniques", "fields", "scopeBy"], {
  scopeOptions,
});
const FIELD = allowed(["name", "type", "unique", "nullable", "length", "default", "values", "precision", "scale"], {
  is_email: z.boolean(),
});
const RELATIONSHIP = allowed([
  ...["from", "to", "type", "nullable", "to_name", "bi_directional", "cascadeDelete"],
  ...["joinTableName", "joinColumnName", "inverseJoinColumnName"],
]);

export function keepPublishedKeys(file: Apsorc, losses: Losses): void {
  const prune = (object: Record<string, unknown>, keys: Map<string, z.ZodType>, owner: string): void => {
    for (const [key, value] of Object.entries(object)) {
      if (value === undefined || keys.get(key)?.safeParse(value).success) continue;
      object[key] = undefined;
      const reason = "Apso's published schema does not allow these settings, so they are left out";
      if (key !== "$schema") losses.add("warning", reason, { name: owner ? `${key} of ${owner}` : key });
    }
  };
  prune(file, FILE, "");
  file.rootFolder ??= "src";
  for (const entity of file.entities) {
    prune(entity, ENTITY, entity.name);
    for (const field of entity.fields ?? []) prune(field, FIELD, `${entity.name}.${field.name}`);
  }
  for (const relationship of file.relationships ?? [])
    prune(relationship, RELATIONSHIP, `${relationship.from} to ${relationship.to}`);
}
