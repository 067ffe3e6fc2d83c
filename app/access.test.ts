import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { MessageType } from "@hocuspocus/server";
import { describe, expect, it, vi } from "vitest";
import * as Y from "yjs";
import { rootOf } from "@/lib/collab/document-format";
import { REFUSALS } from "@/lib/collab/protocol";
import { ROLES } from "@/lib/collab/roles";
import type { Outcome } from "@/lib/schema/outcome";
import { shop } from "@/lib/schema/testing/shop";
import { ACCOUNT_ROUTES } from "@/lib/server/people/routes";
import { services } from "@/lib/server/services";
import { editMessage, message, openRawSocket, updateBy, type Message } from "@/lib/server/testing/raw-socket";
import { newServer, submit, valueOf, visit, type Visitor } from "@/lib/server/testing/visitor";

const request = vi.hoisted(() => ({ cookie: "" }));
vi.mock("next/headers", () => ({ headers: async () => new Headers(request) }));
// Pages are called for their check of access, and are not rendered.
vi.mock("@/components/editor/editor-page", () => ({ EditorPage: () => null }));

/** From the most rights to the fewest. Each table below names the last of them who is let through. */
const CALLERS = [...ROLES, "stranger", "signed out"] as const;
type Caller = (typeof CALLERS)[number];

/** Every server action. One that is missing here fails the test. */
const ACTIONS: Record<string, Caller> = {
  getEntrance: "signed out",

  createDesign: "stranger",
  draftWithModel: "stranger",
  getLanguageModel: "stranger",
  listDesigns: "stranger",
  listWaitingReviews: "stranger",
  readDatabase: "stranger",
  setMyName: "stranger",

  describeDesign: "viewer",
  duplicateDesign: "viewer",
  exportDraft: "viewer",
  getApprovedContent: "viewer",
  getRelease: "viewer",
  getReview: "viewer",
  getTeam: "viewer",
  getVersion: "viewer",
  leaveDesign: "viewer",
  listActivity: "viewer",
  listThreads: "viewer",
  listVersions: "viewer",
  planRollback: "viewer",
  previewRelease: "viewer",

  cancelAdvice: "reviewer",
  findDrift: "reviewer",
  giveVerdict: "reviewer",
  rehearseRelease: "reviewer",
  replyToThread: "reviewer",
  resolveThread: "reviewer",
  signRelease: "reviewer",
  startAdvice: "reviewer",
  startThread: "reviewer",
  watchRehearsal: "reviewer",

  readRecordedQueries: "editor",
  renameDesign: "editor",
  restoreVersion: "editor",
  saveVersion: "editor",

  createLink: "owner",
  deleteDesign: "owner",
  removeMember: "owner",
  restoreDesign: "owner",
  revokeLink: "owner",
  setApprovalRules: "owner",
  setRole: "owner",
};

/** Every page and route in app/. Those open to anyone hold nothing but what an action above has given them. */
const PAGES: Record<string, Caller> = {
  "api/designs/[id]/updates/route.ts": "editor",
  "api/health/route.ts": "signed out",
  "designs/[id]/page.tsx": "viewer",
  "join/[token]/page.tsx": "signed out",
  "page.tsx": "signed out",
  "sign-in/page.tsx": "signed out",
  "sign-up/page.tsx": "signed out",
};

const allowed = (last: Caller) => CALLERS.slice(0, CALLERS.indexOf(last) + 1);

function sourcesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => /(?<!\.test)\.tsx?$/.test(file))
    .map((file) => path.join(folder, file));
}

async function people(): Promise<{ visitors: Record<Caller, Visitor>; newDesign: () => Promise<string> }> {
  const nobody = await newServer();
  const visitors = { "signed out": nobody } as Record<Caller, Visitor>;
  for (const caller of allowed("stranger")) visitors[caller] = await visit(nobody.origin);
  async function newDesign() {
    const designId = await services().documents.create(visitors.owner.userId, shop());
    const data = ROLES.slice(1).map((role) => ({ designId, role, userId: visitors[role].userId }));
    await services().db.member.createMany({ data });
    return designId;
  }
  // The stranger owns something, so that no check can pass for being about any design at all.
  await services().documents.create(visitors.stranger.userId, shop());
  return { visitors, newDesign };
}

async function thoseWho(succeeds: (caller: Caller) => Promise<boolean>): Promise<Caller[]> {
  const through: Caller[] = [];
  // The owner goes last, since they may delete the design.
  for (const caller of CALLERS.toReversed()) if (await succeeds(caller)) through.unshift(caller);
  return through;
}

it("lets through to each server action exactly those whom the table names", async () => {
  const files = ["app", "components", "lib"]
    .flatMap(sourcesIn)
    .filter((file) => /["']use server["']/.test(readFileSync(file, "utf8")));
  const actions: Record<string, (...input: unknown[]) => Promise<Outcome<unknown>>> = {};
  for (const file of files) {
    for (const [name, action] of Object.entries(await import(path.resolve(file)))) {
      expect(actions, `Two actions are called ${name}`).not.toHaveProperty(name);
      actions[name] = action as (typeof actions)[string];
    }
  }
  expect(Object.keys(actions).sort(), "Enter each new action in ACTIONS").toEqual(Object.keys(ACTIONS).sort());

  const { visitors, newDesign } = await people();
  for (const [name, last] of Object.entries(ACTIONS)) {
    const id = await newDesign();
    const through = await thoseWho(async (caller) => {
      request.cookie = visitors[caller].cookie;
      // Access is checked before input is, so a complaint about the missing input shows that the caller got in.
      const outcome = await actions[name](id);
      expect(JSON.stringify(outcome), name).not.toContain("Its log has the cause");
      return (
        outcome.ok || !/session has ended|do not have access|does not allow that/.test(outcome.problems[0].message)
      );
    });
    expect(through, name).toEqual(allowed(last));
  }
});

it("opens each page and route to exactly those whom the table names", async () => {
  const files = sourcesIn("app").filter((file) => /^(page|route)\./.test(path.basename(file)));
  expect(files.map((file) => path.relative("app", file)).sort()).toEqual(Object.keys(PAGES).sort());

  const { visitors, newDesign } = await people();
  const id = await newDesign();
  for (const [file, last] of Object.entries(PAGES)) {
    const { default: page, GET = page } = { ...(await import(path.resolve("app", file))) };
    const through = await thoseWho(async (caller) => {
      request.cookie = visitors[caller].cookie;
      const props = { params: Promise.resolve({ id, token: "unknown" }), searchParams: Promise.resolve({}) };
      // A page is given these first, and a route after the request.
      const shown = await GET(props, props).catch(
        (error: { digest?: string }) => error.digest ?? Promise.reject(error),
      );
      const text = JSON.stringify(shown, (key, value) => (key === "type" || key.startsWith("_") ? undefined : value));
      if (!allowed("viewer").includes(caller)) expect(text, file).not.toContain(id);
      return !text.includes("NEXT_HTTP_ERROR_FALLBACK;404");
    });
    expect(through, file).toEqual(allowed(last));
  }
});

it("gives no caller another's session, or a design, through an account route", async () => {
  const { visitors, newDesign } = await people();
  const id = await newDesign();
  const guess = { email: "owner@example.com", password: "not the password", current: "not it", token: id };
  const answers: Record<string, number> = {
    "POST /api/account/sign-up": 400,
    "POST /api/account/sign-in": 400,
    "POST /api/account/password": 400,
    "POST /api/account/sign-out": 400,
    "POST /api/account/join": 400,
    "GET /api/account/oidc": 303,
    "GET /api/account/oidc/callback": 303,
  };
  expect(Object.keys(answers)).toEqual([...ACCOUNT_ROUTES.keys()]);
  for (const [route, status] of Object.entries(answers)) {
    const [method, address] = route.split(" ");
    for (const { origin, cookie } of Object.values(visitors)) {
      const body = method === "POST" ? JSON.stringify(guess) : undefined;
      const response = await fetch(origin + address, { method, body, headers: { origin, cookie }, redirect: "manual" });
      expect([response.status, response.headers.getSetCookie()], route).toEqual([status, []]);
    }
  }
  expect(await submit(visitors.stranger, "sign-up", { ...guess, name: "Stranger" })).toMatchObject({
    outcome: { ok: true },
  });
  expect(await services().db.member.count({ where: { designId: id } })).toBe(ROLES.length);
});

describe("a socket", () => {
  const rename = (doc: Y.Doc) => updateBy(doc, () => rootOf(doc).set("name", '"Taken"'));
  const ask = message(MessageType.Sync, 0, Y.encodeStateVector(new Y.Doc()));
  type Row = [messages: (doc: Y.Doc) => Message[], editorsGet: string, readersGet: string];
  const forbidden = (...parts: Parameters<typeof message>): Row => [
    () => [message(...parts)],
    REFUSALS.invalid,
    REFUSALS.invalid,
  ];

  /** Every type of message. One that has no answer is followed by a request for the document. */
  const MESSAGES: Record<Exclude<keyof typeof MessageType, "Unknown">, Row[]> = {
    Sync: [
      [() => [ask], "document", "document"],
      [(doc) => [message(MessageType.Sync, 1, rename(doc))], "accepted", "ignored"],
      [(doc) => [editMessage(rename(doc))], "accepted", "ignored"],
      forbidden(MessageType.Sync, 3, new Uint8Array()),
    ],
    Auth: [[() => [message(MessageType.Auth, 0, "owner"), ask], "document", "document"]],
    Stateless: [
      [() => [message(MessageType.Stateless, '{"cursor":{"x":1,"y":1}}'), ask], "document", "document"],
      forbidden(MessageType.Stateless, '{"cursor":"here"}'),
    ],
    CLOSE: [[() => [message(MessageType.CLOSE)], "provider_initiated", "provider_initiated"]],
    SyncReply: [[(doc) => [message(MessageType.SyncReply, 2, rename(doc))], REFUSALS.invalid, REFUSALS.invalid]],
    SyncStatus: [forbidden(MessageType.SyncStatus, 1)],
    Awareness: [forbidden(MessageType.Awareness, Uint8Array.of(0))],
    QueryAwareness: [forbidden(MessageType.QueryAwareness)],
    BroadcastStateless: [forbidden(MessageType.BroadcastStateless, '{"kind":"revision"}')],
  };

  it("answers each message by the sender's role, and stores only an editor's edit", async () => {
    const { visitors, newDesign } = await people();
    for (const [type, rows] of Object.entries(MESSAGES)) {
      for (const [messages, editorsGet, readersGet] of rows) {
        let id = await newDesign();
        for (const caller of CALLERS) {
          const socket = await openRawSocket(visitors[caller], id);
          const isMember = allowed("viewer").includes(caller);
          expect(rootOf(socket.doc).size > 0).toBe(isMember);
          const answer = await socket.send(...messages(socket.doc));
          const expected = allowed("editor").includes(caller) ? editorsGet : isMember ? readersGet : REFUSALS.denied;
          expect(answer, `${type} from ${caller}`).toBe(expected);
          expect(valueOf(await services().documents.read(id)).name).toBe(answer === "accepted" ? "Taken" : "Shop");
          if (answer === "accepted") id = await newDesign();
        }
      }
    }
  });
});
