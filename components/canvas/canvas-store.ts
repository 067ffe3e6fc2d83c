import { createStore, type StoreApi } from "zustand/vanilla";
import type { Stage } from "@/lib/schema/kinds";
import type { Id, Point } from "@/lib/schema/model";
import type { Card, Detail } from "./diagram/cards";
import type { Diagram } from "./diagram/diagram";
import { emphasisOf, type Emphasis } from "./diagram/emphasis";
import { grown, shifted, type Box } from "./diagram/geometry";
import type { LinkEnd } from "./diagram/links";
import type { Edge } from "./routing/edges";

/** The part of the diagram that is mounted or painted: what is in view, and a margin. */
export interface Sight extends Box {
  zoom: number;
  /** Close up the cards are elements. From afar everything is one bitmap. */
  near: boolean;
  /** The bitmap has just taken the cards' place in a zoom that goes on, so its rows need no words. */
  rough?: boolean;
}

/** The text field that is open on a card, or on a group's frame. */
export interface Editing {
  id: Id;
  /** `draft` is a column or value that does not exist until it has a name. */
  field: "title" | "name" | "type" | "draft";
  rowId?: Id;
  /** The table or row was just made, so Enter goes on to a new row. */
  fresh?: boolean;
}

/** What only the canvas needs to know. A gesture lives here until it ends, and then makes one edit. */
export interface CanvasState {
  diagram: Diagram;
  edges: readonly Edge[];
  emphasis: Emphasis;
  /** Some edges still take the direct way, until their routes are found. */
  routing?: boolean;
  /** Absent until the camera has first been aimed. */
  sight?: Sight;

  /** Chosen by hand, over what the stage asks for. */
  detail?: Detail;
  /** The card that shows every row, for as long as it is selected. */
  expandedId?: Id;
  /** Only a card and its neighbours are shown, in places of their own that the design does not keep. */
  focus?: { id: Id; hops: number; positions: ReadonlyMap<Id, Point> };
  arranging?: { cards: number; done: number; cancel: () => void };

  editing?: Editing;
  /** A relation that waits for its kind, and for its other end when it was begun by keyboard. */
  proposal?: { from: LinkEnd; to?: LinkEnd; at: Point };
  /** Where the context menu is open. */
  menuAt?: Point;
  /** The line under the pointer or, from afar, the card. */
  hovered?: { edge?: Edge; card?: Card; at: Point };

  moving?: ReadonlySet<Id>;
  movedBy?: Point;
  guides?: readonly Box[];
  marquee?: Box;
  linking?: { from: LinkEnd; to?: LinkEnd; at: Point };
  reordering?: { cardId: Id; rowId: Id; before: number };
  resizing?: Box;
}

export type CanvasStore = StoreApi<CanvasState>;

export function createCanvasStore(): CanvasStore {
  const diagram: Diagram = { cards: new Map(), links: [], shapes: new Map(), frames: [] };
  return createStore<CanvasState>(() => ({ diagram, edges: [], emphasis: emphasisOf(diagram, []) }));
}

export function detailFor(stage: Stage | undefined): Detail {
  return stage === "entities" ? "names" : "all";
}

export function isBeforeRelations(stage: Stage | undefined): boolean {
  return stage === "entities" || stage === "fields";
}

/** The area that a drag has brought into sight. It changes in steps, so that few frames mount or paint anything. */
export function dragOrigin({ sight, movedBy }: CanvasState): Box | undefined {
  if (!sight || !movedBy) return undefined;
  const step = sight.width / 4;
  const back = (distance: number): number => -Math.round(distance / step) * step;
  return grown(shifted(sight, { x: back(movedBy.x), y: back(movedBy.y) }), step / 2);
}
