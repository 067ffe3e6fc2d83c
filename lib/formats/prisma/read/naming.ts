import type { Id } from "@/lib/schema/model";
import { keptComments, readComments } from "../comments";
import { flagOf, type Kept } from "../kept";
import { usualEnumName, usualFieldName, usualModelName } from "../names";
import { unusualMap } from "../spelling";
import { fieldsOf, findAttribute, mappedName, type Block, type Member } from "../syntax/tree";
import { schemaNameOf } from "./check-blocks";
import type { ReadContext } from "./context";

/** Whether the file maps names as a rule, which new and renamed objects then follow. */
export type Habits = Pick<Kept<"design">, "mapsModels" | "mapsFields">;

function mostlyMapped(nodes: (Block | Member)[], usualName: (name: string) => string): true | undefined {
  const telling = nodes.filter((node) => usualName(mappedName(node)) !== mappedName(node));
  const mapped = telling.filter((node) => node.name !== mappedName(node));
  return flagOf(mapped.length * 2 > telling.length);
}

export function habitsOf(models: Block[]): Habits {
  const fields = models.flatMap(fieldsOf).filter((field) => mappedName(field) !== "_id");
  return { mapsModels: mostlyMapped(models, usualModelName), mapsFields: mostlyMapped(fields, usualFieldName) };
}

interface Naming<Entry> {
  name: string;
  /** The name in the schema, where it is not the database's. */
  alias: string | undefined;
  comment: string | undefined;
  kept: Entry;
}

/** `habit` gives the name that the writer would, where the file maps such names as a rule. */
export function readNaming(node: Block | Member, habit?: (name: string) => string): Naming<Kept<"enumValue">> {
  const name = mappedName(node);
  const agree = name === node.name;
  const { comment, kept } = readComments(node);
  const verbatim = flagOf((agree && habit && habit(name) !== name) || !/^[A-Za-z]/.test(node.name));
  return {
    name,
    alias: agree ? undefined : node.name,
    comment,
    kept: { ...kept, map: unusualMap(findAttribute(node, "map"), agree), verbatim },
  };
}

export function readBlockNaming(
  context: ReadContext,
  block: Block,
  { mapsModels }: Habits,
): Naming<Kept<"enum">> & { namespaceId: Id | undefined } {
  const naming = readNaming(block, mapsModels && (block.keyword === "enum" ? usualEnumName : usualModelName));
  const footnotes = block.attributes
    .filter(({ name, above, beside }) => ["map", "schema", "ignore"].includes(name) && (above?.length || beside))
    .map((attribute) => ({ name: attribute.name, ...keptComments(attribute) }));
  const below = block.below?.some(Boolean) ? block.below : undefined;
  return {
    ...naming,
    namespaceId: context.namespaceId(schemaNameOf(block)),
    kept: { ...naming.kept, below, footnotes: footnotes.length > 0 ? footnotes : undefined },
  };
}
