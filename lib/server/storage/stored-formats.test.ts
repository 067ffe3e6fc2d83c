// The fixtures were written by released versions, and never change. A new format adds a folder beside them.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, it, onTestFinished } from "vitest";
import { readDesignFile } from "@/lib/formats/design/design-file";
import { planMigration } from "@/lib/migrate/plan";
import { reviewStatus } from "@/lib/review/status";
import { signingFingerprint } from "@/lib/review/subjects";
import type { DesignCaller } from "../action";
import { readRelease, releasedDesign } from "../releases/stored";
import { currentVerdicts } from "../review";
import { startPagelessServer } from "../testing/pageless-server";
import { temporaryFolder, valueOf } from "../testing/visitor";

const FIXTURES = path.join(import.meta.dirname, "fixtures");

it.each(readdirSync(FIXTURES))("what %s stored opens whole", async (version) => {
  const stored = (name: string) => readFileSync(path.join(FIXTURES, version, name));
  const folder = temporaryFolder();
  writeFileSync(path.join(folder, "schemawright.db"), gunzipSync(stored("schemawright.db.gz")));
  const { services, close } = await startPagelessServer(folder);
  onTestFinished(close);
  const { designId, user } = await services.db.member.findFirstOrThrow({ include: { user: true } });
  const caller = { ...services, designId, user, role: "owner" } as DesignCaller;

  const design = valueOf(await services.documents.read(designId));
  const file = { path: "shop.schemawright.json", text: stored("shop.schemawright.json").toString() };
  expect(valueOf(readDesignFile([file]))).toEqual({ design, notices: [] });
  expect(reviewStatus(design, await currentVerdicts(caller)).readyToSign).toBe(true);

  const release = valueOf(await readRelease(caller, 1));
  expect(release.fingerprint).toBe(signingFingerprint(design));
  expect(release.contents).toMatchObject({ rehearsal: { status: "passed" } });
  expect(release.contents.files.map((each) => each.path)).toContain("db/schema-relational.sql");
  expect(valueOf(await planMigration(valueOf(await releasedDesign(caller, 1)), design)).phases).toEqual([]);
});
