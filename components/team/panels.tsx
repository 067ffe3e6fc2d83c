import type { ReactNode } from "react";
import { useMay, useTeam } from "@/components/editor/editor-context";
import { Badge } from "@/components/ui/badge";
import { onDemand } from "@/components/ui/on-demand";

export const CommentsPanel = onDemand(async () => (await import("./comments-panel")).CommentsPanel);
export const HistoryPanel = onDemand(async () => (await import("./history-panel")).HistoryPanel);

export function OpenThreadCount(): ReactNode {
  const open = useTeam(({ threads }) => threads?.filter(({ resolvedBy }) => resolvedBy === null).length);
  return !!open && <Badge tone="accent">{open}</Badge>;
}

/** Disables every field and button inside it for someone who may not edit. */
export function ForEditors({ children }: { children: ReactNode }): ReactNode {
  return (
    <fieldset
      disabled={!useMay("edit")}
      role="none"
      className="contents disabled:[&_:is(input,select,textarea)]:opacity-100"
    >
      {children}
    </fieldset>
  );
}
