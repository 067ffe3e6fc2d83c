import { moveObjects, restyle } from "@/lib/schema/edits/layout";
import type { Edit, Patch } from "@/lib/schema/edits/edit";
import { findById } from "@/lib/schema/lookup";
import type { Design, Id, Placement, Point } from "@/lib/schema/model";
import type { Board } from "../board";
import type { Card } from "../diagram/cards";
import { diagramOf, linksAt, type Diagram } from "../diagram/diagram";
import { boundsOf, centreOf, COLUMN_GAP } from "../diagram/geometry";
import { freePlace, roomForGrowth, takenSpace } from "../layout/free-space";
import { graphOf } from "../layout/graph";

import { leaveFocus, settle, spotsFor } from "./arranging";

export const MOST_PLACED_SINGLY = 5;

function unplacedIn({ layout }: Design, { cards }: Diagram): Card[] {
  return [...cards.values()].filter(
    ({ id }) => !(findById(layout.notes, id) ?? findById(layout.placements, id))?.position,
  );
}

/** Puts each card in free space beside a related one, in that one's colour, or else near `fallback`. */
function placeSingly(cards: readonly Card[], fallback: Point): Edit {
  return (design) => {
    const diagram = diagramOf(design, { detail: "all" });
    const taken = takenSpace(diagram);
    const patches = new Map<Id, Patch<Placement>>();
    for (const { id, kind, width, fullHeight: height } of cards) {
      const related = linksAt(diagram, id).flatMap(({ from, to }) => [from.cardId, to.cardId]);
      const around = related.flatMap((other) => diagram.shapes.get(other) ?? []);
      const neighbour = around.find(({ card }) => card.kind === "table") ?? around[0];
      const wanted = neighbour
        ? { x: neighbour.x + neighbour.width + COLUMN_GAP, y: neighbour.y }
        : { x: fallback.x - width / 2, y: fallback.y - height / 2 };
      const position = freePlace(taken, { ...wanted, width, height });
      taken.add({ ...position, width, height });
      const inherited =
        kind === "table" && design.stores.length === 1
          ? findById(design.layout.placements, neighbour?.id)?.color
          : undefined;
      const color = findById(design.layout.placements, id)?.color ?? inherited;
      patches.set(id, color ? { position, color } : { position });
    }
    return restyle(patches)(design);
  };
}

/** Many newcomers are arranged as a block beside the rest, or with the rest if those are few and none was hand-placed. */
async function placeTogether(board: Board, newcomers: readonly Card[], isStopped: () => boolean): Promise<void> {
  const { store, designStore, camera } = board;
  const { design } = designStore.getState();
  const diagram = diagramOf(design, { detail: "all" });
  const afresh = diagram.shapes.size <= MOST_PLACED_SINGLY && !design.layout.placements.some(({ pinned }) => pinned);
  const ids = afresh ? [...diagram.cards.keys()] : newcomers.map(({ id }) => id);
  const [arranged, { arrangePlainly }] = await Promise.all([spotsFor(board, ids), import("../layout/arrange")]);
  if (isStopped() || store.getState().arranging) return;
  const spots = arranged ?? arrangePlainly(graphOf(design, diagram, ids), camera.aspect);
  const { x, y, width, height } = boundsOf(afresh ? [] : diagram.shapes.values());
  const beside = width <= camera.aspect * height;
  board.apply(settle(spots, beside ? { x: x + width, y } : { x, y: y + height }), { undoable: false });
  leaveFocus(board);
  camera.fitAll();
}

/** Gives a place to whatever has none, and moves cards out of the way of one that grows. Neither is an undo step. */
export function keepPlaced(board: Board): () => void {
  const { store, designStore, camera } = board;
  let [stopped, busy] = [false, false];
  let seen = store.getState().diagram;
  /** A viewer's edits change nothing, so one design gets one attempt. */
  let attempted: Design | undefined;

  function makeRoom(): void {
    const { diagram, focus } = store.getState();
    const moves = focus ? undefined : roomForGrowth(seen, diagram);
    seen = diagram;
    if (moves?.size) board.apply(moveObjects(moves), { undoable: false });
  }

  function check(): void {
    if (stopped || busy || store.getState().arranging) return;
    makeRoom();
    const { design } = designStore.getState();
    const { diagram } = store.getState();
    const newcomers = unplacedIn(design, diagram);
    if (newcomers.length === 0 || attempted === design) return;
    attempted = design;
    const arrangeable = newcomers.filter(({ kind }) => kind !== "note").length;
    if (arrangeable <= (diagram.shapes.size ? MOST_PLACED_SINGLY : 1)) {
      leaveFocus(board);
      return board.apply(placeSingly(newcomers, centreOf(camera.view)), { undoable: false });
    }
    busy = true;
    void placeTogether(board, newcomers, () => stopped).finally(() => {
      busy = false;
      check();
    });
  }

  // An edit made inside the store's own notification would reach other listeners out of order.
  const stop = store.subscribe((now, before) => {
    if (now.diagram !== before.diagram || (before.arranging && !now.arranging)) queueMicrotask(check);
  });
  queueMicrotask(check);
  return () => {
    stopped = true;
    stop();
    store.getState().arranging?.cancel();
  };
}
