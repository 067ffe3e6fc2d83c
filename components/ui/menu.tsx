"use client";

import clsx from "clsx";
import { Check, type LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";

export const POPUP_CLASS = "bg-raised shadow-popup z-50 rounded-lg border p-1";
export const POPUP_ITEM_CLASS =
  "data-highlighted:bg-subtle flex min-h-7.5 cursor-pointer items-center gap-2 rounded-md px-2 outline-none select-none data-disabled:cursor-default data-disabled:opacity-50";

interface MenuProps {
  trigger: ReactNode;
  align?: "start" | "center" | "end";
  children: ReactNode;
}

export function Menu({ trigger, align = "end", children }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          align={align}
          sideOffset={4}
          collisionPadding={8}
          className={clsx(
            POPUP_CLASS,
            "max-h-(--radix-dropdown-menu-content-available-height) min-w-44 overflow-y-auto",
          )}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  icon?: LucideIcon;
  checked?: boolean;
  danger?: boolean;
  disabled?: boolean;
  hint?: string;
  onSelect: () => void;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, checked, danger, hint, children, ...rest }: MenuItemProps): ReactNode {
  const asOption = checked === undefined ? {} : { role: "menuitemradio", "aria-checked": checked };
  return (
    <DropdownMenu.Item className={clsx(POPUP_ITEM_CLASS, danger && "text-danger")} {...asOption} {...rest}>
      {Icon && <Icon className={clsx("size-3.5 shrink-0", !danger && "text-faint")} />}
      <span className="min-w-0 flex-1 truncate">{children}</span>
      {hint && <span className="text-faint pl-3 text-xs">{hint}</span>}
      {checked && <Check className="text-accent size-3.5" />}
    </DropdownMenu.Item>
  );
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="bg-line -mx-1 my-1 h-px" />;
}
