import { randomBytes } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Accounts } from "./accounts";

/** Next's own files, routes, and whatever has a file extension. */
const NOT_A_PAGE = /^\/(_next\/|__next|api\/)|^[^?]*\.\w+(\?|$)/;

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

/** Gives whoever asks for a page a session, on this very request, so that pages always have a user. */
export async function admitVisitor(
  request: IncomingMessage,
  response: ServerResponse,
  accounts: Accounts,
): Promise<void> {
  if (request.method !== "GET" || NOT_A_PAGE.test(request.url ?? "")) return;
  const cookies = await accounts.admit(request.headers.cookie);
  if (cookies.length === 0) return;

  const secure = request.headers["x-forwarded-proto"] === "https" ? "; Secure" : "";
  response.setHeader(
    "Set-Cookie",
    cookies.map((cookie) => cookie + secure),
  );
  const pairs = [...(request.headers.cookie?.split(/; */) ?? []), ...cookies.map((cookie) => cookie.split(";")[0])];
  request.headers.cookie = [...new Map(pairs.map((pair) => [pair?.split("=")[0], pair])).values()].join("; ");
}
