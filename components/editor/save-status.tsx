import { Check, CircleAlert, CloudOff, Eye, LoaderCircle } from "lucide-react";
import { useEffect, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import { Badge } from "@/components/ui/badge";
import { onDemand } from "@/components/ui/on-demand";
import { useEditor, useMay } from "./editor-context";

const RefusedEdits = onDemand(async () => (await import("@/components/team/refused-edits")).RefusedEdits);

const DELAYS = {
  offline: [CloudOff, "Offline", "The server does not answer."],
  failed: [CircleAlert, "Not saved: retrying", "The server's storage has failed."],
  full: [CircleAlert, "Not saved: no room", "Guests have no room left. The design's owner can create an account."],
} as const;

function Refused(): ReactNode {
  const [explained, setExplained] = useState(true);
  return (
    <>
      <button type="button" className="flex rounded-md" onClick={() => setExplained(true)}>
        <Badge tone="danger">
          <CircleAlert className="size-3" />
          Not saved
        </Badge>
      </button>
      {explained && <RefusedEdits onClose={() => setExplained(false)} />}
    </>
  );
}

function Status(): ReactNode {
  const { state } = useEditor().connection;
  const save = useStore(state, (current) => current.save);
  const mayEdit = useMay("edit");
  if (save === "refused") return <Refused />;
  if (save === "offline" || save === "failed" || save === "full") {
    const [Icon, label, cause] = DELAYS[save];
    return (
      <span
        className="flex"
        title={mayEdit ? `${cause} Your edits wait in this browser, and are sent as soon as it can take them.` : cause}
      >
        <Badge tone={save === "offline" ? "warning" : "danger"}>
          <Icon className="size-3" />
          {label}
        </Badge>
      </span>
    );
  }
  const busyLabel = save === "connecting" ? "Connecting" : "Saving";
  const [Icon, label] = !mayEdit ? [Eye, "Read-only"] : save === "saved" ? [Check, "Saved"] : [LoaderCircle, busyLabel];
  return (
    <>
      <Icon className="size-3" />
      {label}
    </>
  );
}

export function SaveStatus(): ReactNode {
  const { state } = useEditor().connection;
  useEffect(() => {
    const warn = (event: Event): void => {
      if (!state.getState().kept) event.preventDefault();
    };
    window.addEventListener("beforeunload", warn);
    return () => window.removeEventListener("beforeunload", warn);
  }, [state]);
  return (
    <span
      role="status"
      aria-label="Save status"
      className="text-faint flex min-w-16 shrink-0 items-center gap-1 text-xs"
    >
      <Status />
    </span>
  );
}
