import type * as Y from "yjs";
import { createStore, type StoreApi } from "zustand/vanilla";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import type { Design } from "@/lib/schema/model";
import { projectDesign } from "./projection";
import { revert, type Change } from "./revert";
import { writeChange } from "./write-design";

const UNDO_STEPS = 500;

export interface ApplyOptions {
  /** Consecutive edits with the same key, such as keystrokes in one field, are one undo step. */
  mergeKey?: string;
  /** `false` for an edit that the user did not ask for, such as placing a new table. */
  undoable?: boolean;
}

export interface DesignState {
  design: Design;
  /** Edits, undo and redo do nothing. */
  readOnly: boolean;
  canUndo: boolean;
  canRedo: boolean;
  apply: (edit: Edit, options?: ApplyOptions) => void;
  /** Takes back my last step, and nobody else's. */
  undo: () => void;
  redo: () => void;
}

export type DesignStore = StoreApi<DesignState>;

/** Several changes when someone else's came between mine. */
type Step = Change[];

export function createDesignStore(doc: Y.Doc, readOnly = false): DesignStore {
  const undoSteps: Step[] = [];
  const redoSteps: Step[] = [];
  let lastMergeKey: string | undefined;
  let writing = false;
  /** A reader cannot store the places of cards that have none, so they last only until the stored layout changes. */
  let ownLayout: { over: Design["layout"]; layout: Design["layout"] } | undefined;

  const read = projectDesign(doc, () => {
    if (!writing) publish();
  });

  function publish(): void {
    const stored = read();
    const design = ownLayout?.over === stored.layout ? { ...stored, layout: ownLayout.layout } : stored;
    store.setState({ design, canUndo: undoSteps.length > 0, canRedo: redoSteps.length > 0 });
  }

  function write(edit: Edit): Change | undefined {
    ownLayout = undefined;
    const before = read();
    const edited = edit(before);
    writing = true;
    try {
      writeChange(doc, before, edited);
    } finally {
      writing = false;
    }
    const after = read();
    return after === before ? undefined : { before, after };
  }

  function record(change: Change, mergeKey: string | undefined): void {
    const step = mergeKey !== undefined && mergeKey === lastMergeKey ? undoSteps.at(-1) : undefined;
    const latest = step?.at(-1);
    if (latest?.after === change.before) latest.after = change.after;
    else if (step) step.push(change);
    else undoSteps.push([change]);
    if (undoSteps.length > UNDO_STEPS) undoSteps.shift();
    redoSteps.length = 0;
    lastMergeKey = mergeKey;
  }

  /** Skips steps that others have since overwritten, so that the command always does something if it can. */
  function takeBack(from: Step[], to: Step[]): void {
    if (store.getState().readOnly) return;
    lastMergeKey = undefined;
    for (let step = from.pop(); step; step = from.pop()) {
      const change = write(combine(...step.toReversed().map(revert)));
      if (!change) continue;
      to.push([change]);
      break;
    }
    publish();
  }

  const store = createStore<DesignState>(() => ({
    design: read(),
    readOnly,
    canUndo: false,
    canRedo: false,
    apply(edit, { mergeKey, undoable = true } = {}) {
      if (store.getState().readOnly) {
        if (undoable) return;
        ownLayout = { over: read().layout, layout: edit(store.getState().design).layout };
        return publish();
      }
      const change = write(edit);
      if (!change) return;
      if (undoable) record(change, mergeKey);
      publish();
    },
    undo: () => takeBack(undoSteps, redoSteps),
    redo: () => takeBack(redoSteps, undoSteps),
  }));
  return store;
}
