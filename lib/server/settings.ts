import { isIPv4 } from "node:net";
import { StartupError } from "./startup-error";

export type Environment = Record<string, string | undefined>;

export interface OidcSettings {
  issuer: URL;
  clientId: string;
  clientSecret: string;
  /** What the sign-in button calls the provider. */
  name: string;
}

export interface Settings {
  /** Whether anyone may make an account. The first account, and someone with an invitation, always may. */
  signUpOpen: boolean;
  /** Whether a visitor may work without an account. A read-only link needs none either way. */
  guestsOpen: boolean;
  /** What all guests together may store. */
  guestBytes: number;
  oidc?: OidcSettings;
  databaseUrl?: string;
  redisUrl?: string;
}

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[|\]$/g, "").replace(/^::ffff:/, "");
  return address === "localhost" || address === "::1" || (isIPv4(address) && address.startsWith("127."));
}

function isOpen(environment: Environment, name: string, byDefault: boolean): boolean {
  const value = environment[name];
  if (!value) return byDefault;
  if (value !== "open" && value !== "closed") throw new StartupError(`${name} must be "open" or "closed".`);
  return value === "open";
}

function guestMegabytes(environment: Environment): number {
  const value = environment.SCHEMAWRIGHT_GUEST_STORAGE_MB || "2048";
  if (!/^[1-9]\d*$/.test(value))
    throw new StartupError("SCHEMAWRIGHT_GUEST_STORAGE_MB must be a whole number above 0.");
  return Number(value);
}

function oidcIn(environment: Environment): OidcSettings | undefined {
  const names = ["ISSUER", "CLIENT_ID", "CLIENT_SECRET"].map((name) => `SCHEMAWRIGHT_OIDC_${name}`);
  const [address, clientId, clientSecret] = names.map((name) => environment[name]);
  if (!address && !clientId && !clientSecret) return undefined;
  if (!address || !clientId || !clientSecret) {
    throw new StartupError(`Single sign-on also needs ${names.filter((name) => !environment[name]).join(" and ")}.`);
  }
  const issuer = URL.parse(address);
  if (!issuer || !(issuer.protocol === "https:" || (issuer.protocol === "http:" && isLoopback(issuer.hostname)))) {
    throw new StartupError("SCHEMAWRIGHT_OIDC_ISSUER must be an https:// address.");
  }
  return { issuer, clientId, clientSecret, name: environment.SCHEMAWRIGHT_OIDC_NAME || "single sign-on" };
}

export function readSettings(host: string, environment: Environment): Settings {
  const databaseUrl = environment.DATABASE_URL || undefined;
  const redisUrl = environment.REDIS_URL || undefined;
  if (redisUrl && !databaseUrl) {
    throw new StartupError("REDIS_URL is for several instances, which need a shared database: set DATABASE_URL too.");
  }
  return {
    signUpOpen: isOpen(environment, "SCHEMAWRIGHT_SIGN_UP", isLoopback(host)),
    guestsOpen: isOpen(environment, "SCHEMAWRIGHT_GUESTS", isLoopback(host)),
    guestBytes: guestMegabytes(environment) * 2 ** 20,
    oidc: oidcIn(environment),
    databaseUrl,
    redisUrl,
  };
}
