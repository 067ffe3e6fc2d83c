import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, expect, test, vi } from "vitest";
import { serializeDesign } from "@/lib/formats/design/design-file";
import { column } from "@/lib/lint/testing/case";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { acceptFinding } from "@/lib/schema/edits/review-notes";
import { shop } from "@/lib/schema/testing/shop";
import { lintCommand } from "./lint";

const folder = mkdtempSync(path.join(tmpdir(), "schemawright-lint-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function lint(edit: Edit, ...flags: string[]) {
  const file = path.join(folder, "shop.schemawright.json");
  writeFileSync(file, serializeDesign(edit(shop())));
  const write = vi.spyOn(process.stdout, "write").mockReturnValue(true);
  try {
    await lintCommand().parseAsync([file, ...flags], { from: "user" });
    return { exitCode: process.exitCode ?? 0, output: write.mock.calls.map(([text]) => text).join("") };
  } finally {
    write.mockRestore();
    process.exitCode = undefined;
  }
}

const floatPrice = column("price", { type: { kind: "real" } });

test("an error exits 1, and is printed with its fix", async () => {
  const { exitCode, output } = await lint(column("xmin"));
  expect(exitCode).toBe(1);
  expect(output).toMatch(/^error system-column-name: .*\n {2}The column xmin of orders .* Fix: Rename to xmin_value\./);
  expect(output).toContain("1 error, 0 warnings");
});

test("a warning exits 1 only with --strict", async () => {
  expect((await lint(floatPrice)).exitCode).toBe(0);
  expect((await lint(floatPrice, "--strict")).exitCode).toBe(1);
});

test("an accepted warning passes --strict, and stays in the JSON", async () => {
  const accept = acceptFinding({ id: "a", ruleId: "float-money", objectId: "price", reason: "An estimate." });
  const { exitCode, output } = await lint(combine(floatPrice, accept), "--strict", "--json");
  const report = JSON.parse(output);
  expect(exitCode).toBe(0);
  expect(report).toMatchObject({ errors: 0, warnings: 0, accepted: 1, notices: [] });
  expect(report.findings[0]).toMatchObject({ ruleId: "float-money", acceptedReason: "An estimate." });
});
