import clsx from "clsx";
import { CircleHelp } from "lucide-react";
import { Popover } from "radix-ui";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { keyNames } from "@/components/ui/keys";
import { POPUP_CLASS } from "@/components/ui/menu";

/** What the shortcut sheet cannot list: gestures, and keys that depend on where the focus is. */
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

export function GestureHelp(): ReactNode {
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <IconButton label="How the canvas works" icon={CircleHelp} className="@max-lg:hidden" />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          aria-label="How the canvas works"
          side="top"
          align="end"
          sideOffset={8}
          collisionPadding={8}
          className={clsx(POPUP_CLASS, "px-4 py-3")}
        >
          <dl className="grid grid-cols-[auto_auto] gap-x-6 gap-y-1.5">
            {gestures().map(([action, how]) => (
              <div key={action} className="contents">
                <dt>{action}</dt>
                <dd className="text-muted">{how}</dd>
              </div>
            ))}
          </dl>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
