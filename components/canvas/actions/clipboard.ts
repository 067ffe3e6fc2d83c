import { toast } from "sonner";
import { noteArrivals } from "@/components/guide/note-arrivals";
import { readInWorker } from "@/components/import/read-in-worker";
import { count } from "@/components/ui/count";
import { keyNames } from "@/components/ui/keys";
import { fragmentOf } from "@/lib/schema/edits/clipboard";
import { moveObjects } from "@/lib/schema/edits/layout";
import { pasteInto } from "@/lib/schema/edits/paste";
import { newId } from "@/lib/schema/ids";
import { DIALECT_IDS, LIMITS } from "@/lib/schema/kinds";
import type { Design, Point } from "@/lib/schema/model";
import { describeProblem, type Notice } from "@/lib/schema/outcome";
import type { Board } from "../board";
import { diagramOf, footprintOf } from "../diagram/diagram";
import { boundsOf, centreOf, COLUMN_GAP, shifted } from "../diagram/geometry";
import { freePlace, takenSpace } from "../layout/free-space";
import { NOTICES_SHOWN, toastNotices } from "./notices";
import { selectedShapes } from "./objects";
import { MOST_PLACED_SINGLY } from "./placing";

/** The selection as a design file, which any design can paste. Nothing when no card is selected. */
export function copiedText(board: Board): string | undefined {
  if (selectedShapes(board).length === 0) return undefined;
  return JSON.stringify(fragmentOf(board.designStore.getState().design, board.viewStore.getState().selection));
}

/** Cards that bring their positions keep their arrangement, around `centre`. The rest are placed like any newcomer. */
function add(board: Board, fragment: Design, centre: Point, earlier: readonly Notice[] = []): void {
  const { store, designStore, viewStore, camera } = board;
  store.setState({ focus: undefined });
  const before = designStore.getState().design;
  if (before.tables.length + fragment.tables.length > LIMITS.tables) {
    return void toast.error("Nothing was pasted", {
      description: `A design holds up to ${count(LIMITS.tables, "table")}.`,
    });
  }
  const { design, added, notices } = pasteInto(before, fragment, newId());
  const { cards, shapes } = diagramOf(added, { detail: "all" });
  const bounds = boundsOf([...shapes.values()].map(footprintOf));
  const wanted = { ...bounds, x: centre.x - bounds.width / 2, y: centre.y - bounds.height / 2 };
  const corner = freePlace(takenSpace(store.getState().diagram), wanted);
  const by = { x: corner.x - bounds.x, y: corner.y - bounds.y };
  const moves = new Map([...shapes.values()].map((shape) => [shape.id, shifted(shape, by)]));
  board.apply(() => moveObjects(moves, { pinned: true })(design));
  noteArrivals(viewStore, before, design);

  const ids = [...cards.keys()];
  if (ids[0] && shapes.size === 0 && ids.length <= MOST_PLACED_SINGLY) viewStore.getState().reveal(ids[0]);
  if (shapes.size) camera.show(shifted(bounds, by));
  viewStore.getState().select(ids);
  const all = [...earlier, ...notices];
  if (all.length)
    toastNotices(`Pasted ${count(added.tables.length, "table")}, with ${count(all.length, "notice")}`, all);
}

export function duplicateSelection(board: Board): void {
  const shapes = selectedShapes(board);
  if (shapes.length === 0) return;
  const bounds = boundsOf(shapes.map(footprintOf));
  const fragment = fragmentOf(board.designStore.getState().design, board.viewStore.getState().selection);
  add(board, fragment, shifted(centreOf(bounds), { x: bounds.width + COLUMN_GAP, y: 0 }));
}

/** Takes copied cards, or text in any format that can be imported. */
export async function pasteText(board: Board, text: string, at?: Point): Promise<void> {
  const files = [{ path: "pasted text", bytes: new TextEncoder().encode(text) }];
  const { stores } = board.designStore.getState().design;
  const dialect = DIALECT_IDS.find((id) => id === stores[0]?.kind);
  const reading = await readInWorker(files, { dialect });
  if (reading.ok) add(board, reading.value.design, at ?? centreOf(board.camera.view), reading.value.notices);
  else
    toast.error("Nothing was pasted", {
      description: reading.problems.slice(0, NOTICES_SHOWN).map(describeProblem).join(" "),
    });
}

/** For menus, which have no clipboard event to work with. A browser may refuse, but never refuses the keys. */
export async function throughClipboard(keys: string, action: (clipboard: Clipboard) => Promise<void>): Promise<void> {
  try {
    await action(navigator.clipboard);
  } catch {
    toast.error("The browser keeps the clipboard from menus", {
      description: `Press ${keyNames(keys).join("+")} instead.`,
    });
  }
}
