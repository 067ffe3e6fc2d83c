import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { redirect, setCookies } from "./requests";
import type { Services } from "./services";
import { takeGuestRoom } from "./storage/guest-space";

/** Next's own files, routes, and whatever has a file extension. */
const NOT_A_PAGE = /^\/(_next\/|__next|api\/)|^[^?]*\.\w+(\?|$)/;

/** The pages by which someone with no session gets one. */
const ENTRANCE = /^\/(sign-in|sign-up|join\/[^/?]+)(\?|$)/;

export function setSecurityHeaders(request: IncomingMessage, response: ServerResponse, development: boolean): void {
  const nonce = randomBytes(16).toString("base64");
  const policy = [
    "default-src 'self'",
    `script-src 'self' 'nonce-${nonce}' 'wasm-unsafe-eval'${development ? " 'unsafe-eval'" : ""}`,
    // The canvas and the code editor position what they draw with inline styles.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "font-src 'self' data:",
    "worker-src 'self' blob:",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'self'",
    "frame-ancestors 'none'",
  ].join("; ");
  // Next takes the nonce for its own scripts from the request's header.
  request.headers["content-security-policy"] = policy;
  response.setHeader("Content-Security-Policy", policy);
  response.setHeader("X-Content-Type-Options", "nosniff");
  response.setHeader("Referrer-Policy", "same-origin");
}

/**
 * Gives whoever asks for a page a session, on this very request, or where guests are closed or have no room sends them to sign in.
 * Says whether the page is still to be served.
 */
export async function admitVisitor(
  { accounts, db, settings }: Services,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  const { method, url = "/" } = request;
  if (method !== "GET" || NOT_A_PAGE.test(url) || ENTRANCE.test(url)) return true;
  const session =
    (await accounts.renew(request.headers.cookie)) ??
    (settings.guestsOpen && !(await takeGuestRoom(db, {})) && (await accounts.newGuest()));
  if (!session) {
    redirect(response, url === "/" ? "/sign-in" : `/sign-in?next=${encodeURIComponent(url)}`);
    return false;
  }
  const { cookies } = session;
  setCookies(request, response, cookies);
  const pairs = [...(request.headers.cookie?.split(/; */) ?? []), ...cookies.map((cookie) => cookie.split(";")[0])];
  request.headers.cookie = [...new Map(pairs.map((pair) => [pair?.split("=")[0], pair])).values()].join("; ");
  return true;
}
