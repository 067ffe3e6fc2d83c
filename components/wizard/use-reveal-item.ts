import { useEditor } from "@/components/editor/editor-context";
import type { Item } from "@/lib/review/items";

/** Brings a reviewed item into view on the canvas, through its table if it is part of one. */
export function useRevealItem(): (item: Pick<Item, "id" | "ownerId">) => void {
  const { viewStore } = useEditor();
  return ({ id, ownerId }) => viewStore.getState().reveal(ownerId ?? id, ownerId && id);
}
