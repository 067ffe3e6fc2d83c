import { useEffect } from "react";
import { useRemove } from "@/components/editor/remove";
import { copiedText, pasteText } from "../actions/clipboard";
import { selectedShapes } from "../actions/objects";
import { useBoard } from "../board";

const OWN_CLIPBOARD = "input, textarea, [contenteditable], [role=textbox], [role=dialog]";

/** Cut, copy and paste for the canvas, whenever no field, dialog or selected text has a better claim. */
export function useClipboardKeys(): void {
  const board = useBoard();
  const remove = useRemove();
  useEffect(() => {
    const onClipboard = (event: ClipboardEvent): void => {
      const { type, clipboardData } = event;
      if (!clipboardData || event.defaultPrevented || document.activeElement?.closest(OWN_CLIPBOARD)) return;
      if (type !== "copy" && board.designStore.getState().readOnly) return;
      if (type === "paste") {
        const text = clipboardData.getData("text/plain");
        if (text.trim()) void pasteText(board, text);
        return;
      }
      const text = getSelection()?.toString() ? undefined : copiedText(board);
      if (!text) return;
      event.preventDefault();
      clipboardData.setData("text/plain", text);
      if (type === "cut") remove(selectedShapes(board).map(({ id }) => id));
    };
    const listeners = new AbortController();
    for (const type of ["cut", "copy", "paste"] as const) {
      document.addEventListener(type, onClipboard, { signal: listeners.signal });
    }
    return () => listeners.abort();
  }, [board, remove]);
}
