import type { ReactNode } from "react";
import { useDesign } from "@/components/editor/editor-context";
import type { Id } from "@/lib/schema/model";
import { storeColor } from "@/lib/schema/stores";

/** The colour that the store's tables have on the canvas. */
export function StoreDot({ storeId }: { storeId: Id }): ReactNode {
  const color = useDesign((design) => storeColor(design, storeId));
  return <span className="size-2 shrink-0 rounded-full" style={{ background: `var(--color-tint-${color})` }} />;
}
