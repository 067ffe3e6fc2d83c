import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import path from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";

const PREFIX = "/_next/static/chunks/";
const TYPES: Partial<Record<string, string>> = { ".js": "text/javascript", ".css": "text/css" };

/**
 * Serves the build's scripts and styles, which Next would route and compress again for each request.
 * The function says whether it has answered.
 */
export function serveBuiltFiles(
  root: string,
): (request: IncomingMessage, response: ServerResponse) => Promise<boolean> {
  const folder = path.join(root, ".next", "static", "chunks");
  const names = new Set(readdirSync(folder));
  const packed = new Map<string, Buffer>();
  return async ({ method, url = "", headers }, response) => {
    const name = url.startsWith(PREFIX) ? url.slice(PREFIX.length) : "";
    const type = TYPES[path.extname(name)];
    const takesGzip = /\bgzip(,|$)/.test(headers["accept-encoding"] ?? "");
    if (method !== "GET" || !type || !names.has(name) || !takesGzip) return false;
    const body = packed.get(name) ?? (await promisify(gzip)(await readFile(path.join(folder, name))));
    packed.set(name, body);
    response.writeHead(200, {
      "Content-Type": `${type}; charset=utf-8`,
      "Content-Encoding": "gzip",
      "Content-Length": body.length,
      // A file's name changes with its content.
      "Cache-Control": "public, max-age=31536000, immutable",
      Vary: "Accept-Encoding",
    });
    response.end(body);
    return true;
  };
}
