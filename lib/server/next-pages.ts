import { existsSync } from "node:fs";
import path from "node:path";
import type { Pages } from "./server";
import { StartupError } from "./startup-error";

export async function openNextPages(root: string, development: boolean): Promise<Pages> {
  if (!development && !existsSync(path.join(root, ".next", "BUILD_ID"))) {
    throw new StartupError(`The app is not built yet: run "npm run build" in ${root}.`);
  }
  // Next and React read these as they load.
  Object.assign(process.env, { NODE_ENV: development ? "development" : "production", NEXT_TELEMETRY_DISABLED: "1" });
  const { default: next } = await import("next");
  const app = next({ dir: root, dev: development });
  await app.prepare();
  return { handle: app.getRequestHandler(), close: () => app.close() };
}
