import { useDeferredValue, useEffect, useRef, useSyncExternalStore, type PointerEvent, type ReactNode } from "react";
import { useBoard, useCanvas } from "../board";
import { diagramBounds } from "../diagram/diagram";
import { centreOf, encloses, grown, type Box } from "../diagram/geometry";
import { usePalette } from "../layers/use-palette";
import { mix } from "../paint/palette";
import { penOn } from "../paint/pen";

const SIZE = { width: 168, height: 112 };
/** The side of the view's frame before it is scaled. */
const FRAME = 48;

/** The diagram, centred in a box of the minimap's shape. */
function areaAround(bounds: Box): Box {
  const scale = Math.min(SIZE.width / bounds.width, SIZE.height / bounds.height) * 0.88;
  return grown({ ...centreOf(bounds), width: 0, height: 0 }, SIZE.width / scale / 2, SIZE.height / scale / 2);
}

function Overview(): ReactNode {
  const { camera } = useBoard();
  const diagram = useDeferredValue(useCanvas((state) => state.diagram));
  const palette = usePalette();
  const canvas = useRef<HTMLCanvasElement>(null);
  const frame = useRef<HTMLDivElement>(null);

  useEffect(() => {
    const area = areaAround(diagramBounds(diagram));
    const scale = SIZE.width / area.width;
    const pen = canvas.current && penOn(canvas.current, area, scale * devicePixelRatio);
    if (pen && palette) {
      for (const shape of diagram.shapes.values())
        pen.rect(shape, 0, { fill: mix(palette.tint(shape.color), 0.6, palette.raised) });
    }
    const follow = (): void => {
      const { x, y, width, height } = camera.view;
      // A transform alone needs no layout and no painting.
      const matrix = [
        (width * scale) / FRAME,
        0,
        0,
        (height * scale) / FRAME,
        (x - area.x) * scale,
        (y - area.y) * scale,
      ];
      frame.current?.style.setProperty("transform", `matrix(${matrix.join()})`);
    };
    follow();
    return camera.onMove(follow);
  }, [diagram, palette, camera]);

  const steer = (event: PointerEvent<HTMLDivElement>): void => {
    if (event.buttons !== 1) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const area = areaAround(diagramBounds(diagram));
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const scale = SIZE.width / area.width;
    camera.centreOn({ x: area.x + (event.clientX - left) / scale, y: area.y + (event.clientY - top) / scale });
  };
  return (
    <div
      role="img"
      aria-label="Minimap"
      style={SIZE}
      onPointerDown={steer}
      onPointerMove={steer}
      className="bg-raised shadow-card outline-line absolute top-3 right-3 z-10 cursor-pointer touch-none overflow-hidden rounded-lg outline contain-strict @max-xl:hidden"
    >
      <canvas ref={canvas} style={SIZE} />
      <div
        ref={frame}
        style={{ width: FRAME, height: FRAME }}
        className="border-accent bg-accent/20 gliding absolute top-0 left-0 origin-top-left border-2"
      />
    </div>
  );
}

/** Shown only while part of the diagram is out of view. */
export function Minimap(): ReactNode {
  const { camera } = useBoard();
  const diagram = useCanvas((state) => state.diagram);
  const needed = useSyncExternalStore(
    camera.onMove,
    () => diagram.shapes.size > 0 && !encloses(camera.view, diagramBounds(diagram)),
  );
  return needed && <Overview />;
}
