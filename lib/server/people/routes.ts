import type { IncomingMessage, ServerResponse } from "node:http";
import { z } from "zod";
import { parseValue } from "@/lib/collab/document-format";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import { addressOf, localPath, originOf, redirect, setCookies } from "../requests";
import type { Services } from "../services";
import { countAttempt, WINDOW_MINUTES, type Counted } from "./attempts";
import { beginOidc, CALLBACK_PATH, finishOidc, handshakeSchema } from "./oidc";
import * as door from "./signing-in";
import type { Arrival, Passage } from "./signing-in";

const BODY_BYTES = 10_000;
const HANDSHAKE_COOKIE = "schemawright-oidc";

type Route = (arrival: Arrival, request: IncomingMessage, response: ServerResponse) => Promise<void>;

async function bodyOf(request: IncomingMessage): Promise<unknown> {
  let text = "";
  for await (const chunk of request.setEncoding("utf8")) if (text.length <= BODY_BYTES) text += chunk as string;
  return text.length > BODY_BYTES ? undefined : parseValue(text);
}

function answer(response: ServerResponse, status: number, outcome: Outcome<unknown>): void {
  response.writeHead(status, { "Content-Type": "application/json" }).end(JSON.stringify(outcome));
}

/** `counted` says what a try counts against besides its address. Only failures count, unless `always` is set. */
function posted<Input>(
  schema: z.ZodType<Input>,
  step: (arrival: Arrival, input: Input) => Promise<Outcome<Passage>>,
  counted?: (input: Input, arrival: Arrival) => Counted & { always?: true },
): Route {
  return async (arrival, request, response) => {
    const input = schema.safeParse(await bodyOf(request));
    if (!input.success) return answer(response, 400, fail(...input.error.issues.map(({ message }) => ({ message }))));
    const limit = counted && { address: addressOf(request), ...counted(input.data, arrival) };
    const uncount = limit && (await countAttempt(arrival.db, limit));
    if (limit && !uncount) {
      response.setHeader("Retry-After", WINDOW_MINUTES * 60);
      return answer(response, 429, fail({ message: `Too many attempts. Try again in ${WINDOW_MINUTES} minutes.` }));
    }
    const passage = await step(arrival, input.data);
    if (!passage.ok) return answer(response, 400, passage);
    if (!limit?.always) await uncount?.();
    setCookies(request, response, passage.value.cookies);
    answer(response, 200, succeed({ designId: passage.value.designId }));
  };
}

function handshakeCookie(value: string, seconds: number): string {
  return `${HANDSHAKE_COOKIE}=${value}; Max-Age=${seconds}; Path=${CALLBACK_PATH}; HttpOnly; SameSite=Lax`;
}

/** Whatever goes wrong between here and the provider leads back to the sign-in page, and its cause to the log. */
function redirected(
  route: (arrival: Arrival, request: IncomingMessage, address: URL) => Promise<[string, string[]]>,
): Route {
  return async (arrival, request, response) => {
    try {
      const [location, cookies] = await route(arrival, request, new URL(request.url ?? "", originOf(request)));
      setCookies(request, response, cookies);
      redirect(response, location);
    } catch (error) {
      arrival.log.warn({ cause: String(error) }, "Single sign-on failed");
      redirect(response, "/sign-in?problem=provider");
    }
  };
}

const toProvider = redirected(async ({ settings }, _request, { origin, searchParams }) => {
  if (!settings.oidc) return ["/sign-in", []];
  const { address, handshake } = await beginOidc(settings.oidc, origin);
  const [token, next] = ["token", "next"].map((name) => searchParams.get(name) ?? undefined);
  const kept = Buffer.from(JSON.stringify({ ...handshake, token, next })).toString("base64url");
  return [address, [handshakeCookie(kept, 600)]];
});

const fromProvider = redirected(async (arrival, request, address) => {
  if (!arrival.settings.oidc) return ["/sign-in", []];
  const kept = new RegExp(`(?:^|; *)${HANDSHAKE_COOKIE}=([^;]*)`).exec(request.headers.cookie ?? "")?.[1] ?? "";
  const handshake = handshakeSchema.parse(parseValue(Buffer.from(kept, "base64url").toString()));
  const passage = await finishOidc(arrival, arrival.settings.oidc, address, handshake);
  if (!passage.ok) return [`/sign-in?problem=${passage.problems[0]?.message}`, []];
  const { designId, cookies } = passage.value;
  return [designId ? `/designs/${designId}` : localPath(handshake.next), [...cookies, handshakeCookie("", 0)]];
});

/** All that sets a session's cookie. Next would render the page again, as the old user, after an action that did. */
export const ACCOUNT_ROUTES = new Map<string, Route>([
  ["POST /api/account/sign-up", posted(door.signUpSchema, door.signUp, () => ({ always: true }))],
  ["POST /api/account/sign-in", posted(door.signInSchema, door.signIn, ({ email }) => ({ email }))],
  [
    "POST /api/account/password",
    posted(door.passwordChangeSchema, door.changePassword, (_, { user }) => ({ email: user?.email })),
  ],
  ["POST /api/account/sign-out", posted(z.unknown(), door.signOut)],
  ["POST /api/account/join", posted(door.joinSchema, door.join)],
  ["GET /api/account/oidc", toProvider],
  [`GET ${CALLBACK_PATH}`, fromProvider],
]);

/** Says whether the request was one of these routes'. */
export async function answerAccountRoute(
  shared: Services,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<boolean> {
  const route = ACCOUNT_ROUTES.get(`${request.method} ${request.url?.split("?")[0]}`);
  if (!route) return false;
  const { cookie } = request.headers;
  response.setHeader("Cache-Control", "no-store");
  await route({ ...shared, cookie, user: await shared.accounts.userOf(cookie) }, request, response);
  return true;
}
