import { Circle } from "lucide-react";
import type { ReactNode } from "react";
import type { Command } from "@/components/editor/commands";
import { IconButton } from "@/components/ui/button";
import { keyNames } from "@/components/ui/keys";
import { MenuItem } from "@/components/ui/menu";

export const BAR_CLASS = "bg-raised shadow-card pointer-events-auto flex items-center gap-0.5 rounded-lg border p-0.5";

export function shortcutOf({ keys }: Pick<Command, "keys">): string | undefined {
  const first = typeof keys === "string" ? keys : keys?.[0];
  return first && keyNames(first).join("+");
}

export function CommandButton({ command, className }: { command: Command; className?: string }): ReactNode {
  const { label, icon = Circle, run } = command;
  return <IconButton label={label} icon={icon} shortcut={shortcutOf(command)} onClick={run} className={className} />;
}

/** It runs once its menu has closed and let go of the focus, so that a field that it opens can take it. */
export function CommandItem({ command, label = command.label }: { command: Command; label?: string }): ReactNode {
  const { icon, run } = command;
  return (
    <MenuItem icon={icon} hint={shortcutOf(command)} onSelect={() => setTimeout(run)}>
      {label}
    </MenuItem>
  );
}

export function Divider(): ReactNode {
  return <span className="bg-line mx-0.5 h-5 w-px" />;
}
