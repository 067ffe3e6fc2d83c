import {
  ClipboardPaste,
  Download,
  ListOrdered,
  Maximize,
  Network,
  Rows3,
  Scan,
  ScanSearch,
  SquareDashed,
  StickyNote,
  Table2,
  ZoomIn,
  ZoomOut,
} from "lucide-react";
import { toast } from "sonner";
import type { Command } from "@/components/editor/commands";
import type { Point } from "@/lib/schema/model";
import { arrangeEverything } from "../actions/arranging";
import { pasteText, throughClipboard } from "../actions/clipboard";

import { addObject, selectedShapes } from "../actions/objects";
import type { Board } from "../board";
import type { Detail } from "../diagram/cards";
import { boundsOf } from "../diagram/geometry";

const ZOOM_STEP = 1.4;
const EDITING = ["table", "enum", "note", "paste", "arrange"];

export const DETAIL_LABELS = { names: "Names only", keys: "Keys only", all: "All columns" } as const;

type Entry = Omit<Command, "id">;
type Name =
  | "table"
  | "enum"
  | "note"
  | "paste"
  | "selectAll"
  | "arrange"
  | "fit"
  | "fitSelection"
  | "zoomIn"
  | "zoomOut"
  | "actualSize"
  | Detail
  | "svg"
  | "png"
  | "mermaid";

/** The commands that need no selection. New objects go to `at` when it is given. */
export function canvasCommands(board: Board, at?: Point): Record<Name, Command> {
  const { store, viewStore, camera } = board;
  const showing = (detail: Detail, keys: string): Entry => ({
    label: `Show ${DETAIL_LABELS[detail].toLowerCase()}`,
    icon: Rows3,
    keys,
    run: () => store.setState({ detail, expandedId: undefined }),
  });
  const exporting = (format: "svg" | "png" | "mermaid", name: string): Entry => ({
    label: `Export the diagram as ${name}`,
    icon: Download,
    run: () =>
      void import("../actions/export-diagram")
        .then(({ exportDiagram }) => exportDiagram(board, format))
        .catch((error: Error) => toast.error("The diagram was not exported", { description: error.message })),
  });
  const fitSelection = (): void => {
    const shapes = selectedShapes(board);
    if (shapes.length) camera.fit(boundsOf(shapes), true);
    else camera.fitAll(true);
  };
  const paste = async (clipboard: Clipboard): Promise<void> => pasteText(board, await clipboard.readText(), at);
  const entries: Record<Name, Entry> = {
    table: { label: "Add a table", icon: Table2, keys: "t", run: () => addObject(board, "table", at) },
    enum: { label: "Add an enum", icon: ListOrdered, keys: "e", run: () => addObject(board, "enum", at) },
    note: { label: "Add a sticky note", icon: StickyNote, keys: "n", run: () => addObject(board, "note", at) },
    paste: { label: "Paste", icon: ClipboardPaste, run: () => void throughClipboard("mod+v", paste) },
    selectAll: {
      label: "Select all",
      icon: SquareDashed,
      keys: "mod+a",
      run: () => viewStore.getState().select([...store.getState().diagram.shapes.keys()]),
    },
    arrange: { label: "Arrange everything", icon: Network, keys: "shift+a", run: () => void arrangeEverything(board) },
    fit: { label: "Zoom to fit", icon: Maximize, keys: "shift+1", run: () => camera.fitAll(true) },
    fitSelection: { label: "Zoom to the selection", icon: ScanSearch, keys: "shift+2", run: fitSelection },
    zoomIn: { label: "Zoom in", icon: ZoomIn, keys: "=", run: () => camera.zoomTo(camera.zoom * ZOOM_STEP) },
    zoomOut: { label: "Zoom out", icon: ZoomOut, keys: "-", run: () => camera.zoomTo(camera.zoom / ZOOM_STEP) },
    actualSize: { label: "Zoom to 100%", icon: Scan, keys: "shift+0", run: () => camera.zoomTo(1) },
    names: showing("names", "alt+1"),
    keys: showing("keys", "alt+2"),
    all: showing("all", "alt+3"),
    svg: exporting("svg", "SVG"),
    png: exporting("png", "PNG"),
    mermaid: exporting("mermaid", "Mermaid"),
  };
  const commands = Object.entries(entries).map(([name, entry]) => [
    name,
    { ...entry, id: `canvas ${name}`, forReaders: !EDITING.includes(name) },
  ]);
  return Object.fromEntries(commands) as Record<Name, Command>;
}
