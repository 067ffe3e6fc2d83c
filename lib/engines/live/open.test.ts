import { once } from "node:events";
import { createServer, type AddressInfo } from "node:net";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { parseAddress } from "./address";
import { allowedHosts, type Resolver } from "./allowed-hosts";
import { readDatabase } from "./read";
import { refusalIn } from "./testing/outcomes";

/** Counts its visitors, and hangs up on them unless it is to keep silent. */
async function listener(host: string, port = 0, isSilent = false) {
  const state = { port, visits: 0, open: 0 };
  const server = createServer((socket) => {
    state.visits++;
    state.open++;
    socket
      .on("error", () => undefined)
      .on("close", () => state.open--)
      .resume();
    if (!isSilent) socket.destroy();
  });
  await once(server.listen(port, host), "listening");
  onTestFinished(() => void server.close());
  state.port = (server.address() as AddressInfo).port;
  return state;
}

const answering = (...addresses: string[]) => vi.fn<Resolver>(async () => addresses);

describe("a URL", () => {
  it.each([
    ["postgres://ann:p%40ss@[::1]/shop", { engine: "postgresql", host: "::1", port: 5432, password: "p@ss" }],
    ["postgresql+psycopg://ann@DB:6432/shop?sslmode=require", { host: "db", port: 6432, tls: "require" }],
    ["postgresql://ann@/shop?host=/run/pg&schema=app", { socket: "/run/pg", user: "ann", schema: "app" }],
    ["jdbc:mariadb://db/shop?user=ann&password=a%26b", { engine: "mysql", port: 3306, password: "a&b" }],
    ["mysql://ann@db/shop?ssl-mode=VERIFY_IDENTITY", { tls: "verify-full" }],
    ["file:./dev.db?connection_limit=1", { engine: "sqlite", file: "./dev.db" }],
    ["sqlite:///var/my%20shop.db", { file: "/var/my shop.db" }],
  ])("is read: %s", (url, address) => expect(parseAddress(url)).toMatchObject(address));

  it.each([
    "postgres://ann:s3cret/x@db/shop",
    "postgres://ann:12/s3cret@db/shop",
    "postgres://ann:12#s3cret@db/shop",
    "postgres://ann:s3cret%@db/shop",
    "postgres://ann:s3cret@db",
    "mongodb://ann:s3cret@db/shop",
    "host=db password=s3cret",
  ])("is refused without its password: %s", (url) => {
    expect(() => parseAddress(url)).toThrow(/^(?!.*s3cret).*URL/);
  });
});

describe("the operator's list", () => {
  it.each([
    [undefined, "127.0.0.1", "127.0.0.9", true],
    [undefined, "localhost", "::1", true],
    [undefined, "::1", "::ffff:127.0.0.1", true],
    [undefined, "127.0.0.1", "192.0.2.1", false],
    [undefined, "127.0.0.1", "0.0.0.0", false],
    [undefined, "0.0.0.0", "127.0.0.1", false],
    ["none", "127.0.0.1", "127.0.0.1", false],
    ["192.0.2.0/24", "127.0.0.1", "127.0.0.1", false],
    ["other.test, 192.0.2.0/24", "0.0.0.0", "192.0.2.7", true],
    ["192.0.2.7:3306", "0.0.0.0", "192.0.2.7", false],
    ["[2001:db8::/32]:5432", "0.0.0.0", "2001:db8::5", true],
    ["DB.test:5432", "0.0.0.0", "198.51.100.1", true],
    ["db.test", "0.0.0.0", "fe80::1", false],
  ])("%s, when serving %s, judges %s as %s", async (list, served, address, isAllowed) => {
    // Only the check runs here: nothing connects.
    const check = allowedHosts(list, served, answering(address));
    expect(await check("db.test", 5432).catch(() => [])).toEqual(isAllowed ? [address] : []);
  });

  it.each(["10.0.0.0/33", "*.test", "10.0.0"])("refuses the entry %s", (list) => {
    expect(() => allowedHosts(list, "127.0.0.1")).toThrow(list);
  });
});

describe.each(["postgresql", "mysql"])("a browser's %s URL", (scheme) => {
  const read = async (rest: string, resolve: Resolver, timeoutMs?: number) =>
    refusalIn(
      await readDatabase(`${scheme}://ann:s3cret@${rest}`, {
        reach: allowedHosts("127.0.0.2", "0.0.0.0", resolve),
        timeoutMs,
      }),
    );

  it("never reaches an address that is not allowed", async () => {
    const forbidden = await listener("127.0.0.1");
    const { port } = forbidden;
    for (const rest of [`localhost:${port}/a`, `127.0.0.1:${port}/a`, `127.0.0.2:${port}/a?host=127.0.0.1`]) {
      expect(await read(rest, answering("127.0.0.1"))).toContain("may not connect");
    }
    expect(forbidden.visits).toBe(0);
  });

  it("goes to the address that was checked, whatever the name gives later", async () => {
    // The system's own answer for this name is the forbidden address, and needs no query.
    const forbidden = await listener("127.0.0.1");
    const allowed = await listener("127.0.0.2", forbidden.port);
    const resolve = answering("127.0.0.1").mockResolvedValueOnce(["127.0.0.1", "127.0.0.2"]);
    expect(await read(`localhost:${allowed.port}/a`, resolve)).toContain("Cannot read the database a on localhost");
    expect([allowed.visits, forbidden.visits, resolve.mock.calls.length]).toEqual([1, 0, 1]);
  });

  it.each(["%2Fabsent/a", "localhost/a?host=/absent", "localhost/a?socket=/absent", "localhost/a?sslrootcert=/absent"])(
    "opens no socket or file: %s",
    async (rest) => expect(await read(rest, answering())).toContain("opens no socket or certificate file"),
  );

  it("gives up on a server that keeps silent, and hangs up", async () => {
    const silent = await listener("127.0.0.2", 0, true);
    expect(await read(`127.0.0.2:${silent.port}/a`, answering(), 300)).toContain("did not answer within 0.3 s");
    await expect.poll(() => silent.open).toBe(0);
  });
});

it.each(["sqlite:absent.db", "file:///absent.db"])("a browser's %s is not opened", async (url) => {
  expect(refusalIn(await readDatabase(url, { reach: allowedHosts(undefined, "127.0.0.1") }))).toContain(
    "opens no files",
  );
});
