import { updateColumn } from "@/lib/schema/edits/columns";
import type { Edit } from "@/lib/schema/edits/edit";
import { putEnumValue, updateEnum } from "@/lib/schema/edits/enums";
import { updateTable } from "@/lib/schema/edits/tables";
import { changedSpan } from "@/lib/formats/merge/changed-span";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design, Id } from "@/lib/schema/model";
import type { Anchor } from "./anchors";
import { unquoted, type Language } from "./languages/language";

/** A name that was changed where it is declared, while other lines still use the old one. */
export interface PendingRename {
  id: Id;
  /** The enum of a value. */
  ownerId: Id;
  property: "name" | "nameInCode";
  from: string;
  to: string;
}

const lastName = (path: string): string => path.slice(path.lastIndexOf(".") + 1);

/** The rename that is all that tells `text` from the last valid text, if there is one. */
export function findPendingRename(
  language: Language,
  valid: { text: string; design: Design; anchors: readonly Anchor[] },
  text: string,
): PendingRename | undefined {
  const { start, removed, added } = changedSpan(valid.text, text);
  if (/[^\p{L}\p{N}_]/u.test(removed + added)) return undefined;
  const line = text.slice(0, start).split("\n").length;
  const anchor = valid.anchors.find((it) => it.declares && it.line <= line && line <= it.endLine);
  const declared = anchor?.line === line ? anchor : anchor?.members.find((member) => member.line === line);
  const pattern = declared === anchor ? language.declaration : language.member;
  const to = lastName(unquoted(pattern.exec(text.split("\n", line)[line - 1] ?? "")?.[1] ?? ""));
  const from = lastName(declared?.name ?? "");
  if (!anchor || !declared || !to || to === from || to.length - from.length !== added.length - removed.length) {
    return undefined;
  }

  const lookup = lookupOf(valid.design);
  const { id } = declared;
  const object = lookup.table(id) ?? lookup.enum(id) ?? lookup.column(id) ?? lookup.enumValue(id);
  return object && { id, ownerId: anchor.id, property: object.name === from ? "name" : "nameInCode", from, to };
}

export function finishRename({ id, ownerId, property, to }: PendingRename): Edit {
  return (design) => {
    const lookup = lookupOf(design);
    const ofOwner = property === "name" ? { name: to } : { modelName: to };
    const ofMember = property === "name" ? { name: to } : { fieldName: to };
    const value = lookup.enumValue(id);
    if (value) return putEnumValue(ownerId, { ...value, ...ofMember })(design);
    if (lookup.column(id)) return updateColumn(id, ofMember)(design);
    return (lookup.enum(id) ? updateEnum : updateTable)(id, ofOwner)(design);
  };
}
