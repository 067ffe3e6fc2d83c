import { WebSocket } from "ws";
import type { Endpoint } from "@/lib/collab/connection";

/** Connects as a browser that holds this cookie would. */
export function endpointFor(origin: string, cookie: string): Endpoint {
  class BrowserSocket extends WebSocket {
    constructor(url: string) {
      super(url, { origin, headers: { cookie } });
      // A browser's socket does not throw when it is closed while connecting.
      this.on("error", () => {});
    }
  }
  return { origin, WebSocket: BrowserSocket };
}
