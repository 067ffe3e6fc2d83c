import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { SOCKET_PATH } from "@/lib/collab/protocol";
import { addTable } from "@/lib/schema/edits/tables";
import { shop } from "@/lib/schema/testing/shop";
import { services } from "./services";
import { startPagelessServer } from "./testing/pageless-server";
import { spawnServer } from "./testing/server-process";
import { openAs, temporaryFolder, visit } from "./testing/visitor";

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

it.each([undefined, "null", "http://127.0.0.1:1"])("refuses a socket whose origin is %s", async (origin) => {
  const { url } = await start();
  const { cookie } = await visit(url);
  const [error] = await once(new WebSocket(url + SOCKET_PATH, { origin, headers: { cookie } }), "error");
  expect(error.message).toContain("403");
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

it("loses no acknowledged edit to SIGKILL, and catches up on the rest", async () => {
  // Inside the project, where the bundle can find its packages.
  const bundles = mkdtempSync(path.join("node_modules", ".server-"));
  onTestFinished(() => rmSync(bundles, { recursive: true }));
  const script = path.join(bundles, "server.mjs");
  const contents = `import { startPagelessServer } from "./pageless-server";
    const { url } = await startPagelessServer(process.env.SCHEMAWRIGHT_DATA_DIR, Number(process.env.PORT));
    console.log("ready at", url);`;
  const stdin = { contents, resolveDir: path.join(import.meta.dirname, "testing") };
  await build({ stdin, outfile: script, bundle: true, platform: "node", format: "esm", packages: "external" });

  const folder = temporaryFolder();
  const first = await startPagelessServer(folder);
  const owner = await visit(first.url);
  const id = await services().documents.create(owner.userId, shop());
  await first.close();

  const port = Number(new URL(first.url).port);
  let server = await spawnServer(script, folder, port);
  onTestFinished(async () => void (await server.kill()));
  const editor = await openAs(owner, id);
  editor.apply(addTable("acknowledged"));
  await editor.whenSaved();
  await server.kill("SIGKILL");
  await editor.becomes("offline");
  const acknowledged = editor.design();
  for (const table of ["a", "b", "c"]) editor.apply(addTable(table));
  expect(editor.save()).toBe("offline");

  // On another port, so that the editor cannot send its copy again.
  const storedDesign = async () => {
    const reader = await startPagelessServer(folder);
    return services().documents.read(id).finally(reader.close);
  };
  expect(await storedDesign()).toEqual({ ok: true, value: acknowledged });

  server = await spawnServer(script, folder, port);
  await editor.whenSaved();
  await server.kill("SIGKILL");
  expect(await storedDesign()).toEqual({ ok: true, value: editor.design() });
});
