import { createStore, type StoreApi } from "zustand/vanilla";
import type { Stage } from "@/lib/schema/kinds";
import type { Id } from "@/lib/schema/model";

export type Panel = "guide" | "review" | "inspector" | "notes" | "comments" | "history";
export type Drawer = "code" | "problems" | "drift";
export type Mark = "added" | "changed" | "removed";

/** What this tab is looking at. None of it is part of the design. */
export interface ViewState {
  /** Tables, enums, views and other source objects, relations, groups and sticky notes. */
  selection: readonly Id[];
  /** The column, key, check or index that has the attention, inside the one selected table. */
  partId?: Id;
  /** A new object, whose name the inspector asks for. */
  namingId?: Id;
  /** Tables that this user has just typed as code or pasted, to which the guide offers to apply its answers. */
  arrivals?: readonly Id[];
  /** The stage under review. The canvas shows as much as that stage is about. */
  stage?: Stage;
  panel: Panel;
  panelShown: boolean;
  outlineShown: boolean;
  drawer?: Drawer;
  /** The release that is shown in place of the canvas: a stored one's number, or the one to be signed. */
  release?: number | "next";
  /** A new object each time that something should be brought into view. */
  revealed?: { id: Id };
  /** What differs from the approved content of the stage under review. */
  marks: ReadonlyMap<Id, Mark>;
  /** The worst lint finding on each object, and on each table for its parts. */
  problems: ReadonlyMap<Id, "error" | "warning">;

  /** Selects and shows the inspector, unless the comments are shown. */
  select: (selection: readonly Id[], partId?: Id) => void;
  /** Selects and brings into view, leaving the panel as it is. */
  reveal: (id: Id, partId?: Id) => void;
  /** No stage shows the overview. */
  showStage: (stage?: Stage) => void;
  showPanel: (panel: Panel) => void;
}

export type ViewStore = StoreApi<ViewState>;

const ROOM_FOR_OUTLINE = 1200;

export function createViewStore(): ViewStore {
  return createStore<ViewState>((set) => ({
    selection: [],
    panel: "review",
    panelShown: true,
    outlineShown: window.innerWidth >= ROOM_FOR_OUTLINE,
    marks: new Map(),
    problems: new Map(),
    select: (selection, partId) =>
      set(({ panel }) => ({
        selection,
        partId,
        panel: selection.length && panel !== "comments" ? "inspector" : panel,
      })),
    reveal: (id, partId) => set({ selection: [id], partId, revealed: { id }, release: undefined }),
    showStage: (stage) => set({ stage, panel: "review", panelShown: true, release: undefined }),
    showPanel: (panel) => set({ panel, panelShown: true }),
  }));
}
