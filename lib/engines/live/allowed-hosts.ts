import { lookup } from "node:dns/promises";
import { BlockList, isIP } from "node:net";
import { LiveError } from "./session";

export const HOSTS_VARIABLE = "SCHEMAWRIGHT_DATABASE_HOSTS";

export type Resolver = (host: string) => Promise<string[]>;

/** Gives the addresses of a host that may be connected to, or refuses it. */
export type HostCheck = (host: string, port: number) => Promise<string[]>;

interface Entry {
  /** A name, or a range of addresses. */
  hosts: string | BlockList;
  port?: number;
}

const LOOPBACK = ["127.0.0.0/8", "::1"].map(parseEntry);
/** Cloud metadata services are here, and no database is. */
const LINK_LOCAL = ["169.254.0.0/16", "fe80::/10"].map(parseEntry);

function familyOf(address: string): "ipv4" | "ipv6" {
  return isIP(address) === 6 ? "ipv6" : "ipv4";
}

function parseEntry(text: string): Entry {
  const [, bracketed, plain, port] = /^(?:\[(.+)\]|([^:]+))(?::(\d{1,5}))?$/.exec(text) ?? [];
  const hosts = bracketed ?? plain ?? text;
  const onPort = port === undefined ? {} : { port: Number(port) };
  const [, address = "", bits] = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(hosts) ?? [];
  const width = isIP(address) === 6 ? 128 : 32;
  if (isIP(address) && Number(bits ?? 0) <= width) {
    const range = new BlockList();
    range.addSubnet(address, Number(bits ?? width), familyOf(address));
    return { hosts: range, ...onPort };
  }
  if (/^[\w.-]+$/.test(hosts) && /[a-z]/i.test(hosts)) return { hosts: hosts.toLowerCase(), ...onPort };
  throw new LiveError(`${HOSTS_VARIABLE} has "${text}", which is no host name, address or range such as 10.0.0.0/8.`);
}

function holds({ hosts }: Entry, address: string): boolean {
  return typeof hosts !== "string" && hosts.check(address, familyOf(address));
}

const resolveByDns: Resolver = async (host) => (await lookup(host, { all: true })).map(({ address }) => address);

/** `list` is the operator's setting. Without one, loopback is allowed as long as the app itself serves only loopback. */
export function allowedHosts(list: string | undefined, servedHost: string, resolve = resolveByDns): HostCheck {
  const servesOnlyLoopback = servedHost === "localhost" || LOOPBACK.some((entry) => holds(entry, servedHost));
  const words = (list ?? "").split(/[\s,]+/).filter(Boolean);
  const entries =
    words.length === 0 && servesOnlyLoopback ? LOOPBACK : words.filter((word) => word !== "none").map(parseEntry);
  return async (host, port) => {
    const onPort = entries.filter((entry) => (entry.port ?? port) === port);
    const isNamed = onPort.some(({ hosts }) => hosts === host);
    const mayMatch = isNamed || onPort.some(({ hosts }) => typeof hosts !== "string");
    // A name that does not resolve is refused in the same words, so the answer tells nothing about the network.
    const addresses = !mayMatch ? [] : isIP(host) ? [host] : await resolve(host).catch(() => []);
    const allowed = addresses.filter(
      (address) =>
        (isNamed || onPort.some((entry) => holds(entry, address))) &&
        !LINK_LOCAL.some((entry) => holds(entry, address)),
    );
    if (allowed.length > 0) return allowed;
    throw new LiveError(
      `This server may not connect to ${host}, port ${port}, or cannot find it. Its operator allows hosts with ${HOSTS_VARIABLE}.`,
    );
  };
}
