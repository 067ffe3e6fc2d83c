import { Check, CloudOff, LoaderCircle } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { useStore } from "zustand";
import { Badge } from "@/components/ui/badge";
import { useEditor } from "./editor-context";

export function SaveStatus(): ReactNode {
  const save = useStore(useEditor().connection.state, (state) => state.save);
  useEffect(() => {
    if (save === "saved") return;
    const warn = (event: Event): void => event.preventDefault();
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [save]);

  const Icon = save === "saved" ? Check : LoaderCircle;
  return (
    <span
      role="status"
      aria-label="Save status"
      className="text-faint flex min-w-16 shrink-0 items-center gap-1 text-xs"
    >
      {save === "saved" || save === "saving" ? (
        <>
          <Icon className="size-3" />
          {save === "saved" ? "Saved" : "Saving"}
        </>
      ) : (
        <Badge tone="warning">
          <CloudOff className="size-3" />
          Offline: keep this tab open
        </Badge>
      )}
    </span>
  );
}
