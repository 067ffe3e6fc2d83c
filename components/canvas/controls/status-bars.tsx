import clsx from "clsx";
import { Focus, Minus, Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button, IconButton } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { focusOn, leaveFocus } from "../actions/arranging";
import { useBoard, useCanvas } from "../board";
import { BAR_CLASS, Divider } from "./command-controls";

const MOST_HOPS = 9;

export function ArrangingBar(): ReactNode {
  const arranging = useCanvas((state) => state.arranging);
  if (!arranging) return null;
  const label = `Arranging ${count(arranging.cards, "card")}`;
  const percent = Math.round(arranging.done * 100);
  return (
    <div className={clsx(BAR_CLASS, "gap-3 py-1 pr-1 pl-3")}>
      {label}
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="bg-line h-1 w-24 overflow-hidden rounded-full"
      >
        <div className="bg-accent h-full min-w-2 transition-[width]" style={{ width: `${percent}%` }} />
      </div>
      <Button look="ghost" size="small" onClick={arranging.cancel}>
        Cancel
      </Button>
    </div>
  );
}

export function FocusBar(): ReactNode {
  const board = useBoard();
  const focus = useCanvas((state) => state.focus);
  const name = useCanvas((state) => state.diagram.cards.get(state.focus?.id ?? "")?.name);
  if (!focus) return null;
  const { id, hops } = focus;
  return (
    <div role="group" aria-label="Focus" className={clsx(BAR_CLASS, "max-w-full pl-2.5")}>
      <Focus className="text-accent size-3.5 shrink-0" />
      <span className="truncate px-1 font-medium">{name}</span>
      <Divider />
      <IconButton
        label="Fewer hops"
        icon={Minus}
        disabled={hops === 1}
        onClick={() => void focusOn(board, id, hops - 1)}
      />
      <span className="text-muted whitespace-nowrap">{count(hops, "hop")}</span>
      <IconButton
        label="More hops"
        icon={Plus}
        disabled={hops === MOST_HOPS}
        onClick={() => void focusOn(board, id, hops + 1)}
      />
      <Divider />
      <IconButton label="Leave focus" shortcut="Escape" icon={X} onClick={() => leaveFocus(board)} />
    </div>
  );
}
