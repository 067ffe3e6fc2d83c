import type { Id } from "@/lib/schema/model";
import { writeComments } from "../comments";
import type { Kept } from "../kept";
import { identifier, RESERVED_TYPE_NAMES, withAsciiInitial, type NameScope } from "../names";
import { writeMap } from "../spelling";
import { string, type Attribute, type Block, type Member } from "../syntax/tree";
import type { WriteContext } from "./context";

export interface Nameable {
  id: Id;
  /** The name in the database. */
  name: string;
  /** The name that the design gives it in application code. */
  alias: string | undefined;
  /** Makes a name in the schema's style from the database's. Absent where the database's name is used as it is. */
  habit: ((name: string) => string) | undefined;
  /** What to call it when its name has no letters, or is reserved. */
  stem: "Model" | "Enum" | "field" | "value";
  /** The imported file had it as it is, against the usual rules. */
  verbatim?: true;
}

/** Names that the design states are handed out first, so a newcomer never displaces one. */
export function assignNames(scope: NameScope, items: Nameable[]): Map<Id, string> {
  const wishes = items.map(({ id, name, alias, habit, stem, verbatim }) => {
    const spell = (text: string): string => {
      const valid = identifier(text, stem);
      return verbatim || stem === "Enum" || stem === "value" ? valid : withAsciiInitial(valid, stem);
    };
    const wish = spell(alias ?? (verbatim ? undefined : habit?.(name)) ?? name);
    const wanted = (stem === "Model" || stem === "Enum") && RESERVED_TYPE_NAMES.has(wish) ? wish + stem : wish;
    // Book and book would be one property of the client.
    const plain = spell(name).toLowerCase() === wanted.toLowerCase() ? wanted : spell(name);
    return { id, wanted, plain, isStated: wanted === (alias ?? name) };
  });
  const ordered = [...wishes.filter((wish) => wish.isStated), ...wishes.filter((wish) => !wish.isStated)];
  return new Map(ordered.map(({ id, wanted, plain }) => [id, scope.claim(wanted, plain)]));
}

/** The items whose key no earlier one has. The database would refuse the others too. */
export function withoutDuplicates<Item extends { id: Id; name: string }>(
  { notice }: Pick<WriteContext, "notice">,
  items: Item[],
  describe: (item: Item) => string,
  keyOf: (item: Item) => string = ({ name }) => name,
): Item[] {
  const seen = new Set<string>();
  return items.filter((item) => {
    if (seen.has(keyOf(item))) {
      notice(item.id, "warning", `${describe(item)} is left out, since an earlier one has the same name.`);
      return false;
    }
    seen.add(keyOf(item));
    return true;
  });
}

export function schemaAttribute(
  { hasSchemas, lookup, provider }: WriteContext,
  namespaceId: Id | undefined,
): Attribute[] {
  const name = lookup.namespace(namespaceId)?.name ?? provider.defaultNamespace;
  return hasSchemas && name !== undefined ? [{ name: "schema", args: [{ value: string(name) }] }] : [];
}

/** A model or an enum, with its comments, `@@map` and `@@schema`. */
export function namedBlock(
  context: WriteContext,
  head: Pick<Block, "keyword" | "name" | "attributes"> & { members: Member[] },
  object: { name: string; comment?: string; namespaceId?: Id },
  kept: Kept<"enum">,
): Block {
  const attributes = [
    ...head.attributes,
    ...writeMap(head.name, object.name, kept.map),
    ...schemaAttribute(context, object.namespaceId),
  ].map((attribute) => ({ ...attribute, ...kept.footnotes?.find(({ name }) => name === attribute.name) }));
  return { ...head, ...writeComments(object.comment, { above: kept.above }), attributes, below: kept.below };
}
