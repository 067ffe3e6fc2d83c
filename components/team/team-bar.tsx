import { Users } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useCommands } from "@/components/editor/commands";
import { usePresence, useTeam } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { onDemand } from "@/components/ui/on-demand";
import { AccountMenu } from "./account-menu";

const PeerMenu = onDemand(async () => (await import("./peer-menu")).PeerMenu);
const ShareDialog = onDemand(async () => (await import("./share-dialog")).ShareDialog);

export function Peers(): ReactNode {
  return usePresence(({ peers }) => peers.size > 0) && <PeerMenu />;
}

/** The end of the editor's header: sharing, and who I am. */
export function TeamBar(): ReactNode {
  const team = useTeam((state) => state.team);
  const [sharing, setSharing] = useState(false);
  // Someone who came by a read-only link is not shown the members.
  const shareable = team?.members.length !== 0;
  useCommands(shareable ? [{ id: "share", label: "Share this design", icon: Users, run: () => setSharing(true) }] : []);
  return (
    <>
      {shareable && (
        <Button look="primary" icon={Users} className="ml-1.5" onClick={() => setSharing(true)}>
          <span className="max-sm:sr-only">Share</span>
        </Button>
      )}
      <span className="ml-2 flex size-7 shrink-0 max-sm:hidden">{team && <AccountMenu user={team.me} />}</span>
      {sharing && team && <ShareDialog team={team} onClose={() => setSharing(false)} />}
    </>
  );
}
