import { expect, test } from "vitest";
import { shop } from "@/lib/schema/testing/shop";
import { findExportTarget, schemaFiles } from "./targets";

test("a release has three schema files, and each notice names its format", async () => {
  const { files, notices } = await schemaFiles(shop());
  expect(files.map(({ path }) => path)).toEqual(["prisma/schema.prisma", ".apsorc", "db/schema-relational.sql"]);
  expect(notices.map(({ message }) => message)).toContainEqual(expect.stringMatching(/^Prisma schema: .*check/));
});

test("an exported brief is a draft", async () => {
  const { files } = await findExportTarget("brief")!.write(shop(), {});
  expect(files).toEqual([{ path: "prd/DDL.md", text: expect.stringContaining("**Draft.**") }]);
});
