import { Background, ReactFlow, ViewportPortal } from "@xyflow/react";
import { useMemo, type CSSProperties, type ReactNode } from "react";
import { useBoard, useCanvas } from "./board";
import { ZOOM } from "./camera";
import { NODE_TYPES, useCardNodes } from "./cards/card-nodes";
import { keyHandler } from "./gestures/key-handler";
import { pointerHandlers } from "./gestures/pointer-handlers";
import { EdgeLayer } from "./layers/edge-layer";
import { FarLayer } from "./layers/far-layer";
import { FrameLayer } from "./layers/frame-layer";
import { GestureLayer } from "./layers/gesture-layer";
import { usePalette } from "./layers/use-palette";

/** React Flow pans, zooms and places the cards. Selection and drags are ours, since from afar it has no nodes to offer. */
const VIEWPORT_ONLY = {
  nodesDraggable: false,
  nodesConnectable: false,
  nodesFocusable: false,
  elementsSelectable: false,
  disableKeyboardA11y: true,
  zoomOnDoubleClick: false,
  deleteKeyCode: null,
  selectionKeyCode: null,
  multiSelectionKeyCode: null,
  panActivationKeyCode: null,
};

function Layers(): ReactNode {
  const sight = useCanvas((state) => state.sight);
  const palette = usePalette();
  if (!sight) return null;
  return (
    <>
      {sight.near && <Background gap={24} size={1.5} color="var(--color-line-strong)" bgColor="transparent" />}
      <ViewportPortal>
        {sight.near ? <FrameLayer /> : palette && <FarLayer sight={sight} palette={palette} />}
        <EdgeLayer sight={sight} />
        <GestureLayer />
      </ViewportPortal>
    </>
  );
}

const LAYERS = <Layers />;

export function Surface({ onReady }: { onReady: () => void }): ReactNode {
  const board = useBoard();
  const nodes = useCardNodes();
  const zoom = useCanvas((state) => state.sight?.zoom ?? 1);
  const busy = useCanvas(
    ({ sight, routing, arranging, focus, diagram }) =>
      !sight || !!routing || !!arranging || (!focus && diagram.shapes.size < diagram.cards.size),
  );
  const handlers = useMemo(
    () => ({
      ...pointerHandlers(board),
      onKeyDown: keyHandler(board),
      onMoveStart: (byUser: unknown) => byUser && board.camera.release(),
    }),
    [board],
  );
  return (
    <ReactFlow
      {...VIEWPORT_ONLY}
      {...handlers}
      tabIndex={0}
      aria-label="Diagram"
      aria-busy={busy}
      aria-describedby="diagram-keys"
      className="diagram"
      style={{ "--zoom": zoom } as CSSProperties}
      nodes={nodes}
      nodeTypes={NODE_TYPES}
      minZoom={ZOOM.least}
      maxZoom={ZOOM.most}
      panOnScroll
      panOnScrollSpeed={1}
      onInit={onReady}
    >
      {LAYERS}
    </ReactFlow>
  );
}
