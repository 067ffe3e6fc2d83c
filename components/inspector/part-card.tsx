import clsx from "clsx";
import { ChevronRight, Trash2 } from "lucide-react";
import { useEffect, useRef, type ReactNode, type RefObject } from "react";
import { useEditor, useView } from "@/components/editor/editor-context";
import { useRemove } from "@/components/editor/remove";
import { IconButton } from "@/components/ui/button";
import { ViewButton } from "@/components/ui/view-button";
import type { Id } from "@/lib/schema/model";

interface OpenPart {
  open: boolean;
  toggle: () => void;
  ref: RefObject<HTMLLIElement | null>;
}

/** One part of a table is open at a time: the one that has the attention, here or on the canvas. */
export function useOpenPart(id: Id): OpenPart {
  const { viewStore } = useEditor();
  const open = useView((view) => view.partId === id);
  const ref = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (open) ref.current?.scrollIntoView({ block: "nearest" });
  }, [open]);
  return { open, ref, toggle: () => viewStore.setState({ partId: open ? undefined : id }) };
}

interface PartCardProps {
  id: Id;
  noun: string;
  summary: string;
  aside?: ReactNode;
  children: ReactNode;
}

/** A unique, check or index: one line that opens into its form. */
export function PartCard({ id, noun, summary, aside, children }: PartCardProps): ReactNode {
  const { open, toggle, ref } = useOpenPart(id);
  const remove = useRemove();
  return (
    <li ref={ref} className={clsx("scroll-mt-14 rounded-lg border", open && "bg-canvas")}>
      <div className="flex items-center gap-1 pr-1">
        <ViewButton
          aria-expanded={open}
          onClick={toggle}
          className="flex h-8 min-w-0 flex-1 items-center gap-1.5 rounded-lg pl-2"
        >
          <ChevronRight className={clsx("text-faint size-3.5 shrink-0 transition-transform", open && "rotate-90")} />
          <span className="truncate font-mono text-xs">{summary}</span>
        </ViewButton>
        {aside}
        <IconButton size="small" label={`Delete ${noun} ${summary}`} icon={Trash2} onClick={() => remove([id])} />
      </div>
      {open && <div className="flex flex-col gap-3 px-3 pt-1 pb-3">{children}</div>}
    </li>
  );
}
