import { createStore } from "zustand/vanilla";
import type { DesignStore } from "@/lib/collab/design-store";
import type { Span } from "@/lib/formats/merge/changed-span";
import { applyDifference } from "@/lib/formats/merge/three-way";
import type { Design } from "@/lib/schema/model";
import type { Notice, Problem } from "@/lib/schema/outcome";
import type { Anchor } from "./anchors";
import type { drafts } from "./drafts";
import { finishRename, type PendingRename } from "./pending-rename";

/** How long typing, or the design, must rest before the other side follows. */
const PAUSE_MS = 250;

/** The text on screen. */
export interface TextBuffer {
  read: () => string;
  /** Changes the text on the design's behalf. It is not typing, and undoing it would undo someone else's work. */
  rewrite: (edits: readonly Span[]) => void;
}

export type Drafts = {
  [Name in keyof typeof drafts]: (
    ...given: Parameters<(typeof drafts)[Name]>
  ) => Promise<Awaited<ReturnType<(typeof drafts)[Name]>>>;
};

export interface SessionState {
  /** False until the text has first been written. */
  ready: boolean;
  /** Typing has not been read yet. */
  reading: boolean;
  /** The text holds typing, applied or not. */
  typed: boolean;
  /** The design has changes that the text does not show, because showing them would disturb the typing. */
  behind: boolean;
  /** Why the text is not applied. */
  problems: readonly Problem[];
  rename?: PendingRename;
  /** What the format cannot say of the design, and what the design cannot keep of the typing. */
  writerNotices: readonly Notice[];
  readerNotices: readonly Notice[];
  /** The worker failed, which no text should make it do. */
  failure?: string;
}

const IN_STEP = { reading: false, typed: false, behind: false, problems: [], rename: undefined, readerNotices: [] };

/** Positions are in no text, and a new table is given one just after it is typed. */
function differsInText(a: Design, b: Design): boolean {
  const looks = ({ layout }: Design): string =>
    JSON.stringify([
      layout.placements.flatMap(({ id, color, groupId }) => (color || groupId ? [id, color, groupId] : [])),
      layout.groups,
      layout.notes.map(({ title, text }) => [title, text]),
    ]);
  const keys = Object.keys({ ...a, ...b }) as (keyof Design)[];
  return keys.some((key) => a[key] !== b[key] && (key !== "layout" || looks(a) !== looks(b)));
}

/**
 * Keeps one tab's text and the design in step. Typing goes to the design after each pause. The design comes to the
 * text only while that disturbs nothing: when the text holds no typing, or holds valid typing and has been left.
 */
export class CodeSession {
  readonly state = createStore<SessionState>(() => ({ ...IN_STEP, ready: false, writerNotices: [] }));
  readonly stop: () => void;

  private draftId?: string;
  private shown = false;
  private focused = false;
  private applying = false;
  private stale = true;
  private discarding = false;
  private keystrokes = 0;
  private undoStep = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private queue = Promise.resolve();
  private anchored?: { key: string; anchors: Promise<Anchor[]> };

  constructor(
    private readonly format: string,
    private readonly buffer: TextBuffer,
    private readonly designStore: DesignStore,
    private readonly drafts: Drafts,
    private readonly onApplied?: (before: Design, after: Design) => void,
  ) {
    const unsubscribe = designStore.subscribe(({ design }, before) => {
      if (this.applying || !differsInText(design, before.design)) return;
      this.stale = true;
      if (this.state.getState().typed) this.state.setState({ behind: true });
      // Not put off again, or a teammate who never pauses would hold my typing back.
      this.timer ??= setTimeout(() => void this.settle(), PAUSE_MS);
    });
    this.stop = () => {
      unsubscribe();
      void this.setShown(false);
    };
  }

  /** A hidden tab is not written. */
  setShown(shown: boolean): Promise<void> {
    this.shown = shown;
    return this.setFocused(false);
  }

  setFocused(focused: boolean): Promise<void> {
    this.focused = focused;
    if (focused) this.undoStep++;
    return this.settle();
  }

  onTyping(): void {
    this.keystrokes++;
    this.discarding = false;
    this.state.setState({ typed: true, reading: true, behind: this.stale });
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.settle(), PAUSE_MS);
  }

  /** Writes the text again from the design, whatever it holds. */
  rewrite(): Promise<void> {
    this.discarding = true;
    return this.settle();
  }

  /** Renames in the design, from where the new name reaches every line that uses it. */
  finishRename(): Promise<void> {
    const { rename, reading } = this.state.getState();
    if (!rename || reading) return this.settle();
    this.designStore.getState().apply(finishRename(rename));
    return this.rewrite();
  }

  /** Where each object stands in the text, once all that is under way has finished. */
  async anchors(): Promise<Anchor[]> {
    await this.queue;
    if (!this.draftId) return [];
    const key = `${this.draftId} ${this.keystrokes} ${this.state.getState().reading}`;
    if (this.anchored?.key !== key) {
      this.anchored = { key, anchors: this.drafts.anchors(this.draftId, this.buffer.read()).catch(() => []) };
    }
    return this.anchored.anchors;
  }

  /** Does whatever is due, one thing at a time. */
  settle(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    return (this.queue = this.queue.then(async () => {
      try {
        await this.readTyping();
        await this.writeDesign();
      } catch (error) {
        this.state.setState({ failure: error instanceof Error ? error.message : String(error) });
      }
    }));
  }

  private async readTyping(): Promise<void> {
    if (!this.draftId || !this.state.getState().reading) return;
    const { keystrokes, draftId } = this;
    const verdict = await this.drafts.edit(draftId, this.buffer.read());
    if (verdict.ok) {
      this.applying = true;
      try {
        const mergeKey = `code ${draftId} ${this.undoStep}`;
        const before = this.designStore.getState().design;
        this.designStore.getState().apply(applyDifference(verdict.difference), { mergeKey });
        this.onApplied?.(before, this.designStore.getState().design);
      } finally {
        this.applying = false;
      }
    }
    if (keystrokes !== this.keystrokes) return;
    const told = verdict.ok
      ? { problems: [], rename: undefined, readerNotices: verdict.notices }
      : { problems: verdict.problems, rename: verdict.rename, readerNotices: [] };
    this.state.setState({ ...told, reading: false, failure: undefined });
  }

  private mayRewrite(): boolean {
    const { typed, reading, problems } = this.state.getState();
    return this.discarding || !typed || !(this.focused || reading || problems.length > 0);
  }

  private async writeDesign(): Promise<void> {
    if (!this.shown || !(this.stale || this.discarding) || !this.mayRewrite()) return;
    const { keystrokes } = this;
    const { design } = this.designStore.getState();
    const { draftId, edits, notices } = await this.drafts.write(this.format, design, this.buffer.read());
    const overtaken = keystrokes !== this.keystrokes;
    const unwanted = overtaken ? draftId : this.draftId;
    if (unwanted) void this.drafts.close(unwanted);
    if (overtaken) return;
    this.draftId = draftId;
    this.discarding = false;
    this.stale = differsInText(design, this.designStore.getState().design);
    this.buffer.rewrite(edits);
    this.state.setState({ ...IN_STEP, ready: true, writerNotices: notices, failure: undefined });
  }
}
