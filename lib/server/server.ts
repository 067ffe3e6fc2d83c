import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import path from "node:path";
import type { Logger } from "pino";
import { SOCKET_PATH } from "@/lib/collab/protocol";
import { openAccounts } from "./accounts";
import { createDatabases } from "./databases";
import { createDocuments } from "./live/documents";
import { createLiveEditing } from "./live/live-editing";
import { createSockets } from "./live/sockets";
import { admitVisitor, setSecurityHeaders } from "./page-requests";
import { createRehearser } from "./releases/rehearsals";
import { provideServices } from "./services";
import { StartupError } from "./startup-error";
import { openStorage } from "./storage/storage";

/** How long requests in progress may take to finish once the server is asked to stop. */
const DRAIN_MS = 5000;

/** Answers every request that is not a design's socket. */
export interface Pages {
  handle: (request: IncomingMessage, response: ServerResponse) => Promise<void>;
  close: () => Promise<void>;
}

export interface ServerOptions {
  host: string;
  /** 0 takes any free port. */
  port: number;
  dataDir: string;
  /** The folder that Schemawright is installed in. */
  root: string;
  development: boolean;
  log: Logger;
  openPages: () => Promise<Pages>;
}

export interface RunningServer {
  url: string;
  close: () => Promise<void>;
}

async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new StartupError(
      code === "EADDRINUSE"
        ? `Port ${port} is already in use: choose another with PORT or --port.`
        : `Cannot listen on ${host}, port ${port} (${code}): check HOST and PORT.`,
    );
  }
  const name = host === "0.0.0.0" || host === "::" ? "localhost" : host;
  return `http://${isIPv6(name) ? `[${name}]` : name}:${(server.address() as AddressInfo).port}`;
}

async function drain(server: Server): Promise<void> {
  const deadline = setTimeout(() => server.closeAllConnections(), DRAIN_MS);
  await new Promise((resolve) => server.close(resolve));
  clearTimeout(deadline);
}

/** Serves pages and sockets on one port. It listens only once storage is ready. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { log, development } = options;
  const storage = await openStorage(options.dataDir, path.join(options.root, "prisma", "migrations"));
  try {
    const { db } = storage;
    const accounts = await openAccounts(db);
    const live = createLiveEditing(db, accounts, log);
    const sockets = createSockets(live, log);
    const rehearse = createRehearser(path.join(options.root, "dist", "rehearsal.thread.js"));
    const databases = createDatabases(options.host, process.env, path.join(options.root, "dist", "respell.thread.js"));
    provideServices({ db, accounts, log, rehearse, databases, documents: createDocuments(db, live) });
    const pages = await options.openPages();

    const server = createServer((request, response) => {
      setSecurityHeaders(request, response, development);
      admitVisitor(request, response, accounts)
        .then(() => pages.handle(request, response))
        .catch((error: unknown) => {
          log.error(error, "A request failed");
          if (!response.headersSent) response.writeHead(500, { "Content-Type": "text/plain" });
          response.end("The server could not answer. Its log has the cause.");
        });
    });
    server.on("upgrade", (request, socket, head) => {
      if (request.url === SOCKET_PATH) sockets.accept(request, socket, head);
      // In development Next answers its own hot-reload socket.
      else if (!development) socket.destroy();
    });

    return {
      url: await listen(server, options.host, options.port),
      async close() {
        // A hot-reload socket would hold a development server open.
        await Promise.all([sockets.close(), development ? server.close() : drain(server)]);
        await pages.close();
        await storage.close();
      },
    };
  } catch (error) {
    await storage.close();
    throw error;
  }
}
