import { toast } from "sonner";
import { restyle } from "@/lib/schema/edits/layout";
import type { Edit } from "@/lib/schema/edits/edit";
import { findById } from "@/lib/schema/lookup";
import type { Id, Point } from "@/lib/schema/model";
import type { Board } from "../board";
import { BoxIndex } from "../diagram/box-index";
import { diagramOf, footprintOf, neighbourhoodOf, shapesIn, type Diagram } from "../diagram/diagram";
import { boundsOf, shifted, type Box } from "../diagram/geometry";
import type { Spot } from "../layout/arrange";
import { freePlace } from "../layout/free-space";
import { graphOf } from "../layout/graph";

/** Lays cards out in workers, with progress on screen. Gives nothing if that is cancelled, overtaken or fails. */
export async function spotsFor(
  { store, designStore, camera }: Board,
  ids: Iterable<Id>,
  grouped = true,
): Promise<Spot[] | undefined> {
  store.getState().arranging?.cancel();
  const graph = graphOf(designStore.getState().design, store.getState().diagram, ids);
  if (!grouped) for (const node of graph.nodes) node.groupId = undefined;
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const report = (done: number): void => store.setState({ arranging: { cards: graph.nodes.length, done, cancel } });
  report(0);
  try {
    const { arrangeInWorkers } = await import("../layout/arrange-in-workers");
    return await arrangeInWorkers(graph, camera.aspect, controller.signal, report);
  } catch (error) {
    const description = error instanceof Error ? error.message : undefined;
    if (!controller.signal.aborted) toast.error("The tables could not be arranged", { description });
    return undefined;
  } finally {
    if (store.getState().arranging?.cancel === cancel) store.setState({ arranging: undefined });
  }
}

/** Puts an arrangement in the free space nearest to `corner`. Cards that have no colour yet take their cluster's, unless colours tell stores apart. */
export function settle(spots: readonly Spot[], corner: Point): Edit {
  return (design) => {
    const { cards, shapes } = diagramOf(design, { detail: "all" });
    const ids = new Set(spots.map(({ id }) => id));
    const others = [...shapes.values()].filter(({ id }) => !ids.has(id)).map(footprintOf);
    const origin = freePlace(new BoxIndex(others), { ...boundsOf(spots), x: corner.x, y: corner.y });
    // Someone may have deleted a card while the layout ran.
    const patches = spots
      .filter(({ id }) => cards.has(id))
      .map(({ id, x, y, color }) => {
        const placement = findById(design.layout.placements, id);
        const kept = placement?.color ?? (placement?.groupId || design.stores.length > 1 ? undefined : color);
        return [id, { position: shifted({ x, y }, origin), pinned: undefined, color: kept }] as const;
      });
    return restyle(new Map(patches))(design);
  };
}

function boundsOfCards({ shapes }: Diagram, ids: Iterable<Id>): Box {
  return boundsOf([...ids].flatMap((id) => shapes.get(id) ?? []));
}

export async function arrangeEverything(board: Board): Promise<void> {
  board.store.setState({ focus: undefined });
  const spots = await spotsFor(board, board.store.getState().diagram.cards.keys());
  if (!spots) return;
  board.apply(settle(spots, { x: 0, y: 0 }));
  board.camera.fitAll(true);
}

export async function arrangeSelection(board: Board): Promise<void> {
  board.store.setState({ focus: undefined });
  const shapes = shapesIn(board.store.getState().diagram, board.viewStore.getState().selection);
  const ids = shapes.map(({ id }) => id);
  const spots = await spotsFor(board, ids);
  if (!spots?.length) return;
  board.apply(settle(spots, boundsOf(shapes)));
  board.camera.fit(boundsOfCards(board.store.getState().diagram, ids), true);
}

export async function focusOn(board: Board, id: Id, hops: number): Promise<void> {
  const spots = await spotsFor(board, neighbourhoodOf(board.store.getState().diagram, [id], hops), false);
  if (!spots?.length) return;
  board.store.setState({ focus: { id, hops, positions: new Map(spots.map((spot) => [spot.id, spot])) } });
  board.camera.fitAll();
}

export function leaveFocus({ store, camera }: Board): void {
  if (!store.getState().focus) return;
  store.setState({ focus: undefined });
  camera.fitAll();
}
