import type { DefElem, Node, RangeVar } from "libpg-query";

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
export type Tag = KeysOf<Node>;
export type NodeOf<Name extends Tag> = Extract<Node, Record<Name, unknown>>[Name];

/** The node's content, if it is of this type. */
export function nodeAs<Name extends Tag>(tag: Name, node: Node | undefined): NodeOf<Name> | undefined {
  return (node as Partial<Record<Name, NodeOf<Name>>> | undefined)?.[tag];
}

export function nodesAs<Name extends Tag>(tag: Name, nodes: Node[] = []): NodeOf<Name>[] {
  return nodes.map((node) => nodeAs(tag, node)).filter((content) => content !== undefined);
}

export function itemsOf(node: Node | undefined): Node[] {
  return nodeAs("List", node)?.items ?? (node ? [node] : []);
}

export function stringsOf(nodes: Node[] | undefined): string[] {
  return nodesAs("String", nodes).map(({ sval = "" }) => sval);
}

/** A name as a statement gives it. */
export interface Name {
  namespace?: string;
  name: string;
  location?: number;
}

export function nameFrom(parts: readonly string[], location?: number): Name {
  return { namespace: parts.at(-2), name: parts.at(-1) ?? "", location };
}

export function rangeName({ schemaname, relname = "", location }: RangeVar = {}): Name {
  return { namespace: schemaname, name: relname, location };
}

/** The parts of the name in `DROP`, `COMMENT` and `RENAME`, whichever shape the grammar gives it. */
export function nameParts(node: Node | undefined): string[] {
  return itemsOf(node).flatMap((item) =>
    stringsOf(nodeAs("TypeName", item)?.names ?? nodeAs("ObjectWithArgs", item)?.objname ?? [item]),
  );
}

export function spoken({ namespace, name }: Name): string {
  return namespace === undefined ? name : `${namespace}.${name}`;
}

/** A constant's or a setting's value. The tree leaves out zero, false and the empty string. */
export function valueOf(node: Node | undefined): string | undefined {
  if (!node) return undefined;
  const constant = nodeAs("A_Const", node);
  const integer = constant?.ival ?? nodeAs("Integer", node);
  if (integer) return String(integer.ival ?? 0);
  const boolean = constant?.boolval ?? nodeAs("Boolean", node);
  if (boolean) return String(boolean.boolval ?? false);
  const text = constant?.sval ?? nodeAs("String", node);
  if (text) return text.sval ?? "";
  const words = nodeAs("TypeName", node)?.names ?? nodeAs("ColumnRef", node)?.fields;
  return words ? stringsOf(words).join(".") : (constant?.fval ?? nodeAs("Float", node))?.fval;
}

function settingName({ defnamespace, defname = "" }: DefElem): string {
  return defnamespace ? `${defnamespace}.${defname}` : defname;
}

/** `WITH (...)` on top of earlier settings, or nothing if none is left. */
export function withSettings(
  earlier: Record<string, string> | undefined,
  changes: [key: string, value: string | undefined][],
): Record<string, string> | undefined {
  if (!earlier && changes.every((change) => change[1] === undefined)) return undefined;
  const all = [...new Map([...Object.entries(earlier ?? {}), ...changes])];
  const kept = all.filter((entry): entry is [string, string] => entry[1] !== undefined);
  return kept.length ? Object.fromEntries(kept) : undefined;
}

export function settingsOf(nodes: Node[] | undefined): [string, string][] {
  return nodesAs("DefElem", nodes)
    .filter(({ defname }) => defname !== "oids")
    .map((setting) => [settingName(setting), valueOf(setting.arg) ?? "true"]);
}

/** The model's form of a boolean. */
export function flag(value: unknown): true | undefined {
  return value ? true : undefined;
}
