import { createHash, generateKeyPairSync, randomUUID, sign } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

const encoded = (value: object) => Buffer.from(JSON.stringify(value)).toString("base64url");

/** An OpenID Connect provider on loopback, which vouches at once for whoever `claims` describes. */
export async function startIdentityProvider(claims: Record<string, string>) {
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const challenges = new Map<string | null, string | null>();
  const server = createServer(async (request, response) => {
    const { pathname, searchParams: query } = new URL(request.url!, issuer);
    const answer = (body: object, status = 200) =>
      response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(body));
    if (pathname === "/authorize") {
      const code = randomUUID();
      challenges.set(code, query.get("code_challenge"));
      return response
        .writeHead(302, { Location: `${query.get("redirect_uri")}?code=${code}&state=${query.get("state")}` })
        .end();
    }
    if (pathname === "/userinfo") return answer(claims);
    if (pathname !== "/token") {
      return answer({
        issuer,
        authorization_endpoint: `${issuer}/authorize`,
        token_endpoint: `${issuer}/token`,
        userinfo_endpoint: `${issuer}/userinfo`,
      });
    }
    const form = new URLSearchParams(await text(request));
    const challenge = createHash("sha256")
      .update(form.get("code_verifier") ?? "")
      .digest("base64url");
    const proven = form.get("client_secret") === "secret" && challenges.get(form.get("code")) === challenge;
    if (!challenges.delete(form.get("code")) || !proven) return answer({ error: "invalid_grant" }, 400);
    const iat = Math.floor(Date.now() / 1000);
    const body = `${encoded({ alg: "RS256" })}.${encoded({ iss: issuer, aud: "app", iat, exp: iat + 600, ...claims })}`;
    const signature = sign("sha256", Buffer.from(body), privateKey).toString("base64url");
    return answer({ access_token: "access", token_type: "Bearer", id_token: `${body}.${signature}` });
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    environment: {
      SCHEMAWRIGHT_OIDC_ISSUER: issuer,
      SCHEMAWRIGHT_OIDC_CLIENT_ID: "app",
      SCHEMAWRIGHT_OIDC_CLIENT_SECRET: "secret",
    },
    close: () => server.close().closeAllConnections(),
  };
}
