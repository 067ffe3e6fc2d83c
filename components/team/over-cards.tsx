import { ViewportPortal } from "@xyflow/react";
import { useEffect, useRef, type ReactNode } from "react";
import { useBoard } from "@/components/canvas/board";

/** A layer over the cards, in the diagram's units. In it `--pixel` is the scale that keeps a size on screen. */
export function OverCards({ children }: { children: ReactNode }): ReactNode {
  return (
    <ViewportPortal>
      <Scaled>{children}</Scaled>
    </ViewportPortal>
  );
}

function Scaled({ children }: { children: ReactNode }): ReactNode {
  const { camera } = useBoard();
  const layer = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const scale = (): void => layer.current?.style.setProperty("--pixel", String(1 / camera.zoom));
    scale();
    return camera.onMove(scale);
  }, [camera]);
  return (
    <div ref={layer} className="pointer-events-none absolute top-0 left-0 z-10">
      {children}
    </div>
  );
}
