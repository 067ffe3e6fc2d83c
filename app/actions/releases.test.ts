import { beforeEach, describe, expect, it, vi } from "vitest";
import { convertDialect } from "@/lib/dialects/convert";
import { stepsOf } from "@/lib/migrate/migration";
import { reviewStatus } from "@/lib/review/status";
import { signingFingerprint, subjectsOf } from "@/lib/review/subjects";
import { addColumn, updateColumn } from "@/lib/schema/edits/columns";
import { putCheck } from "@/lib/schema/edits/constraints";
import type { Edit } from "@/lib/schema/edits/edit";
import { removeObjects } from "@/lib/schema/edits/removal";
import { describeDesign } from "@/lib/schema/edits/review-notes";
import { STAGES, type Stage } from "@/lib/schema/kinds";
import { shop } from "@/lib/schema/testing/shop";
import { riskId, risksOf } from "@/lib/server/releases/contents";
import { services } from "@/lib/server/services";
import { refusal, valueOf, visit, visitAs, visitNewServer, type Visitor } from "@/lib/server/testing/visitor";
import { createDesign } from "./designs";
import * as releases from "./releases";
import * as review from "./review";

const request = vi.hoisted(() => ({ cookie: "" }));
vi.mock("next/headers", () => ({ headers: async () => new Headers(request) }));

let owner: Visitor;
let id: string;

beforeEach(async () => {
  owner = await visitNewServer();
  request.cookie = owner.cookie;
  id = valueOf(await createDesign(shop()));
});

const design = async () => valueOf(await services().documents.read(id));
const edit = (change: Edit) => services().documents.edit(id, change);
const seen = async (stage: Stage) =>
  subjectsOf(await design(), stage).map(({ id, fingerprint }) => ({ id, fingerprint }));
const approve = async (stage: Stage) =>
  review.giveVerdict(id, { stage, kind: "approved", subjects: await seen(stage) });

async function approveAll() {
  for (const stage of STAGES) valueOf(await approve(stage));
}

async function signing(number: number, extra = {}) {
  const fingerprint = signingFingerprint(await design());
  return { number, fingerprint, using: {}, title: "", acknowledged: [], overrideReason: "", ...extra };
}

async function release(number: number, extra = {}) {
  await approveAll();
  valueOf(await releases.signRelease(id, await signing(number, extra)));
  return valueOf(await releases.getRelease(id, number));
}

describe("a verdict", () => {
  it("is refused out of order, on content that has moved on, and over a lint error", async () => {
    expect(await approve("fields")).toEqual(refusal("Approve Entities first"));
    valueOf(await approve("entities"));
    const subjects = await seen("fields");
    await edit(updateColumn("orders.total", { name: "status" }));
    expect(await review.giveVerdict(id, { stage: "fields", kind: "approved", subjects })).toEqual(
      refusal("changed while you were reviewing"),
    );
    expect(await approve("fields")).toEqual(refusal("Fix"));
  });

  it("that requests changes needs a note, and stands until the next approval", async () => {
    const asked = { stage: "entities", kind: "changes-requested", subjects: await seen("entities") } as const;
    const stateAfter = async (outcome) =>
      reviewStatus(await design(), valueOf<{ verdicts: [] }>(outcome).verdicts).stages.entities.state;
    expect(await review.giveVerdict(id, asked)).toEqual(refusal("Say what should change"));
    expect(await stateAfter(await approve("entities"))).toBe("approved");
    expect(await stateAfter(await review.giveVerdict(id, { ...asked, note: "No payments?" }))).toBe(
      "changes-requested",
    );
    expect(await stateAfter(await approve("entities"))).toBe("approved");
  });
});

describe("a release", () => {
  it("needs four current approvals and the design that the signer saw", async () => {
    expect(await releases.signRelease(id, await signing(1))).toEqual(refusal("Approve Entities first"));
    await approveAll();
    const stale = await signing(1);
    await edit(describeDesign({ scope: "Orders only" }));
    expect(await releases.signRelease(id, stale)).toEqual(refusal("changed while you were reading"));
    expect(await releases.signRelease(id, await signing(2))).toEqual(refusal("Another release"));
  });

  it("is signed once, stays as it was, and is what the next migration starts from", async () => {
    await approveAll();
    const twice = await Promise.all([1, 1].map(async (number) => releases.signRelease(id, await signing(number))));
    expect(twice.filter(({ ok }) => ok)).toHaveLength(1);
    const first = valueOf(await releases.getRelease(id, 1));
    expect(first.contents.rehearsal?.status).toBe("passed");
    expect(await releases.signRelease(id, await signing(2))).toEqual(refusal("Nothing has changed"));

    await edit(describeDesign({ scope: "Orders only" }));
    expect((await release(2)).contents.migration).toBeUndefined();

    await edit(removeObjects(["customers.email"]));
    await edit(addColumn("orders", "note", { name: "note" }));
    await approveAll();
    const using = { note: "'none'" };
    const { migration } = valueOf(await releases.previewRelease(id, await signing(3, { using })));
    expect(await releases.signRelease(id, await signing(3, { using }))).toEqual(refusal("Accept the risk"));
    const third = await release(3, { using, acknowledged: stepsOf(migration!, "up").map((step) => step.id) });
    expect(third.contents.acknowledged).toMatchObject([{ code: "drop-column" }, { code: "make-required" }]);
    const fileNamed = (ending: string) => third.contents.files.find(({ path }) => path.endsWith(ending))!.text;
    expect(fileNamed("migration.sql")).toMatch(/DROP COLUMN email[^]*'none'/);
    expect(fileNamed("DDL.md")).toContain("Acknowledged by Guest");
    expect(valueOf(await releases.getRelease(id, 1))).toEqual(first);
    const feature = { name: "People", tableIds: ["customers"] };
    const part = valueOf(await releases.exportDraft(id, { feature, release: 1 })).files[0];
    expect(part.path).toBe("design/people/schema.md");
    expect(part.text).toMatch(/\*\*Release 1\.\*\* Signed[^]*`email`/);
    expect(part.text).not.toContain("### orders");
    expect(part.text.split("## 11)")[1]).toBe(first.contents.files[0].text.split("## 11)")[1]);
    expect(await releases.exportDraft(id, { feature: { name: "New", tableIds: ["later"] }, release: 1 })).toEqual(
      refusal("None of the feature's tables"),
    );
    expect(valueOf(await releases.planRollback(id, 1)).losses).toEqual([
      "Release 3: Every value in column orders.note is lost.",
      "Release 3: Reverting brings column customers.email back without its data.",
    ]);
  });

  it("tells each stage of its rehearsal, and needs each FAIL of a step accepted", async () => {
    id = valueOf(await createDesign(convertDialect(shop(), "sqlite").design));
    await release(1);
    await edit(addColumn("orders", "a", { name: "a", nullable: false }));
    await edit(addColumn("orders", "b", { name: "b", nullable: false }));
    await approveAll();
    const heard = [];
    for await (const progress of valueOf(await releases.watchRehearsal(id, await signing(2))))
      heard.push("stage" in progress ? progress.stage : progress.result.status);
    expect(heard).toEqual(["start", "build-new", "build-old", "up", "down", "up-again", "passed"]);

    const risks = risksOf(valueOf(await releases.previewRelease(id, await signing(2))).migration);
    expect(risks.map(({ stepId }) => stepId)).toEqual([risks[0].stepId, risks[0].stepId]);
    const partly = await signing(2, { acknowledged: [riskId(risks[0])] });
    expect(await releases.signRelease(id, partly)).toEqual(refusal("column orders.b"));
    expect((await release(2, { acknowledged: risks.map(riskId) })).contents.acknowledged).toEqual(risks);
  });

  it("whose rehearsal fails needs a reason, which goes into the brief", async () => {
    await edit(putCheck("orders", { id: "broken", sql: ["no_such_function()"] }));
    await approveAll();
    expect(await releases.signRelease(id, await signing(1))).toEqual(refusal("no_such_function"));
    const overridden = await signing(1, { overrideReason: "Production has that function" });
    request.cookie = (await visitAs("reviewer", owner.origin, id)).cookie;
    expect(await releases.signRelease(id, overridden)).toEqual(refusal("only an owner"));
    request.cookie = owner.cookie;
    const { contents } = await release(1, overridden);
    expect(contents.rehearsal?.status).toBe("failed");
    expect(contents.files[0].text).toContain("Production has that function");
  });
});

it("exports a draft before any approval", async () => {
  const { files } = valueOf(await releases.exportDraft(id, {}));
  expect(files.map(({ path }) => path)).toEqual([
    "prd/DDL.md",
    "prisma/schema.prisma",
    ".apsorc",
    "db/schema-relational.sql",
  ]);
  expect(files[0].text).toContain("Draft");
});

it("refuses a stranger the verdicts of another design", async () => {
  const [verdict] = valueOf(await approve("entities")).verdicts;
  expect(Object.keys(valueOf(await review.getApprovedContent(id, [verdict.id])))).toHaveLength(1);
  request.cookie = (await visit(owner.origin)).cookie;
  expect(valueOf(await review.getApprovedContent(valueOf(await createDesign(shop())), [verdict.id]))).toEqual({});
});
