import { once } from "node:events";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { SOCKET_PATH } from "@/lib/collab/protocol";
import { services } from "./services";
import { readSettings } from "./settings";
import { startPagelessServer } from "./testing/pageless-server";
import { temporaryFolder, visit } from "./testing/visitor";

async function start(folder = temporaryFolder()) {
  const server = await startPagelessServer(folder);
  onTestFinished(server.close);
  return server;
}

it("makes a visitor a guest on their first request, and knows them on the next", async () => {
  const { url } = await start();
  const [first, second] = [await visit(url), await visit(url)];
  expect(new Set([first.userId, second.userId, ""]).size).toBe(3);
  expect(await (await fetch(url, { headers: { cookie: first.cookie } })).text()).toBe(first.userId);
  expect((await fetch(`${url}/api/health`)).headers.getSetCookie()).toEqual([]);
});

it("replaces a cookie that it does not know", async () => {
  const { url } = await start();
  const { cookie, userId } = await visit(url);
  const response = await fetch(url, { headers: { cookie: `${cookie.split("=")[0]}=stale` } });
  expect(["", userId]).not.toContain(await response.text());
});

it("renews a returning guest's cookie", async () => {
  const { url } = await start();
  const { cookie } = await visit(url);
  await services().db.session.updateMany({ data: { expiresAt: new Date(Date.now() + 3_600_000) } });
  const response = await fetch(url, { headers: { cookie, "x-forwarded-proto": "https" } });
  expect(response.headers.get("set-cookie")).toBe(
    `${cookie}; Max-Age=34560000; Path=/; HttpOnly; SameSite=Lax; Secure`,
  );
});

it.each([undefined, "null", "http://127.0.0.1:1"])("refuses a socket and a post whose origin is %s", async (origin) => {
  const { url } = await start();
  const { cookie } = await visit(url);
  const [error] = await once(new WebSocket(url + SOCKET_PATH, { origin, headers: { cookie } }), "error");
  expect(error.message).toContain("403");
  for (const route of ["/", "/api/account/sign-in"]) {
    const response = await fetch(url + route, { method: "POST", headers: { cookie, ...(origin && { origin }) } });
    expect(response.status).toBe(403);
  }
});

it("says why it cannot start", async () => {
  const folder = temporaryFolder();
  const port = Number(new URL((await start(folder)).url).port);
  await expect(startPagelessServer(folder)).rejects.toThrow("Another Schemawright is using");
  await expect(startPagelessServer(temporaryFolder(), port)).rejects.toThrow(`Port ${port} is already in use`);
  await expect(startPagelessServer(path.join(folder, "schemawright.db", "data"))).rejects.toThrow("Cannot write to");
  const damaged = temporaryFolder();
  writeFileSync(path.join(damaged, "schemawright.db"), "not a database");
  await expect(startPagelessServer(damaged)).rejects.toThrow("Cannot open");
});

it("sets a Content-Security-Policy, and has a secret of its own", async () => {
  const servers = [await start(), await start()];
  const response = await fetch(servers[0].url);
  expect(response.headers.get("content-security-policy")).toMatch(/default-src 'self'.*frame-ancestors 'none'/);
  const [first, second] = await Promise.all(
    servers.map(({ services }) => services.db.secret.findUniqueOrThrow({ where: { name: "sessions" } })),
  );
  expect(first.value).not.toBe(second.value);
});

it.each([
  ["127.0.0.1", true],
  ["localhost", true],
  ["::1", true],
  ["0.0.0.0", false],
  ["::", false],
  ["192.0.2.1", false],
  ["127.example.com", false],
])("on %s has sign-up and guests open by default: %s", (host, open) => {
  expect(readSettings(host, {})).toMatchObject({ signUpOpen: open, guestsOpen: open });
  expect(readSettings(host, { SCHEMAWRIGHT_SIGN_UP: "open", SCHEMAWRIGHT_GUESTS: "closed" })).toMatchObject({
    signUpOpen: true,
    guestsOpen: false,
  });
});

it.each([
  [{ SCHEMAWRIGHT_GUESTS: "no" }, '"open" or "closed"'],
  [{ REDIS_URL: "redis://localhost" }, "set DATABASE_URL too"],
  [{ DATABASE_URL: "file:dev.db" }, "must start with postgresql://"],
  [{ SCHEMAWRIGHT_OIDC_CLIENT_ID: "app" }, "SCHEMAWRIGHT_OIDC_ISSUER and SCHEMAWRIGHT_OIDC_CLIENT_SECRET"],
])("does not start with %o", async (environment, cause) => {
  await expect(startPagelessServer(temporaryFolder(), 0, environment)).rejects.toThrow(cause);
});
