// The worker's side of the code view: it holds the drafts, and does all the writing and reading.
import type { Span } from "@/lib/formats/merge/changed-span";
import { isEditable } from "@/lib/formats/merge/editable";
import { TextDraft, type Accepted } from "@/lib/formats/merge/text-draft";
import { findFormat } from "@/lib/formats/registry";
import { newId } from "@/lib/schema/ids";
import type { Design } from "@/lib/schema/model";
import type { Notice, Problem } from "@/lib/schema/outcome";
import { findAnchors, type Anchor } from "./anchors";
import { LANGUAGES, type Language } from "./languages/language";
import { findPendingRename, type PendingRename } from "./pending-rename";
import { textEdits } from "./text-edits";

export interface Written {
  draftId: string;
  /** From the text that is on screen to the new one. */
  edits: Span[];
  notices: Notice[];
}

export type Verdict = ({ ok: true } & Accepted) | { ok: false; problems: Problem[]; rename?: PendingRename };

const open = new Map<string, { draft: TextDraft; language: Language }>();

function find(draftId: string): { draft: TextDraft; language: Language } {
  const entry = open.get(draftId);
  if (!entry) throw new Error("The text has been written again since.");
  return entry;
}

export const drafts = {
  async write(formatId: string, design: Design, shown: string): Promise<Written> {
    const format = findFormat(formatId);
    const language = LANGUAGES.find((it) => it.format === formatId);
    if (!isEditable(format) || !language) throw new Error(`The format ${formatId} cannot be edited as text.`);
    const draftId = newId();
    const draft = await TextDraft.write(format, design, draftId);
    open.set(draftId, { draft, language });
    return { draftId, edits: textEdits(shown, draft.text), notices: draft.notices };
  },

  async edit(draftId: string, text: string): Promise<Verdict> {
    const { draft, language } = find(draftId);
    const outcome = await draft.edit(text);
    if (outcome.ok) return { ok: true, ...outcome.value };
    const valid = await draft.lastValid();
    const anchors = valid ? findAnchors(language, valid.text, valid.reading) : [];
    return { ...outcome, rename: valid && findPendingRename(language, { ...valid, anchors }, text) };
  },

  /** Objects are known by the names that they had in the last valid text. */
  async anchors(draftId: string, text: string): Promise<Anchor[]> {
    const { draft, language } = find(draftId);
    const valid = await draft.lastValid();
    return valid ? findAnchors(language, text, valid.reading) : [];
  },

  close(draftId: string): void {
    open.delete(draftId);
  },
};
