import type { ReactNode } from "react";
import { keyNames } from "@/components/ui/keys";

/** What is no command: gestures, and keys that depend on where the focus is. */
function gestures(): [string, string][] {
  const [mod] = keyNames("mod");
  return [
    ["Pan", "Drag the background, or scroll"],
    ["Zoom", `Pinch, or ${mod} and scroll`],
    ["Add a table", "Double-click the background"],
    ["Edit a name or type", "Double-click it, or Enter"],
    ["Next column, next field", "Enter, Tab"],
    ["Relate two tables", "Drag the dot beside a row"],
    ["Select several", "Shift and click or drag"],
    ["Go to the next card", "Arrows"],
    ["Go into its rows, and out", "Space, Escape"],
    ["Move a card, a row", "Shift or Alt, and arrows"],
    ["Copy, paste (SQL too)", `${mod}+C, ${mod}+V`],
  ];
}

export function GestureList(): ReactNode {
  return (
    <dl className="grid grid-cols-[auto_auto] gap-x-6 gap-y-1.5">
      {gestures().map(([action, how]) => (
        <div key={action} className="contents">
          <dt>{action}</dt>
          <dd className="text-muted">{how}</dd>
        </div>
      ))}
    </dl>
  );
}
