import { pino } from "pino";
import { startServer, type RunningServer } from "../server";
import { services } from "../services";

/** The real server without Next, which would need a build. Every page is the id of the user who asked for it. */
export function startPagelessServer(dataDir: string, port = 0): Promise<RunningServer> {
  return startServer({
    host: "127.0.0.1",
    port,
    dataDir,
    root: process.cwd(),
    development: false,
    log: pino({ level: "silent" }),
    openPages: async () => ({
      async handle(request, response) {
        response.end((await services().accounts.userOf(request.headers.cookie))?.id);
      },
      async close() {},
    }),
  });
}
