import { readFileSync } from "node:fs";
import { format } from "prettier";
import { expect, test } from "vitest";
import { PROOF_LABELS } from "@/lib/formats/proof";
import { frameworks } from "@/lib/migrate/frameworks/registry";
import { shop } from "@/lib/schema/testing/shop";
import { code, grid, text } from "./brief/markdown";
import { exportTargets, findExportTarget, schemaFiles, TARGET_GROUPS } from "./targets";

test("a release has three schema files, and each notice names its format", async () => {
  const { files, notices } = await schemaFiles(shop());
  expect(files.map(({ path }) => path)).toEqual(["prisma/schema.prisma", ".apsorc", "db/schema-relational.sql"]);
  expect(notices.map(({ message }) => message)).toContainEqual(expect.stringMatching(/^Prisma schema: .*check/));
});

test("an exported brief is a draft", async () => {
  const { files } = await findExportTarget("brief")!.write(shop(), {});
  expect(files).toEqual([{ path: "prd/DDL.md", text: expect.stringContaining("**Draft.**") }]);
});

test("the manual's table says how each target and framework is checked", async () => {
  const entries = [
    ...TARGET_GROUPS.flatMap((group) =>
      exportTargets.filter((it) => it.group === group).map((it) => ({ ...it, flag: "--to" })),
    ),
    ...frameworks.map((it) => ({ ...it, group: "Migrations", flag: "--framework" })),
  ];
  expect(entries.filter(({ proof }) => !proof).map(({ id }) => id)).toEqual([]);
  const rows = entries.map(({ id, label, group, flag, description, proof }) => [
    group,
    text(label),
    code(`${flag} ${id}`),
    text(description),
    PROOF_LABELS[proof!.level].long,
    text(proof!.how),
  ]);
  const [prose] = readFileSync("docs/targets.md", "utf8").split(/^\| Kind /m);
  const page = prose + grid(["Kind", "Target", "Option", "Writes", "Checked", "How"], rows);
  await expect(await format(page, { parser: "markdown" })).toMatchFileSnapshot("../../docs/targets.md");
});
