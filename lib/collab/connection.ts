import { HocuspocusProvider, HocuspocusProviderWebsocket, WebSocketStatus } from "@hocuspocus/provider";
import * as Y from "yjs";
import { createStore, type StoreApi } from "zustand/vanilla";
import { createDesignStore, type DesignStore } from "./design-store";
import { browserOutbox, type Outbox } from "./outbox";
import { createPresence, type Presence } from "./presence";
import { REFUSALS, SOCKET_PATH, type ServerMessage } from "./protocol";
import { trackUnsavedEdits } from "./unsaved-edits";

/**
 * `saved`: the server has stored every edit made here. `failed`, `full`: it could not, and they are being sent again.
 * `refused`: it will never take them. That, and `denied`, end the connection.
 */
export type SaveStatus = "connecting" | "saved" | "saving" | "offline" | "failed" | "full" | "refused" | "denied";

const ENDINGS: Partial<Record<SaveStatus, string>> = {
  refused: "The server refused the edits made here.",
  denied: "You no longer have access to this design.",
};

export interface ConnectionState {
  /** Absent until the design has arrived. */
  designStore: DesignStore | undefined;
  save: SaveStatus;
  /** Whether every unsaved edit is in the browser's storage, and so would survive a reload. */
  kept: boolean;
  /** Goes up when approvals, releases, comments or members have changed, or may have while the connection was down. */
  revision: number;
}

export interface DesignConnection {
  state: StoreApi<ConnectionState>;
  presence: Presence;
  /** Waits through an outage. Rejects when the connection has ended for good. */
  whenSaved: () => Promise<void>;
  /** Gives up the unsaved edits, so that the next page does not send them again. */
  discard: () => Promise<void>;
  /** Edits that are not saved yet are still sent, for as long as the page lives. */
  close: () => void;
}

/** What a browser provides, for connecting from outside one. */
export interface Endpoint {
  origin: string;
  WebSocket: unknown;
  outbox?: Outbox;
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

/** With `stored`, a copy that its user may edit, the design opens before the socket does. */
export function connectDesign(
  designId: string,
  endpoint: Endpoint = { origin: location.origin, WebSocket, outbox: browserOutbox(designId) },
  stored?: Y.Doc,
): DesignConnection {
  const state = createStore<ConnectionState>(() => ({
    designStore: undefined,
    save: "connecting",
    kept: true,
    revision: 0,
  }));
  const doc = stored ?? new Y.Doc();
  const socket = new UnqueuedSocket({
    url: endpoint.origin.replace(/^http/, "ws") + SOCKET_PATH,
    WebSocketPolyfill: endpoint.WebSocket,
    delay: 250,
    minDelay: 250,
    maxDelay: 3000,
  });
  // Yjs's awareness is not used: every client echoes each change of it, and may claim any name in it.
  const provider = new HocuspocusProvider({
    name: designId,
    document: doc,
    websocketProvider: socket,
    awareness: null,
  });
  const presence = createPresence((payload) => provider.sendStateless(payload));
  const unsaved = trackUnsavedEdits(doc, endpoint.outbox, (kept) => {
    if (kept !== state.getState().kept) state.setState({ kept });
  });
  let hasSynced = false;

  const isReadOnly = (): boolean => provider.authorizedScope === "readonly";

  function setSave(save: SaveStatus): void {
    const current = state.getState().save;
    if (ENDINGS[current]) return;
    if (save === "saved") void unsaved.forget();
    // Each new try passes through these two, and none has worked yet.
    if ((current === "failed" || current === "full") && (save === "saving" || save === "offline")) return;
    if (save !== current) state.setState({ save });
  }

  function showProgress(): void {
    if (socket.status !== WebSocketStatus.Connected || !provider.synced || !state.getState().designStore) return;
    setSave(provider.hasUnsyncedChanges ? "saving" : "saved");
  }

  function announceRevision(): void {
    state.setState(({ revision }) => ({ revision: revision + 1 }));
  }

  function disconnect(): void {
    presence.clear();
    provider.destroy();
    socket.destroy();
  }

  function end(save: "refused" | "denied"): void {
    state.getState().designStore?.setState({ readOnly: true });
    setSave(save);
    disconnect();
  }

  function whenSaved(): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = ({ save }: ConnectionState): void => {
        if (save !== "saved" && !ENDINGS[save]) return;
        unsubscribe();
        if (save === "saved") resolve();
        else reject(new Error(ENDINGS[save]));
      };
      const unsubscribe = state.subscribe(check);
      check(state.getState());
    });
  }

  function onRefusal(reason: string): void {
    if (reason === REFUSALS.denied) return end("denied");
    if (reason === REFUSALS.invalid) return end("refused");
    if (reason === REFUSALS.full) setSave("full");
    else setSave(reason === REFUSALS.failed && unsaved.any() ? "failed" : "offline");
    presence.clear();
    socket.webSocket?.close();
  }

  async function open(): Promise<void> {
    if (!isReadOnly()) await unsaved.recover();
    state.setState({ designStore: createDesignStore(doc, isReadOnly()) });
    showProgress();
  }

  doc.on("update", (update: Uint8Array, origin: unknown) => {
    if (origin !== provider) unsaved.add(update);
  });
  provider.on("authenticated", () => {
    if (isReadOnly() && unsaved.any()) end("refused");
    else state.getState().designStore?.setState({ readOnly: isReadOnly() });
  });
  provider.on("synced", () => {
    if (hasSynced) announceRevision();
    else if (!stored) void open();
    hasSynced = true;
  });
  provider.on("unsyncedChanges", showProgress);
  provider.on("stateless", ({ payload }: { payload: string }) => {
    const message = JSON.parse(payload) as ServerMessage;
    if (message.kind === "revision") announceRevision();
    else presence.receive(message);
  });
  provider.on("authenticationFailed", ({ reason }: { reason: string }) => onRefusal(reason));
  provider.on("close", ({ event }: { event: { reason: string } }) => onRefusal(event.reason));
  provider.attach();
  if (stored) void open();

  return {
    state,
    presence,
    whenSaved,
    discard: unsaved.forget,
    close() {
      if (unsaved.any()) void whenSaved().then(disconnect, disconnect);
      else disconnect();
    },
  };
}
