import { describe, expect, it, onTestFinished } from "vitest";
import { shop } from "@/lib/schema/testing/shop";
import type { DesignCaller } from "../action";
import { startThread } from "../comments";
import { create } from "../designs";
import { services } from "../services";
import { startIdentityProvider } from "../testing/identity-provider";
import { newServer, openAs, refusal, submit, valueOf, visit, visitNewServer, type Visitor } from "../testing/visitor";
import { MOST_ATTEMPTS } from "./attempts";
import { createLink } from "./links";
import { giveDesign, listAllDesigns, resetPassword } from "./operator";

const ADA = { name: "Ada", email: "ada@example.com", password: "a long password" };
const BEN = { ...ADA, name: "Ben", email: "ben@example.com" };
const CLOSED = { SCHEMAWRIGHT_SIGN_UP: "closed", SCHEMAWRIGHT_GUESTS: "closed" };

const userOf = ({ cookie }: Pick<Visitor, "cookie">) => services().accounts.userOf(cookie);
const designOf = ({ userId }: Visitor) => services().documents.create(userId, shop());
const callerOf = async (visitor: Visitor, designId: string): Promise<DesignCaller> => ({
  ...services(),
  user: (await userOf(visitor))!,
  designId,
  role: "owner",
});
const ownersOf = async () => valueOf(await listAllDesigns(services().db)).map(({ owners }) => owners.sort());

it("gives an account a guest's designs and comments, at sign-up and at sign-in", async () => {
  const guest = await visitNewServer();
  valueOf(await startThread(await callerOf(guest, await designOf(guest)), { targetId: "orders", text: "Mine" }));
  const ada = await submit(guest, "sign-up", ADA);
  expect([await userOf(guest), await userOf(ada)]).toEqual([
    undefined,
    { id: ada.userId, name: "Ada", email: ADA.email },
  ]);
  expect(await services().db.comment.findMany()).toMatchObject([{ userId: ada.userId }]);

  const elsewhere = await visit(guest.origin);
  await designOf(elsewhere);
  expect((await submit(elsewhere, "sign-in", { ...ADA, email: " ADA@example.com" })).userId).toBe(ada.userId);
  expect(await ownersOf()).toEqual([[ADA.email], [ADA.email]]);
});

it("says what is wrong with a form, and leaves the guest as they were", async () => {
  const guest = await visitNewServer();
  await submit(await visit(guest.origin), "sign-up", ADA);
  for (const [form, body, cause] of [
    ["sign-up", ADA, "has an account already"],
    ["sign-up", { ...BEN, password: "short" }, "at least 10"],
    ["sign-up", { ...BEN, email: "ben" }, "not an email"],
    ["sign-up", { ...BEN, name: "a\0b" }, "one line"],
    ["sign-up", { ...BEN, name: "n".repeat(20_000) }, "expected object"],
    ["sign-in", { ...ADA, password: "another password" }, "email or the password is wrong"],
    ["sign-in", BEN, "email or the password is wrong"],
  ] as const) {
    expect(await submit(guest, form, body)).toMatchObject({ outcome: refusal(cause), userId: guest.userId });
  }
});

it("stores neither a password nor a session's token", async () => {
  const ada = await submit(await newServer(), "sign-up", ADA);
  const token = /=(\w{20,})\./.exec(ada.cookie)![1];
  const rows = JSON.stringify([await services().db.session.findMany(), await services().db.account.findMany()]);
  expect([rows.includes(ada.userId), rows.includes(token), rows.includes(ADA.password)]).toEqual([true, false, false]);
});

it("cuts the sockets of a session that signs out, or whose password is changed", async () => {
  const nobody = await newServer();
  const ada = await submit(nobody, "sign-up", ADA);
  const id = await designOf(ada);
  const [laptop, phone] = [await submit(nobody, "sign-in", ADA), await submit(nobody, "sign-in", ADA)];
  const [onLaptop, onPhone] = [await openAs(laptop, id), await openAs(phone, id)];
  await submit(laptop, "sign-out", {});
  await onLaptop.becomes("denied");
  expect(onPhone.save()).toBe("saved");

  const password = "a newer password";
  expect((await submit(ada, "password", { current: "a guess", password })).outcome).toEqual(refusal("is wrong"));
  expect((await submit(ada, "password", { current: ADA.password, password })).userId).toBe(ada.userId);
  await onPhone.becomes("denied");
  expect((await submit(nobody, "sign-in", { ...ADA, password })).userId).toBe(ada.userId);
});

it("limits wrong passwords, even sent all at once, until the operator resets the password", async () => {
  const nobody = await newServer();
  const ada = await submit(nobody, "sign-up", ADA);
  const tries = Array.from({ length: MOST_ATTEMPTS.email + 5 }, () =>
    submit(nobody, "sign-in", { ...ADA, password: "wrong" }),
  );
  expect((await Promise.all(tries)).filter(({ status }) => status === 429)).toHaveLength(5);
  expect((await submit(nobody, "sign-in", ADA)).outcome).toEqual(refusal("Too many attempts"));
  expect((await submit(nobody, "sign-in", BEN)).status).toBe(400);

  const password = valueOf(await resetPassword(services().db, ADA.email));
  expect(await userOf(ada)).toBeUndefined();
  expect((await submit(nobody, "sign-in", ADA)).status).toBe(400);
  expect((await submit(nobody, "sign-in", { ...ADA, password })).userId).toBe(ada.userId);
});

it("limits one address over many emails, for a while", async () => {
  const nobody = await newServer();
  const { db } = services();
  await submit(nobody, "sign-up", ADA);
  const { key } = await db.attempt.findFirstOrThrow();
  await db.attempt.createMany({ data: Array.from({ length: MOST_ATTEMPTS.address }, () => ({ key })) });
  expect((await submit(nobody, "sign-in", BEN)).status).toBe(429);
  await db.attempt.updateMany({ data: { createdAt: new Date(Date.now() - 16 * 60_000) } });
  expect((await submit(nobody, "sign-in", ADA)).status).toBe(200);
});

it("lets the operator hand a lost guest's design to an account", async () => {
  const guest = await visitNewServer();
  const id = await designOf(guest);
  expect(await giveDesign(services().db, id, ADA.email)).toEqual(refusal("No account"));
  const ada = await submit({ ...guest, cookie: "" }, "sign-up", ADA);
  expect(await giveDesign(services().db, "other", ADA.email)).toEqual(refusal("No design"));
  expect(valueOf(await giveDesign(services().db, id, ADA.email))).toBe("Shop");
  expect(await ownersOf()).toEqual([["Guest (guest)", ADA.email]]);
  expect((await openAs(ada, id)).design()).toEqual(shop());
});

it("when closed admits the first account, the invited, and readers by link, who can create nothing", async () => {
  const nobody = await newServer(CLOSED);
  const page = await fetch(`${nobody.origin}/designs/a1`, { redirect: "manual" });
  expect([page.headers.get("location"), page.headers.getSetCookie()]).toEqual(["/sign-in?next=%2Fdesigns%2Fa1", []]);
  const firsts = await Promise.all([ADA, BEN].map((account) => submit(nobody, "sign-up", account)));
  expect(firsts.filter(({ outcome }) => !outcome.ok)).toMatchObject([{ outcome: refusal("Sign-up is closed") }]);

  const owner = firsts.find(({ outcome }) => outcome.ok)!;
  const designId = await designOf(owner);
  const caller = await callerOf(owner, designId);
  const token = valueOf(await createLink(caller, { kind: "invitation", role: "reviewer", days: 1 })).slice(6);
  const readOnly = valueOf(await createLink(caller, { kind: "readOnly" })).slice(6);
  const signUp = async (email: string, token: string) =>
    (await submit(nobody, "sign-up", { ...ADA, email, token })).outcome;
  expect((await submit(nobody, "join", { token })).outcome).toEqual(refusal("Sign in"));
  expect((await signUp("c@example.com", readOnly)).ok).toBe(false);
  expect(await signUp("c@example.com", token)).toEqual({ ok: true, value: { designId } });
  expect(await signUp("d@example.com", token)).toEqual(refusal("has been used"));

  const reader = await submit(nobody, "join", { token: readOnly });
  expect((await openAs(reader, designId)).store.getState()).toMatchObject({ readOnly: true, design: shop() });
  expect(await create(await callerOf(reader, designId), shop())).toEqual(refusal("Sign in"));
});

describe("single sign-on", () => {
  async function setUp(environment = {}) {
    const claims: Record<string, string> = { sub: "1", email: "Ada@example.com", name: "Ada" };
    const provider = await startIdentityProvider(claims);
    onTestFinished(provider.close);
    return { claims, provider, nobody: await newServer({ ...provider.environment, ...environment }) };
  }

  /** Follows the redirects as a browser would. `tamper` changes the address that the provider sends it back to. */
  async function signOn({ origin, cookie }: Visitor, query = "", tamper = (address: string) => address) {
    const go = (address: string, cookie = "") => fetch(address, { redirect: "manual", headers: { cookie } });
    const cookieOf = (response: Response) => response.headers.getSetCookie()[0]?.split(";")[0] ?? "";
    const away = await go(`${origin}/api/account/oidc${query}`);
    const back = await go(away.headers.get("location")!);
    const done = await go(tamper(back.headers.get("location")!), `${cookie}; ${cookieOf(away)}`);
    return { location: done.headers.get("location"), user: await userOf({ cookie: cookieOf(done) }) };
  }

  it("makes an account though sign-up is closed, adopts the guest, and knows it again by its subject", async () => {
    const { claims, nobody } = await setUp({ SCHEMAWRIGHT_SIGN_UP: "closed" });
    await submit(nobody, "sign-up", BEN);
    const guest = await visit(nobody.origin);
    const id = await designOf(guest);
    const first = await signOn(guest, `?next=/designs/${id}`);
    expect(first).toMatchObject({ location: `/designs/${id}`, user: { name: "Ada", email: ADA.email } });
    expect(await ownersOf()).toEqual([[ADA.email]]);
    claims.email = "renamed@example.com";
    expect(await signOn(nobody, "?next=//example.com")).toEqual({ location: "/", user: first.user });
  });

  it("refuses a wrong state, code or audience, an email that is taken or missing, and a provider that is down", async () => {
    const { claims, provider, nobody } = await setUp();
    const refused = (problem: string) => ({ location: `/sign-in?problem=${problem}`, user: undefined });
    expect(await signOn(nobody, "", (address) => `${address}x`)).toEqual(refused("provider"));
    expect(await signOn(nobody, "", (address) => address.replace("code=", "code=x"))).toEqual(refused("provider"));
    await submit(nobody, "sign-up", ADA);
    expect(await signOn(nobody)).toEqual(refused("email-taken"));
    delete claims.email;
    expect(await signOn(nobody)).toEqual(refused("no-email"));
    claims.aud = "another app";
    expect(await signOn(nobody)).toEqual(refused("provider"));
    provider.close();
    const away = await fetch(`${nobody.origin}/api/account/oidc`, { redirect: "manual" });
    expect(away.headers.get("location")).toBe("/sign-in?problem=provider");
  });
});
