import clsx from "clsx";
import { CircleHelp } from "lucide-react";
import { Popover } from "radix-ui";
import type { ReactNode } from "react";
import { IconButton } from "@/components/ui/button";
import { POPUP_CLASS } from "@/components/ui/menu";
import { GestureList } from "./gesture-list";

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
          <GestureList />
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
