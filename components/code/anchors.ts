import { displayName, lookupOf } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import { unquoted, type Language } from "./languages/language";

/** The lines, counted from 1, that are about one table, enum or view. */
export interface Anchor {
  id: Id;
  line: number;
  endLine: number;
  /** The name as it stands in the first line. */
  name: string;
  /** False for a later statement, such as an index. */
  declares: boolean;
  members: { id: Id; line: number; name: string }[];
}

interface Named {
  id: Id;
  name: string;
  namespaceId?: Id;
  modelName?: string;
  fieldName?: string;
}

/** Finds an object by its name in code, then by its name in the database, then by either however it is spelled. */
function finder<Item extends Named>(
  items: readonly Item[],
  fullName: (item: Item) => string = ({ name }) => name,
): (name: string) => Item | undefined {
  const loose = (name: string): string => name.replace(/^.*\./, "").replaceAll("_", "").toLowerCase();
  const inCode = (item: Item): string => item.modelName ?? item.fieldName ?? fullName(item);
  const exact = new Map([fullName, inCode].flatMap((nameOf) => items.map((item) => [nameOf(item), item] as const)));
  const rough = new Map([...exact].map(([name, item]) => [loose(name), item]));
  return (name) => exact.get(name) ?? rough.get(loose(name));
}

/** Where each object of `reading` stands in the text that it was read from. */
export function findAnchors(language: Language, text: string, reading: Design): Anchor[] {
  const views = reading.sources.filter(({ kind }) => kind === "view" || kind === "materializedView");
  const findOwner = finder([...views, ...reading.enums, ...reading.tables], (it) => displayName(lookupOf(reading), it));
  const anchors: Anchor[] = [];
  let open: { anchor: Anchor; findMember: (name: string) => Named | undefined } | undefined;
  text.split("\n").forEach((content, at) => {
    const line = at + 1;
    const declared = language.declaration.exec(content)?.[1];
    const path = declared ?? language.mention?.exec(content)?.[1];
    const owner = path === undefined ? undefined : findOwner(unquoted(path));
    if (path !== undefined && owner) {
      const members: Named[] = "columns" in owner ? owner.columns : "values" in owner ? owner.values : [];
      const anchor = { id: owner.id, line, endLine: line, name: unquoted(path), declares: !!declared, members: [] };
      anchors.push(anchor);
      open = { anchor, findMember: finder(declared ? members : []) };
    } else if (open) {
      open.anchor.endLine = line;
      const name = unquoted(language.member.exec(content)?.[1] ?? "");
      const id = open.findMember(name)?.id;
      if (id && !open.anchor.members.some((it) => it.id === id)) open.anchor.members.push({ id, line, name });
    }
    if (language.end.test(content)) open = undefined;
  });
  return anchors;
}
