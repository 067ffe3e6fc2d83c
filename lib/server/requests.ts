import type { IncomingMessage, ServerResponse } from "node:http";
import { isLoopback } from "./settings";

function isHttps({ headers }: IncomingMessage): boolean {
  return headers["x-forwarded-proto"] === "https";
}

/** Browsers send cookies with a socket that another site opens, or a form on another port, and only `Origin` tells. */
export function isSameOrigin({ headers }: IncomingMessage): boolean {
  const host = URL.parse(headers.origin ?? "")?.host;
  return host !== undefined && (host === headers.host || host === headers["x-forwarded-host"]);
}

/** The server's address as the browser knows it. */
export function originOf(request: IncomingMessage): string {
  return `${isHttps(request) ? "https" : "http"}://${String(request.headers["x-forwarded-host"] ?? request.headers.host)}`;
}

/** Where a request comes from. Anyone can write `X-Forwarded-For`, so only a proxy on this machine is believed. */
export function addressOf({ socket, headers }: IncomingMessage): string {
  const peer = socket.remoteAddress ?? "";
  const forwarded = headers["x-forwarded-for"]?.toString().split(",").at(-1)?.trim();
  return forwarded && isLoopback(peer) ? forwarded : peer;
}

/** Where to go after signing in: a design, or else home. It can never be another site. */
export function localPath(wanted: unknown): string {
  return typeof wanted === "string" && /^\/designs\/\w+(\?[\w=&%.+-]*)?$/.test(wanted) ? wanted : "/";
}

export function setCookies(request: IncomingMessage, response: ServerResponse, cookies: readonly string[]): void {
  for (const cookie of cookies) response.appendHeader("Set-Cookie", isHttps(request) ? `${cookie}; Secure` : cookie);
}

export function redirect(response: ServerResponse, location: string): void {
  response.writeHead(303, { Location: location, "Cache-Control": "no-store" }).end();
}
