import { HocuspocusProvider, HocuspocusProviderWebsocket, WebSocketStatus } from "@hocuspocus/provider";
import * as Y from "yjs";
import { createStore, type StoreApi } from "zustand/vanilla";
import { createDesignStore, type DesignStore } from "./design-store";
import { ACCESS_DENIED, REVISION_MESSAGE, SOCKET_PATH } from "./protocol";

/** `saved`: the server has stored every edit made here. */
export type SaveStatus = "saved" | "saving" | "offline" | "denied";

export interface ConnectionState {
  /** Absent until the design has arrived. */
  designStore: DesignStore | undefined;
  save: SaveStatus;
  /** Goes up when approvals or releases have changed, or may have while the connection was down. */
  revision: number;
}

export interface DesignConnection {
  state: StoreApi<ConnectionState>;
  /** Waits through an outage. Rejects when access is denied. */
  whenSaved: () => Promise<void>;
  /** Edits that are not saved yet are still sent, for as long as the page lives. */
  close: () => void;
}

/** Where to connect from outside a browser. */
export interface Endpoint {
  origin: string;
  WebSocket: unknown;
}

/**
 * The handshake after a reconnection sends all that the server lacks. Replaying queued messages as well would bring
 * acknowledgements that the provider does not count on, and it would report edits as saved too early.
 */
class UnqueuedSocket extends HocuspocusProviderWebsocket {
  override send(message: unknown): void {
    if (this.webSocket && this.webSocket.readyState === this.webSocket.OPEN) super.send(message);
  }

  /** The base class's reconnection timer outlives `destroy`. */
  override async connect(): Promise<unknown> {
    return this.shouldConnect ? super.connect() : undefined;
  }
}

export function connectDesign(
  designId: string,
  endpoint: Endpoint = { origin: location.origin, WebSocket },
): DesignConnection {
  const state = createStore<ConnectionState>(() => ({ designStore: undefined, save: "saving", revision: 0 }));
  const doc = new Y.Doc();
  const socket = new UnqueuedSocket({
    url: endpoint.origin.replace(/^http/, "ws") + SOCKET_PATH,
    WebSocketPolyfill: endpoint.WebSocket,
    delay: 250,
    minDelay: 250,
    maxDelay: 3000,
  });
  const provider = new HocuspocusProvider({ name: designId, document: doc, websocketProvider: socket });
  let hasUnsavedEdits = false;

  function setSave(save: SaveStatus): void {
    if (save === "saved") hasUnsavedEdits = false;
    if (state.getState().save !== save && state.getState().save !== "denied") state.setState({ save });
  }

  function announceRevision(): void {
    state.setState(({ revision }) => ({ revision: revision + 1 }));
  }

  function disconnect(): void {
    provider.destroy();
    socket.destroy();
  }

  function whenSaved(): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = ({ save }: ConnectionState): void => {
        if (save !== "saved" && save !== "denied") return;
        unsubscribe();
        if (save === "saved") resolve();
        else reject(new Error("You no longer have access to this design."));
      };
      const unsubscribe = state.subscribe(check);
      check(state.getState());
    });
  }

  function onRefusal(reason: string): void {
    if (reason === ACCESS_DENIED) {
      setSave("denied");
      disconnect();
    } else {
      setSave("offline");
      socket.webSocket?.close();
    }
  }

  doc.on("update", (_update: Uint8Array, origin: unknown) => {
    if (origin !== provider) hasUnsavedEdits = true;
  });
  provider.on("synced", () => {
    if (state.getState().designStore) announceRevision();
    else state.setState({ designStore: createDesignStore(doc) });
  });
  provider.on("unsyncedChanges", ({ number }: { number: number }) => {
    if (socket.status === WebSocketStatus.Connected && provider.synced) setSave(number === 0 ? "saved" : "saving");
  });
  provider.on("stateless", ({ payload }: { payload: string }) => {
    if (payload === REVISION_MESSAGE) announceRevision();
  });
  provider.on("authenticationFailed", ({ reason }: { reason: string }) => onRefusal(reason));
  provider.on("close", ({ event }: { event: { reason: string } }) => onRefusal(event.reason));
  provider.attach();

  return {
    state,
    whenSaved,
    close() {
      if (hasUnsavedEdits) void whenSaved().then(disconnect, disconnect);
      else disconnect();
    },
  };
}
