import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { isIPv6, type AddressInfo } from "node:net";
import path from "node:path";
import type { Logger } from "pino";
import { SOCKET_PATH } from "@/lib/collab/protocol";
import { createDatabases } from "./databases";
import { createJournal } from "./history/journal";
import { createJobs } from "./jobs";
import { openBus, type Bus } from "./live/bus";
import { createDocuments } from "./live/documents";
import { createLiveEditing } from "./live/live-editing";
import { createSockets } from "./live/sockets";
import { logRequest } from "./log";
import { admitVisitor, setSecurityHeaders } from "./page-requests";
import { openAccounts } from "./people/accounts";
import { answerAccountRoute } from "./people/routes";
import { createRehearser } from "./releases/rehearsals";
import { isSameOrigin } from "./requests";
import { provideServices, type Services } from "./services";
import { readSettings, type Environment } from "./settings";
import { StartupError } from "./startup-error";
import { limitGuests } from "./storage/guest-space";
import { openStorage, secretNamed } from "./storage/storage";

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
  /** The variables that hold the other settings. */
  environment: Environment;
  log: Logger;
  openPages: () => Promise<Pages>;
}

export interface RunningServer {
  url: string;
  services: Services;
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
  // Closing ends only the connections that are idle at that moment.
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(sweep);
  clearTimeout(deadline);
}

async function answer(
  shared: Services,
  pages: Pages,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (request.method !== "GET" && request.method !== "HEAD" && !isSameOrigin(request)) {
    response.writeHead(403, { "Content-Type": "text/plain" }).end("Requests from other origins are refused.");
  } else if (
    !(await answerAccountRoute(shared, request, response)) &&
    (await admitVisitor(shared, request, response))
  ) {
    await pages.handle(request, response);
  }
}

/** Serves pages and sockets on one port. It listens only once storage is ready. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { log, development, dataDir, root } = options;
  const settings = readSettings(options.host, options.environment);
  const migrationsFolder = path.join(root, "prisma", "migrations");
  const storage = await openStorage({ dataDir, databaseUrl: settings.databaseUrl, migrationsFolder, log });
  let bus: Bus | undefined;
  try {
    const { db } = storage;
    limitGuests(db, settings.guestBytes);
    const accounts = await openAccounts(storage);
    bus = await openBus(settings.redisUrl, await secretNamed(db, "channel"), log);
    const jobs = createJobs(path.join(root, "dist"), log);
    const parts = { jobs, db, accounts, bus, log, journal: createJournal(db, bus, log) };
    const live = createLiveEditing(parts);
    const sockets = createSockets(live, log);
    const databases = createDatabases(options.host, options.environment, path.join(root, "dist", "respell.thread.js"));
    const rehearse = createRehearser(path.join(root, "dist", "rehearsal.thread.js"), options.environment);
    const shared = { db, accounts, log, settings, jobs, rehearse, databases, documents: createDocuments(parts, live) };
    provideServices(shared);
    const pages = await options.openPages();

    const server = createServer((request, response) => {
      logRequest(log, request, response);
      setSecurityHeaders(request, response, development);
      answer(shared, pages, request, response).catch((error: unknown) => {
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
      services: shared,
      async close() {
        // A hot-reload socket would hold a development server open.
        await Promise.all([sockets.close(), development ? server.close() : drain(server)]);
        await jobs.close();
        await pages.close();
        await parts.journal.settle();
        parts.bus.close();
        await storage.close();
      },
    };
  } catch (error) {
    bus?.close();
    await storage.close();
    throw error;
  }
}
