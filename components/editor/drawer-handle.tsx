import { useRef, type ReactNode } from "react";

/** Shares of the window's height, in per cent. */
export const DRAWER_HEIGHTS = { least: 15, usual: 38, most: 75 };
const KEY_STEPS: Partial<Record<string, number>> = { ArrowUp: 5, ArrowDown: -5, Home: -100, End: 100 };

/** The drawer's top edge, which the pointer or the arrow keys move. */
export function DrawerHandle({ height, onHeight }: { height: number; onHeight: (height: number) => void }): ReactNode {
  const { least, usual, most } = DRAWER_HEIGHTS;
  const grabbed = useRef({ y: 0, height });
  const resize = (wanted: number): void => onHeight(Math.min(most, Math.max(least, wanted)));
  return (
    <div
      role="separator"
      aria-label="Resize the drawer"
      aria-orientation="horizontal"
      aria-valuenow={Math.round(height)}
      aria-valuemin={least}
      aria-valuemax={most}
      tabIndex={0}
      onPointerDown={({ currentTarget, pointerId, clientY }) => {
        currentTarget.setPointerCapture(pointerId);
        grabbed.current = { y: clientY, height };
      }}
      onPointerMove={({ currentTarget, pointerId, clientY }) => {
        if (!currentTarget.hasPointerCapture(pointerId)) return;
        resize(grabbed.current.height + ((grabbed.current.y - clientY) / window.innerHeight) * 100);
      }}
      onDoubleClick={() => resize(usual)}
      onKeyDown={(event) => {
        const step = KEY_STEPS[event.key];
        if (!step) return;
        event.preventDefault();
        resize(height + step);
      }}
      className="hover:bg-accent focus-visible:bg-accent active:bg-accent absolute inset-x-0 -top-1 z-10 h-2 cursor-row-resize touch-none bg-clip-content py-0.75 transition-colors outline-none select-none"
    />
  );
}
