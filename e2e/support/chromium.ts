import { existsSync } from "node:fs";
import path from "node:path";
import { chromium } from "@playwright/test";

/** Nothing is downloaded: the last resort is a build for Linux that ships inside an npm package. */
export async function findChromium(): Promise<string> {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const onPath = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, "chromium"));
  const installed = [...onPath, chromium.executablePath()].find((file) => existsSync(file));
  if (installed) return installed;
  if (process.platform !== "linux") throw new Error("No Chromium was found. Set CHROMIUM_PATH to Chrome or Chromium.");

  // The package unpacks the system libraries and fonts that a bare machine lacks only if it believes it is on Lambda.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  const { default: packaged } = await import("@sparticuz/chromium");
  return packaged.executablePath();
}
