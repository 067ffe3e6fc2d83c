import { useEffect, useImperativeHandle, useRef, useState, type ReactNode, type Ref } from "react";
import { currentCommands } from "@/components/editor/commands";
import { useDesign, useEditor, useMay } from "@/components/editor/editor-context";
import { useIsDark } from "@/components/ui/use-theme";
import { primaryStore } from "@/lib/schema/create";
import type { Place } from "@/lib/schema/outcome";
import { followSelection } from "./follow-selection";
import { editor, KeyCode, KeyMod } from "./monaco";
import type { Tab } from "./tabs";
import { applyTheme } from "./theme";

const OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  model: null,
  automaticLayout: true,
  // A text area, which the page's shortcuts know to leave alone, in place of the browser's EditContext.
  editContext: false,
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  fontSize: 12,
  lineHeight: 20,
  padding: { top: 10, bottom: 10 },
  lineNumbersMinChars: 5,
  minimap: { enabled: false },
  scrollBeyondLastLine: false,
  smoothScrolling: true,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10 },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  renderLineHighlightOnlyWhenFocus: true,
  guides: { indentation: false },
  fixedOverflowWidgets: true,
  wordBasedSuggestions: "off",
  suggest: { showWords: false, snippetsPreventQuickSuggestions: false },
  acceptSuggestionOnEnter: "smart",
};

export interface CodeEditorHandle {
  /** Gives the editor the focus, with the cursor at the place if there is one. */
  focus: (place?: Place) => void;
}

/** A tab keeps its cursor and scroll position while another is shown. Returns how to hide it. */
function show(code: editor.IStandaloneCodeEditor, tab: Tab): () => void {
  const { model, session, language } = tab;
  code.setModel(model);
  code.restoreViewState(tab.view ?? null);
  code.updateOptions({ ariaLabel: `${language.label} code. Press Escape, then Tab, to leave.` });
  void session.setShown(true);
  const listeners = [
    code.onDidFocusEditorWidget(() => void session.setFocused(true)),
    code.onDidBlurEditorWidget(() => {
      code.updateOptions({ tabFocusMode: false });
      void session.setFocused(false);
    }),
    code.onKeyDown(({ keyCode }) => {
      if (keyCode === KeyCode.F2) void session.finishRename();
      // Tab indents, except straight after Escape, so that the keyboard is never trapped.
      if (keyCode !== KeyCode.Tab && keyCode !== KeyCode.Shift) {
        code.updateOptions({ tabFocusMode: keyCode === KeyCode.Escape });
      }
    }),
  ];
  return () => {
    tab.view = code.saveViewState();
    listeners.forEach((listener) => listener.dispose());
    void session.setShown(false);
  };
}

export function CodeEditor({ tab, ref }: { tab: Tab; ref: Ref<CodeEditorHandle> }): ReactNode {
  const owner = useEditor();
  const mayEdit = useMay("edit");
  const isDark = useIsDark();
  const store = useDesign((design) => primaryStore(design).kind);
  const host = useRef<HTMLDivElement>(null);
  const [code, setCode] = useState<editor.IStandaloneCodeEditor>();

  useEffect(() => applyTheme(isDark), [isDark]);
  useEffect(() => code?.updateOptions({ readOnly: !mayEdit }), [code, mayEdit]);
  useEffect(() => editor.setModelLanguage(tab.model, tab.language.syntax(store)), [tab, store]);
  useEffect(() => {
    if (!host.current) return;
    const created = editor.create(host.current, OPTIONS);
    // Monaco would take this key as the start of a chord.
    created.addCommand(KeyMod.CtrlCmd | KeyCode.KeyK, () =>
      currentCommands()
        .find(({ id }) => id === "palette")
        ?.run(),
    );
    setCode(created);
    // After the effect below has saved the tab's view.
    return () => queueMicrotask(() => created.dispose());
  }, []);
  useEffect(() => {
    if (!code) return;
    const stops = [show(code, tab), followSelection(code, tab, owner)];
    return () => stops.forEach((stop) => stop());
  }, [code, tab, owner]);

  useImperativeHandle(ref, () => ({
    focus({ line, column = 1 } = {}) {
      if (line) code?.setPosition({ lineNumber: line, column });
      if (line) code?.revealLineInCenterIfOutsideViewport(line);
      code?.focus();
    },
  }));
  return <div ref={host} className="absolute inset-0" />;
}
