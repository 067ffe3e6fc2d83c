import { beforeEach, describe, expect, it, vi } from "vitest";
import { reviewStatus } from "@/lib/review/status";
import { subjectsOf } from "@/lib/review/subjects";
import { updateColumn } from "@/lib/schema/edits/columns";
import { moveObjects } from "@/lib/schema/edits/layout";
import { removeObjects } from "@/lib/schema/edits/removal";
import { addTable, updateTable } from "@/lib/schema/edits/tables";
import type { Stage } from "@/lib/schema/kinds";
import { shop } from "@/lib/schema/testing/shop";
import type { LinkRequest } from "@/lib/server/people/links";
import { services } from "@/lib/server/services";
import {
  openAs,
  refusal,
  submit,
  valueOf,
  visit,
  visitAs,
  visitNewServer,
  type Visitor,
} from "@/lib/server/testing/visitor";
import * as comments from "./comments";
import { createDesign, describeDesign } from "./designs";
import * as history from "./history";
import { exportDraft } from "./releases";
import { getReview, giveVerdict, listWaitingReviews } from "./review";
import * as team from "./team";

const request = vi.hoisted(() => ({ cookie: "" }));
vi.mock("next/headers", () => ({ headers: async () => new Headers(request) }));

let owner: Visitor;
let id: string;

beforeEach(async () => {
  owner = await visitNewServer();
  request.cookie = owner.cookie;
  id = valueOf(await createDesign(shop()));
});

async function as<Value>({ cookie }: Visitor, work: () => Promise<Value>): Promise<Value> {
  request.cookie = cookie;
  return work().finally(() => (request.cookie = owner.cookie));
}

const design = async () => valueOf(await services().documents.read(id));
const tokenOf = async (link: LinkRequest) => valueOf(await team.createLink(id, link)).replace("/join/", "");
const invite = () => tokenOf({ kind: "invitation", role: "editor", days: 7 });
const join = async (token: string, name?: string) => submit(await visit(owner.origin), "join", { token, name });

describe("a link", () => {
  it("that invites admits one person with its role, and is not used up by its sender", async () => {
    const token = await invite();
    expect((await submit(owner, "join", { token })).outcome).toEqual({ ok: true, value: { designId: id } });
    const tries = await Promise.all([join(token, "Ada"), join(token, "Ada")]);
    expect(tries.map(({ status }) => status).sort()).toEqual([200, 400]);
    expect(valueOf(await team.getTeam(id))).toMatchObject({
      members: [{ role: "owner" }, { name: "Ada", role: "editor" }],
      links: [],
    });
  });

  it("is stored as a hash, expires, and can be revoked", async () => {
    const expired = await invite();
    await services().db.link.updateMany({ data: { expiresAt: new Date(Date.now() - 1) } });
    const revoked = await invite();
    expect(JSON.stringify(await services().db.link.findMany())).not.toContain(revoked);
    const { links } = valueOf(await team.getTeam(id));
    expect(links).toHaveLength(1);
    valueOf(await team.revokeLink(id, links[0].id));
    for (const token of [expired, revoked])
      expect((await join(token)).outcome).toEqual(refusal("expired or was revoked"));
  });

  it("that is read-only admits anyone, hides the members, and cuts them all off when revoked", async () => {
    const token = await tokenOf({ kind: "readOnly" });
    const [reader, promoted] = [await join(token), await join(token)];
    await submit(promoted, "join", { token: await invite() });
    const open = await openAs(reader, id);
    expect(valueOf(await as(reader, () => team.getTeam(id)))).toMatchObject({
      me: { role: "viewer" },
      members: [],
      links: [],
    });
    valueOf(await team.revokeLink(id, valueOf(await team.getTeam(id)).links[0].id));
    await open.becomes("denied");
    expect(valueOf(await as(promoted, () => describeDesign(id))).role).toBe("editor");
  });
});

describe("a member", () => {
  it("who is removed can neither write nor read from that moment", async () => {
    const member = await visitAs("editor", owner.origin, id);
    const open = await openAs(member, id);
    valueOf(await team.removeMember(id, member.userId));
    open.apply(addTable("late"));
    await services().documents.edit(id, addTable("secret"));
    await open.becomes("denied");
    expect(open.design().tables.map((table) => table.id)).not.toContain("secret");
    expect((await design()).tables.map((table) => table.id)).not.toContain("late");
  });

  it("gets a new role without reloading", async () => {
    const member = await visitAs("editor", owner.origin, id);
    const open = await openAs(member, id);
    for (const [role, readOnly] of [
      ["viewer", true],
      ["editor", false],
    ] as const) {
      valueOf(await team.setRole(id, { userId: member.userId, role }));
      await expect.poll(() => open.store.getState().readOnly).toBe(readOnly);
      await open.whenSaved();
    }
  });

  it("cannot leave a design without an owner", async () => {
    expect(await team.leaveDesign(id)).toEqual(refusal("needs an owner"));
    expect(await team.setRole(id, { userId: owner.userId, role: "viewer" })).toEqual(refusal("needs an owner"));
    valueOf(await team.setRole(id, { userId: (await visitAs("viewer", owner.origin, id)).userId, role: "owner" }));
    valueOf(await team.leaveDesign(id));
  });
});

describe("the rules", () => {
  const needing = (entities: number, authorsMayApprove: boolean) =>
    team.setApprovalRules(id, { needed: { entities, fields: 1, relations: 1, indexes: 1 }, authorsMayApprove });
  const answer = async (stage: Stage, note?: string) =>
    giveVerdict(id, {
      stage,
      note,
      kind: note ? "changes-requested" : "approved",
      subjects: subjectsOf(await design(), stage),
    });
  const entities = async () =>
    reviewStatus(await design(), valueOf(await getReview(id)).verdicts).stages.entities.state;
  const waitingFor = async (visitor: Visitor) => valueOf(await as(visitor, listWaitingReviews)).map(({ step }) => step);

  it("count people, not approvals, and start again after a request for changes", async () => {
    const reviewer = await visitAs("reviewer", owner.origin, id);
    await as(reviewer, () => team.setMyName("Ada"));
    valueOf(await needing(2, true));
    valueOf(await answer("entities"));
    valueOf(await answer("entities"));
    expect([await entities(), await waitingFor(owner), await waitingFor(reviewer)]).toEqual([
      "pending",
      [],
      ["entities"],
    ]);
    expect(await answer("fields")).toEqual(refusal("Approve Entities first"));

    await as(reviewer, () => answer("entities", "No payments?"));
    expect(await waitingFor(reviewer)).toEqual([]);
    await as(reviewer, () => answer("entities"));
    expect(await entities()).toBe("pending");
    await answer("entities");
    expect([await entities(), await waitingFor(reviewer)]).toEqual(["approved", ["fields"]]);
    expect(valueOf(await exportDraft(id, {})).files[0].text).toMatch(/\*\*Entities\*\*.*Ada.*Guest/);
  });

  it("keep an author from approving the stages that they changed, unless they work alone", async () => {
    valueOf(await needing(1, false));
    valueOf(await answer("entities"));
    expect(await entities()).toBe("approved");

    const editor = await visitAs("editor", owner.origin, id);
    expect(await entities()).toBe("pending");
    expect(await answer("entities")).toEqual(refusal("someone else has to approve"));
    const open = await openAs(editor, id);
    open.apply(moveObjects(new Map([["orders", { x: 0, y: 0 }]])));
    open.apply(updateColumn("orders.total", { comment: "With tax" }));
    await open.whenSaved();
    valueOf(await as(editor, () => answer("entities")));
    expect(await as(editor, () => answer("fields"))).toEqual(refusal("You changed Fields"));
    expect(valueOf(await as(editor, () => team.getTeam(id))).barred).toEqual(["fields"]);
  });
});

it("keeps a thread through replies and resolving, tells the others, and keeps it to its design", async () => {
  const watcher = await openAs(owner, id);
  valueOf(await comments.startThread(id, { targetId: "orders.total", text: " <b>With tax?</b> " }));
  await expect.poll(() => watcher.state.getState().revision).toBe(1);
  expect(await comments.startThread(id, { targetId: "gone", text: "Why?" })).toEqual(refusal("has been removed"));
  const [{ id: threadId }] = valueOf(await comments.listThreads(id));
  valueOf(await comments.resolveThread(id, { threadId, resolved: true }));
  expect(valueOf(await comments.listThreads(id))[0].resolvedBy).toBe("Guest");
  valueOf(await comments.replyToThread(id, { threadId, text: "Yes" }));
  expect(valueOf(await comments.listThreads(id))).toMatchObject([
    { targetName: "orders.total", resolvedBy: null, comments: [{ text: "<b>With tax?</b>" }, { text: "Yes" }] },
  ]);
  const other = valueOf(await createDesign(shop()));
  expect(await comments.replyToThread(other, { threadId, text: "Yes" })).toEqual(refusal("no such thread"));
});

describe("the history", () => {
  const events = async () => valueOf(await history.listActivity(id)).entries.map(({ event }) => event);

  it("has one line for a run of edits, with their net effect, and a version from before them", async () => {
    const open = await openAs(owner, id);
    for (const edit of [
      addTable("a"),
      addTable("b"),
      updateTable("orders", { purpose: "Sales" }),
      updateTable("a", { name: "items" }),
      removeObjects(["b"]),
    ]) {
      open.apply(edit);
      await open.whenSaved();
      await services().documents.settle();
    }
    expect(await events()).toEqual([
      {
        touches: [
          { id: "a", type: "added", name: "items" },
          { id: "orders", type: "changed", name: "orders" },
        ],
      },
      { text: "created the design" },
    ]);
    const versions = valueOf(await history.listVersions(id));
    expect(versions).toMatchObject([{ name: null }]);
    expect(valueOf(await history.getVersion(id, versions[0].id))).toEqual(shop());
    expect(await history.getVersion(valueOf(await createDesign(shop())), versions[0].id)).toEqual(refusal("no such"));
  });

  it("restores a version as a new edit, which can be taken back in turn", async () => {
    const open = await openAs(owner, id);
    valueOf(await history.saveVersion(id, "First"));
    open.apply(removeObjects(["customers"]));
    await open.whenSaved();
    const edited = open.design();
    const restoreLatest = async () => history.restoreVersion(id, valueOf(await history.listVersions(id))[0].id);
    valueOf(await restoreLatest());
    await expect.poll(open.design).toEqual(shop());
    expect((await events())[0]).toEqual({ text: "restored the version “First”" });
    valueOf(await restoreLatest());
    await expect.poll(open.design).toEqual(edited);
  });
});
