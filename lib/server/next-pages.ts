import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { serveBuiltFiles } from "./built-files";
import type { Pages } from "./server";
import { StartupError } from "./startup-error";

/**
 * The settings that the app was built with, handed over as Next's own standalone server does it. Next would otherwise
 * load its compiler at every start, only to read next.config.ts.
 */
function adoptBuiltSettings(root: string): void {
  const built = readFileSync(path.join(root, ".next", "required-server-files.json"), "utf8");
  const { config } = JSON.parse(built) as { config: unknown };
  process.env.__NEXT_PRIVATE_STANDALONE_CONFIG = JSON.stringify(config);
}

export async function openNextPages(root: string, development: boolean): Promise<Pages> {
  if (!development && !existsSync(path.join(root, ".next", "BUILD_ID"))) {
    throw new StartupError(`The app is not built yet: run "npm run build" in ${root}.`);
  }
  // Next and React read these as they load.
  Object.assign(process.env, { NODE_ENV: development ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  if (!development) adoptBuiltSettings(root);
  const { default: next } = await import("next");
  const app = next({ dir: root, dev: development });
  await app.prepare();
  const byNext = app.getRequestHandler();
  const builtFile = development ? undefined : serveBuiltFiles(root);
  return {
    async handle(request, response) {
      if (!(await builtFile?.(request, response))) await byNext(request, response);
    },
    close: () => app.close(),
  };
}
