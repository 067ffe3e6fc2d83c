import { Presentation } from "lucide-react";
import type { ReactNode } from "react";
import { useShallow } from "zustand/shallow";
import { useEditor, useMay, usePresence } from "@/components/editor/editor-context";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { Avatar } from "./avatar";

const MOST_AVATARS = 3;

/** Who else has the design open, and following them. */
export function PeerMenu(): ReactNode {
  const { connection, viewStore } = useEditor();
  const { presence } = connection;
  const mayLead = useMay("review");
  // Only who they are, so that it does not render again as they move.
  usePresence(useShallow(({ peers }) => [...peers.values()].flatMap(({ id, name }) => [id, name])));
  const followingId = usePresence((state) => state.followingId);
  const peers = [...presence.store.getState().peers.values()];
  const people = [...new Map(peers.map((peer) => [peer.userId, peer])).values()];
  const follow = (id: string | undefined): void => {
    viewStore.setState({ release: undefined });
    presence.store.setState({ followingId: id });
  };
  const lead = (): void => {
    follow(undefined);
    presence.summon();
  };
  const trigger = (
    <button
      type="button"
      aria-label={`Also here: ${people.map(({ name }) => name).join(", ")}`}
      title="Also here"
      className="hover:bg-subtle flex h-8 items-center -space-x-1 rounded-md px-1.5 max-sm:hidden"
    >
      {people.slice(0, MOST_AVATARS).map(({ userId, name }) => (
        <Avatar key={userId} userId={userId} name={name} className="ring-surface ring-2" />
      ))}
      {people.length > MOST_AVATARS && (
        <span className="text-muted pl-2 text-xs font-medium">+{people.length - MOST_AVATARS}</span>
      )}
    </button>
  );
  return (
    <Menu trigger={trigger}>
      {peers.map(({ id, userId, name }) => (
        <MenuItem
          key={id}
          hint={id === followingId ? "Stop following" : "Follow"}
          onSelect={() => follow(id === followingId ? undefined : id)}
        >
          <span className="flex items-center gap-2 py-1">
            <Avatar userId={userId} name={name} />
            <span className="max-w-48 truncate">{name}</span>
          </span>
        </MenuItem>
      ))}
      {mayLead && (
        <>
          <MenuSeparator />
          <MenuItem icon={Presentation} onSelect={lead}>
            Have everyone follow me
          </MenuItem>
        </>
      )}
    </Menu>
  );
}
