import clsx from "clsx";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import { POPUP_CLASS } from "@/components/ui/menu";
import type { Point } from "@/lib/schema/model";
import { useBoard } from "../board";

interface PointMenuProps {
  label: string;
  at: Point;
  onClose: () => void;
  children: ReactNode;
}

/** A menu at a point of the diagram, open while it is mounted. */
export function PointMenu({ label, at, onClose, children }: PointMenuProps): ReactNode {
  const { camera } = useBoard();
  const { x, y } = camera.onScreen(at);
  return (
    <DropdownMenu.Root open modal={false} onOpenChange={onClose}>
      <DropdownMenu.Trigger aria-label={label} tabIndex={-1} className="absolute size-0" style={{ left: x, top: y }} />
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          loop
          side="right"
          align="start"
          sideOffset={6}
          collisionPadding={8}
          onCloseAutoFocus={(event) => {
            event.preventDefault();
            if (document.activeElement === document.body) camera.takeFocus();
          }}
          className={clsx(
            POPUP_CLASS,
            "max-h-(--radix-dropdown-menu-content-available-height) min-w-60 overflow-y-auto",
          )}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
