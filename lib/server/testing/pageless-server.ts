import { pino } from "pino";
import { startServer, type RunningServer, type ServerOptions } from "../server";

/** The real server without Next, which would need a build. Every page is the id of the user who asked for it. */
export async function startPagelessServer(
  dataDir: string,
  port = 0,
  environment: ServerOptions["environment"] = {},
): Promise<RunningServer> {
  const server: RunningServer = await startServer({
    host: "127.0.0.1",
    port,
    dataDir,
    root: process.cwd(),
    development: false,
    environment,
    log: pino({ level: "silent" }),
    openPages: async () => ({
      async handle(request, response) {
        response.end((await server.services.accounts.userOf(request.headers.cookie))?.id);
      },
      async close() {},
    }),
  });
  return server;
}
