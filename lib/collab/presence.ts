import { createStore, type StoreApi } from "zustand/vanilla";
import { HEARTBEAT_MS, MOST_SHARED_SELECTION, type Peer, type ServerMessage, type Whereabouts } from "./protocol";

const SEND_MS = 50;

export interface PresenceState {
  /** The design's other open tabs, by id. */
  peers: ReadonlyMap<string, Peer>;
  /** The peer whose view this tab takes over. */
  followingId?: string;
}

export interface Presence {
  store: StoreApi<PresenceState>;
  /** Tells the others, at most twenty times a second. */
  share: (change: Whereabouts) => void;
  /** Has everyone who is here follow this tab, until each of them moves away. */
  summon: () => void;
}

interface PresenceFeed extends Presence {
  receive: (message: Exclude<ServerMessage, { kind: "revision" }>) => void;
  /** The connection is down. */
  clear: () => void;
}

export function createPresence(send: (payload: string) => void): PresenceFeed {
  const store = createStore<PresenceState>(() => ({ peers: new Map() }));
  const heardAt = new Map<string, number>();
  let mine: Whereabouts = {};
  let myId: string | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function share(change: Whereabouts): void {
    mine = { ...mine, ...change };
    if (timer !== undefined || myId === undefined) return;
    timer = setTimeout(() => {
      timer = undefined;
      send(JSON.stringify({ ...mine, selection: mine.selection?.slice(0, MOST_SHARED_SELECTION) }));
    }, SEND_MS);
  }

  return {
    store,
    share,
    summon: () => share({ summons: (mine.summons ?? 0) + 1 }),
    receive(message) {
      if (message.kind === "welcome") {
        myId = message.peerId;
        mine = { ...mine, summons: undefined };
        return share({});
      }
      const now = Date.now();
      const known = store.getState().peers;
      let { followingId } = store.getState();
      const peers = new Map(known);
      for (const peer of message.peers) {
        if (peer.id === myId) continue;
        const earlier = known.get(peer.id);
        if (earlier && (peer.summons ?? 0) > (earlier.summons ?? 0)) followingId = peer.id;
        peers.set(peer.id, peer);
        heardAt.set(peer.id, now);
      }
      for (const [id, time] of heardAt) {
        if (now - time < 3 * HEARTBEAT_MS && !message.gone.includes(id)) continue;
        peers.delete(id);
        heardAt.delete(id);
      }
      if (peers.size + known.size === 0) return;
      store.setState({ peers, followingId: peers.has(followingId ?? "") ? followingId : undefined });
    },
    clear() {
      clearTimeout(timer);
      timer = myId = undefined;
      heardAt.clear();
      store.setState({ peers: new Map(), followingId: undefined });
    },
  };
}
