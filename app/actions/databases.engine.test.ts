import { afterAll, beforeAll, expect, it, vi } from "vitest";
import { startPostgresql, type PostgresqlServer } from "@/lib/engines/testing/postgresql-server";
import { signingFingerprint, subjectsOf } from "@/lib/review/subjects";
import { addTable } from "@/lib/schema/edits/tables";
import { STAGES } from "@/lib/schema/kinds";
import { services } from "@/lib/server/services";
import { valueOf, visitNewServer } from "@/lib/server/testing/visitor";
import { findDrift, readDatabase } from "./databases";
import { createDesign } from "./designs";
import { signRelease } from "./releases";
import { giveVerdict } from "./review";

const request = vi.hoisted(() => ({ cookie: "" }));
vi.mock("next/headers", () => ({ headers: async () => new Headers(request) }));

let database: PostgresqlServer;
beforeAll(async () => {
  database = await startPostgresql();
});
afterAll(() => database.stop());

it("compares a database with the design, or with a release", async () => {
  request.cookie = (await visitNewServer()).cookie;
  // Rehearsals have tests of their own, and take seconds.
  vi.spyOn(services(), "rehearse").mockResolvedValue({ status: "passed", engine: "", durations: [], standIns: [] });
  const url = database.create("CREATE TABLE notes (id bigint PRIMARY KEY)");
  const id = valueOf(await createDesign(valueOf(await readDatabase(url)).design));
  const design = valueOf(await services().documents.read(id));
  expect(JSON.stringify(design)).not.toContain(database.password);

  for (const stage of STAGES) {
    const subjects = subjectsOf(design, stage).map((subject) => ({ id: subject.id, fingerprint: subject.fingerprint }));
    valueOf(await giveVerdict(id, { stage, kind: "approved", subjects }));
  }
  const fingerprint = signingFingerprint(design);
  valueOf(
    await signRelease(id, { number: 1, fingerprint, using: {}, title: "", acknowledged: [], overrideReason: "" }),
  );
  await services().documents.edit(id, addTable("added"));

  expect(valueOf(await findDrift(id, { url })).differences).toEqual([
    { type: "missing", object: "table new_table", facts: [] },
  ]);
  expect(valueOf(await findDrift(id, { url, release: 1 })).differences).toEqual([]);
  expect(await findDrift(id, { url, release: 2 })).toMatchObject({
    problems: [{ message: "This design has no release 2." }],
  });
});
