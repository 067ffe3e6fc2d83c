import type { Id, Point } from "@/lib/schema/model";

export const SOCKET_PATH = "/api/live";

/** Why the server ends a connection. After any other reason the client just connects again. */
export const REFUSALS = {
  /** They may not open the design. */
  denied: "access-denied",
  /** Their edits would damage the design, so sending them again is of no use. */
  invalid: "invalid-update",
  /** Storage failed. Their edits are sent again until it works. */
  failed: "failed",
  /** The design is a guest's, and guests have no room left. Their edits are sent again until there is. */
  full: "no-room",
} as const;

export const MOST_SHARED_SELECTION = 50;

/** Where someone is in a design, in the diagram's units. */
export interface Whereabouts {
  cursor?: Point;
  selection?: readonly Id[];
  /** The middle of what they see. */
  view?: Point & { zoom: number };
  /** Goes up each time that they ask everyone to follow them. */
  summons?: number;
}

/** One open tab. The server says who it is, so nobody can appear under another's name. */
export interface Peer extends Whereabouts {
  id: string;
  userId: string;
  name: string;
}

/** What the server tells a client besides the document's updates, as JSON. */
export type ServerMessage =
  /** Approvals, releases, comments, versions or members have changed. */
  { kind: "revision" } | { kind: "welcome"; peerId: string } | { kind: "presence"; peers: Peer[]; gone: string[] };

/** The server repeats who is here this often, and a client forgets a peer after three rounds without them. */
export const HEARTBEAT_MS = 10_000;
