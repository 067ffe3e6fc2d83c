import type { Editor } from "@/components/editor/editor-context";
import { noteArrivals } from "@/components/guide/note-arrivals";
import { startWorker } from "@/components/import/start-worker";
import type { Span } from "@/lib/formats/merge/changed-span";
import { isEditable } from "@/lib/formats/merge/editable";
import { findFormat } from "@/lib/formats/registry";
import type { Notice } from "@/lib/schema/outcome";
import { CodeSession, type Drafts, type SessionState } from "./code-session";
import { LANGUAGES, type Language } from "./languages/language";
import { editor, MarkerSeverity, Range } from "./monaco";

/** One format's text. It outlives the drawer, so that closing that loses nothing which is half typed. */
export interface Tab {
  language: Language;
  model: editor.ITextModel;
  session: CodeSession;
  /** The cursor and the scroll position, while another tab is shown. */
  view?: editor.ICodeEditorViewState | null;
}

export interface Tabs {
  all: Tab[];
  shown: Tab;
  close: () => void;
}

const SEVERITIES = { error: MarkerSeverity.Error, warning: MarkerSeverity.Warning, info: MarkerSeverity.Info };

function noticesOfTyping({ problems, readerNotices }: SessionState): Notice[] {
  return [...problems.map((problem): Notice => ({ ...problem, level: "error" })), ...readerNotices];
}

/** Underlines the word that a notice points at, or its line where it points at none. */
function markerOf(model: editor.ITextModel, { line = 1, column = 1, level, message }: Notice): editor.IMarkerData {
  const position = model.validatePosition({ lineNumber: line, column });
  const { lineNumber } = position;
  const word = model.getWordAtPosition(position);
  return {
    severity: SEVERITIES[level],
    message,
    startLineNumber: lineNumber,
    endLineNumber: lineNumber,
    startColumn: word?.startColumn ?? position.column,
    endColumn: word?.endColumn ?? model.getLineMaxColumn(lineNumber),
  };
}

function rewrite(model: editor.ITextModel, edits: readonly Span[]): void {
  const rangeOf = ({ start, removed }: Span): Range =>
    Range.fromPositions(model.getPositionAt(start), model.getPositionAt(start + removed.length));
  if (model.getValueLength() === 0) return model.setValue(edits.map(({ added }) => added).join(""));
  model.applyEdits(edits.map((edit) => ({ range: rangeOf(edit), text: edit.added })));
  if (edits.length === 0 || !(model.canUndo() || model.canRedo())) return;
  // The undo history is of a text that is no more. Only `setValue` clears it, and that resets the view.
  const shownIn = editor.getEditors().find((it) => it.getModel() === model);
  const view = shownIn?.saveViewState() ?? null;
  model.setValue(model.getValue());
  shownIn?.restoreViewState(view);
}

function openTab(language: Language, { designStore, viewStore }: Editor, drafts: Drafts): Tab {
  const model = editor.createModel("");
  model.updateOptions({ tabSize: 2, insertSpaces: true });
  let rewriting = false;
  const buffer = {
    read: () => model.getValue(editor.EndOfLinePreference.LF),
    rewrite(edits: readonly Span[]): void {
      rewriting = true;
      rewrite(model, edits);
      // Offsets count line feeds, and an empty model takes the platform's line ending.
      model.setEOL(editor.EndOfLineSequence.LF);
      rewriting = false;
    },
  };
  const session = new CodeSession(language.format, buffer, designStore, drafts, (before, after) =>
    noteArrivals(viewStore, before, after),
  );
  model.onDidChangeContent(() => rewriting || session.onTyping());
  session.state.subscribe((state) => {
    if (state.reading || model.isDisposed()) return;
    const markers = noticesOfTyping(state).map((notice) => markerOf(model, notice));
    editor.setModelMarkers(model, "schemawright", markers);
  });
  return { language, model, session };
}

let open: { owner: Editor; tabs: Tabs } | undefined;

/** The tabs of the open design. Those of the design before it are closed. */
export function tabsOf(owner: Editor): Tabs {
  if (open?.owner === owner) return open.tabs;
  open?.tabs.close();
  const worker = startWorker<Drafts>(
    () => new Worker(new URL("./code.worker.ts", import.meta.url), { type: "module" }),
  );
  const drafts: Drafts = {
    write: (...given) => worker.call((remote) => remote.write(...given)),
    edit: (...given) => worker.call(async (remote) => remote.edit(...given)),
    anchors: (...given) => worker.call((remote) => remote.anchors(...given)),
    close: (...given) => worker.call((remote) => remote.close(...given)),
  };
  const all = LANGUAGES.filter(({ format }) => isEditable(findFormat(format))).map((it) => openTab(it, owner, drafts));
  const close = (): void => {
    for (const { session, model } of all) {
      session.stop();
      model.dispose();
    }
    worker.stop();
  };
  // A design that came from a file opens in that file's format.
  const { formats = {} } = owner.designStore.getState().design;
  const shown = all.find(({ language }) => language.format in formats) ?? all[0];
  if (!shown) throw new Error("No format can be edited as text.");
  open = { owner, tabs: { all, shown, close } };
  return open.tabs;
}

/** The drawer opens again on the tab that was last chosen. */
export function rememberShown(tabs: Tabs, format: string): Tab {
  return (tabs.shown = tabs.all.find(({ language }) => language.format === format) ?? tabs.shown);
}
