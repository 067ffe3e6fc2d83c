import type { Editor } from "@/components/editor/editor-context";
import { lookupOf } from "@/lib/schema/lookup";
import { editor, Range } from "./monaco";
import type { Tab } from "./tabs";

/** Long enough that holding an arrow key does not drag the canvas past every table. */
const CURSOR_PAUSE_MS = 300;
/** What Monaco says moved the cursor when the text was rewritten around it. */
const NOT_THE_USER = ["model", "modelChange", "restoreState"];

/** Marks and shows the code of what is selected, and selects what the cursor is put in. Returns how to stop. */
export function followSelection(
  code: editor.IStandaloneCodeEditor,
  { session }: Tab,
  { viewStore, designStore }: Editor,
): () => void {
  const marks = code.createDecorationsCollection();
  let stopped = false;
  let fromCursor = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  async function mark(scroll: boolean): Promise<void> {
    if (viewStore.getState().selection.length === 0) return marks.clear();
    const anchors = await session.anchors();
    if (stopped) return;
    const { selection, partId } = viewStore.getState();
    const relation = lookupOf(designStore.getState().design).relation(selection[0] ?? "");
    const ids = new Set(relation ? [relation.tableId] : selection);
    const found = anchors.filter(({ id, declares }) => declares && ids.has(id));
    const options = { isWholeLine: true, linesDecorationsClassName: "border-accent ml-2 border-l-2" };
    marks.set(found.map(({ line, endLine }) => ({ range: new Range(line, 1, endLine, 1), options })));
    const [first] = found;
    if (!scroll || !first) return;
    const member = first.members.find(({ id }) => id === (relation?.columnIds[0] ?? partId));
    if (member) code.revealLineInCenterIfOutsideViewport(member.line);
    else code.setScrollTop(code.getTopForLineNumber(Math.max(1, first.line - 1)), editor.ScrollType.Smooth);
  }

  async function selectAtCursor(): Promise<void> {
    const anchors = await session.anchors();
    if (stopped || !code.hasWidgetFocus()) return;
    const cursor = code.getPosition()?.lineNumber ?? 0;
    const anchor = anchors.find(({ line, endLine }) => line <= cursor && cursor <= endLine);
    const { selection, partId, reveal } = viewStore.getState();
    const lookup = lookupOf(designStore.getState().design);
    if (!anchor || !(lookup.table(anchor.id) ?? lookup.enum(anchor.id) ?? lookup.source(anchor.id))) return;
    const memberId = anchor.members.find(({ line }) => line === cursor)?.id;
    fromCursor = true;
    if (selection.length !== 1 || selection[0] !== anchor.id) reveal(anchor.id, memberId);
    else if (partId !== memberId) viewStore.setState({ partId: memberId });
    fromCursor = false;
  }

  const moves = code.onDidChangeCursorPosition(({ source }) => {
    if (!code.hasWidgetFocus() || NOT_THE_USER.includes(source)) return;
    clearTimeout(timer);
    timer = setTimeout(() => void selectAtCursor(), CURSOR_PAUSE_MS);
  });
  const stops = [
    viewStore.subscribe((now, before) => {
      const moved = now.selection !== before.selection || now.partId !== before.partId;
      if (moved || now.revealed !== before.revealed) void mark(!fromCursor && !code.hasWidgetFocus());
    }),
    session.state.subscribe((now, before) => {
      if (now.writerNotices !== before.writerNotices || (before.reading && !now.reading)) void mark(false);
    }),
  ];
  void mark(!session.state.getState().typed);

  return () => {
    stopped = true;
    clearTimeout(timer);
    moves.dispose();
    marks.clear();
    stops.forEach((stop) => stop());
  };
}
