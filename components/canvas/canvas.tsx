import "@xyflow/react/dist/base.css";
import "./canvas.css";
import { ReactFlowProvider, useReactFlowStoreApi } from "@xyflow/react";
import { memo, useEffect, useMemo, useState, type ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { CanvasOverlay } from "@/components/team/canvas-overlay";
import { keepPlaced } from "./actions/placing";
import { followRevealed } from "./actions/revealing";
import { BoardContext, type Board } from "./board";
import { Camera } from "./camera";
import { createCanvasStore } from "./canvas-store";
import { Controls } from "./controls/controls";
import { followDesign } from "./follow-design";
import { Surface } from "./surface";

function CanvasInFlow(): ReactNode {
  const { designStore, viewStore, apply } = useEditor();
  const flow = useReactFlowStoreApi();
  const [ready, setReady] = useState(false);
  const board = useMemo((): Board => {
    const store = createCanvasStore();
    return { designStore, viewStore, apply, store, camera: new Camera(flow, store) };
  }, [designStore, viewStore, apply, flow]);

  useEffect(() => {
    if (!ready) return;
    const stops = [followDesign(board), board.camera.watch()];
    board.camera.fitAll();
    stops.push(keepPlaced(board), followRevealed(board));
    return () => stops.forEach((stop) => stop());
  }, [board, ready]);

  return (
    <BoardContext value={board}>
      <div className="@container absolute inset-0 isolate overflow-clip">
        <Surface onReady={() => setReady(true)} />
        {ready && <CanvasOverlay />}
        <Controls />
      </div>
    </BoardContext>
  );
}

/** The design as a diagram. It fills its parent, which must be positioned. */
export const Canvas = memo(function Canvas(): ReactNode {
  return (
    <ReactFlowProvider>
      <CanvasInFlow />
    </ReactFlowProvider>
  );
});
