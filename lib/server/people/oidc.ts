import { randomUUID } from "node:crypto";
import * as client from "openid-client";
import { z } from "zod";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { OidcSettings } from "../settings";
import type { Database } from "../storage/storage";
import { personNameSchema } from "../validation";
import { enter, type Arrival, type Passage } from "./signing-in";

export const CALLBACK_PATH = "/api/account/oidc/callback";

/** What the browser keeps while it is away at the provider. */
export const handshakeSchema = z.object({
  state: z.string(),
  verifier: z.string(),
  token: z.string().optional(),
  next: z.string().optional(),
});
export type Handshake = z.infer<typeof handshakeSchema>;

const identitySchema = z.object({ sub: z.string(), email: z.email().toLowerCase(), name: z.unknown().optional() });

/** Asked at each sign-in, so that a provider that is down never keeps the server from starting. */
function discover({ issuer, clientId, clientSecret }: OidcSettings): Promise<client.Configuration> {
  const execute = issuer.protocol === "http:" ? [client.allowInsecureRequests] : [];
  return client.discovery(issuer, clientId, clientSecret, undefined, { execute, timeout: 10 });
}

export async function beginOidc(
  settings: OidcSettings,
  origin: string,
): Promise<{ address: string; handshake: Handshake }> {
  const handshake = { state: client.randomState(), verifier: client.randomPKCECodeVerifier() };
  const address = client.buildAuthorizationUrl(await discover(settings), {
    redirect_uri: origin + CALLBACK_PATH,
    scope: "openid email profile",
    state: handshake.state,
    code_challenge: await client.calculatePKCECodeChallenge(handshake.verifier),
    code_challenge_method: "S256",
  });
  return { address: address.href, handshake };
}

/** An account is never joined to another by its email: nobody has checked the addresses that people sign up with here. */
async function userFor(
  db: Database,
  providerId: string,
  identity: z.infer<typeof identitySchema>,
): Promise<Outcome<string>> {
  const { sub: accountId, email } = identity;
  const known = await db.account.findFirst({ where: { providerId, accountId } });
  if (known) return succeed(known.userId);
  if (await db.user.count({ where: { email } })) return fail({ message: "email-taken" });
  const times = { createdAt: new Date(), updatedAt: new Date() };
  const { id } = await db.user.create({
    data: {
      id: randomUUID(),
      name: personNameSchema.safeParse(identity.name).data ?? email,
      email,
      emailVerified: false,
      ...times,
      accounts: { create: { id: randomUUID(), providerId, accountId, ...times } },
    },
  });
  return succeed(id);
}

/** Whoever the provider vouches for gets an account, whether or not sign-up is open. A problem is a code for the page. */
export async function finishOidc(
  arrival: Arrival,
  settings: OidcSettings,
  address: URL,
  { state, verifier, token }: Handshake,
): Promise<Outcome<Passage>> {
  const configuration = await discover(settings);
  const checks = { expectedState: state, pkceCodeVerifier: verifier, idTokenExpected: true };
  const tokens = await client.authorizationCodeGrant(configuration, address, checks);
  const claims = tokens.claims();
  const profile =
    claims && !claims.email ? await client.fetchUserInfo(configuration, tokens.access_token, claims.sub) : claims;
  const identity = identitySchema.safeParse(profile);
  if (!identity.success) return fail({ message: "no-email" });
  const userId = await userFor(arrival.db, configuration.serverMetadata().issuer, identity.data);
  return userId.ok ? succeed(await enter(arrival, await arrival.accounts.startSession(userId.value), token)) : userId;
}
