import { createContext, useContext } from "react";
import { useStore } from "zustand";
import type { useEditor } from "@/components/editor/editor-context";
import type { Camera } from "./camera";
import type { CanvasState, CanvasStore } from "./canvas-store";

/** Everything that an action on the canvas works with. */
export interface Board extends Pick<ReturnType<typeof useEditor>, "designStore" | "viewStore" | "apply"> {
  store: CanvasStore;
  camera: Camera;
}

export const BoardContext = createContext<Board | undefined>(undefined);

export function useBoard(): Board {
  const board = useContext(BoardContext);
  if (!board) throw new Error("This component belongs inside <Canvas>.");
  return board;
}

export function useCanvas<Value>(selector: (state: CanvasState) => Value): Value {
  return useStore(useBoard().store, selector);
}
