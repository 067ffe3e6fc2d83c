import { ReactFlow, ViewportPortal } from "@xyflow/react";
import { useMemo, type ReactNode } from "react";
import { useBoard, useCanvas } from "./board";
import { ZOOM } from "./camera";
import type { Sight } from "./canvas-store";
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

const DOT_GAP = 24;

/** Part of the diagram, unlike React Flow's background, which is laid out and painted again at every frame. */
function Dots({ sight: { x, y, width, height } }: { sight: Sight }): ReactNode {
  const [left, top] = [x, y].map((value) => Math.floor(value / DOT_GAP) * DOT_GAP);
  return <div className="dots" style={{ left, top, width, height, backgroundSize: `${DOT_GAP}px ${DOT_GAP}px` }} />;
}

function Layers(): ReactNode {
  const sight = useCanvas((state) => state.sight);
  const palette = usePalette();
  if (!sight) return null;
  return (
    <ViewportPortal>
      {sight.near && <Dots sight={sight} />}
      {sight.near ? <FrameLayer /> : palette && <FarLayer sight={sight} palette={palette} />}
      <EdgeLayer sight={sight} />
      <GestureLayer zoom={sight.zoom} />
    </ViewportPortal>
  );
}

const LAYERS = <Layers />;

export function Surface({ onReady }: { onReady: () => void }): ReactNode {
  const board = useBoard();
  const nodes = useCardNodes();
  const small = useCanvas(({ sight }) => !!sight && sight.zoom < ZOOM.legible);
  const selecting = useCanvas((state) => state.emphasis.selected.size > 0);
  const dragging = useCanvas((state) => !!state.moving);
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
      data-selecting={selecting || undefined}
      data-small={small || undefined}
      data-dragging={dragging || undefined}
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
