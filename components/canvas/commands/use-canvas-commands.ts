import { useMemo } from "react";
import { toast } from "sonner";
import { useCommands } from "@/components/editor/commands";
import { useMay, useView } from "@/components/editor/editor-context";
import { useRemove } from "@/components/editor/remove";
import { useBoard, useCanvas } from "../board";
import { canvasCommands } from "./canvas-commands";
import { selectionCommands, type SelectionCommand } from "./selection-commands";

/** The commands that suit the selection. It renders again whenever that or the diagram changes. */
export function useSuitedCommands(): SelectionCommand[] {
  useCanvas((state) => state.diagram);
  useView((view) => view.selection);
  useView((view) => view.partId);
  const mayEdit = useMay("edit");
  return selectionCommands(useBoard(), useRemove()).filter(({ suits, forReaders }) => suits && (mayEdit || forReaders));
}

/** Lists the canvas's commands in the palette and the shortcut sheet, and binds their keys. */
export function useCanvasCommands(): void {
  const board = useBoard();
  const remove = useRemove();
  const commands = useMemo(() => {
    const onSelection = selectionCommands(board, remove).map((command, at) => ({
      ...command,
      run() {
        const current = selectionCommands(board, remove)[at];
        if (current?.suits) current.run();
        else toast(`Select ${command.needs} first`, { id: "needs-selection" });
      },
    }));
    return [...Object.values(canvasCommands(board)), ...onSelection];
  }, [board, remove]);
  useCommands(useMay("edit") ? commands : commands.filter(({ forReaders }) => forReaders));
}
