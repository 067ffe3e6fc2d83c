import type { ReactNode } from "react";
import { useEditor, usePresence, useTeam } from "@/components/editor/editor-context";
import { onDemand } from "@/components/ui/on-demand";

const PresenceLayer = onDemand(async () => (await import("./presence-layer")).PresenceLayer);
const CommentPins = onDemand(async () => (await import("./comment-pins")).CommentPins);

/** What others add to the canvas. Someone who works alone loads none of it. */
export function CanvasOverlay(): ReactNode {
  const { connection, designStore } = useEditor();
  const hasPeers = usePresence(({ peers }) => peers.size > 0);
  const hasThreads = useTeam(({ threads }) => !!threads?.length);
  // A comparison of versions has a canvas too, with nobody on it.
  if (designStore !== connection.state.getState().designStore) return null;
  return (
    <>
      {hasThreads && <CommentPins />}
      {hasPeers && <PresenceLayer />}
    </>
  );
}
