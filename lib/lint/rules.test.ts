import { describe, expect, test } from "vitest";
import { postgresql } from "@/lib/dialects/postgresql";
import { testDatabase } from "@/lib/dialects/postgresql/testing/database";
import type { Design } from "@/lib/schema/model";
import { designSchema } from "@/lib/schema/model/design";
import { shop } from "@/lib/schema/testing/shop";
import { fixFor, fixForAll, lintDesign } from "./lint";
import { rules } from "./registry";
import { ADVICE } from "./testing/advice-cases";
import { OTHER_ERRORS, REFUSED_BY_POSTGRESQL } from "./testing/error-cases";
import { STORE_CASES } from "./testing/store-cases";

const database = testDatabase();
const CASES = [...REFUSED_BY_POSTGRESQL, ...OTHER_ERRORS, ...ADVICE, ...STORE_CASES];

const findingsOf = (design: Design, ruleId: string) =>
  lintDesign(design).filter((finding) => finding.ruleId === ruleId);
const fixed = (design: Design, ruleId: string) => fixForAll(design, findingsOf(design, ruleId))?.(design);
const build = async (design: Design) => database.catalogOf((await postgresql.write(design)).sql);

test("every rule has a case", () => {
  expect(new Set(CASES.map(([ruleId]) => ruleId))).toEqual(new Set(rules.map(({ id }) => id)));
});

describe.each(CASES)("%s (%#)", (ruleId, fires, quiet) => {
  test("fires, and each fix removes its finding", () => {
    const design = fires(shop());
    const findings = findingsOf(design, ruleId);
    expect(findings).not.toEqual([]);
    for (const finding of findings) {
      const edit = fixFor(design, finding);
      expect(!!edit).toBe(!!finding.fixLabel);
      if (!edit) continue;
      const after = designSchema.parse(edit(design));
      expect(findingsOf(after, ruleId).map(({ objectId }) => objectId)).not.toContain(finding.objectId);
    }
  });

  test("stays quiet", () => expect(findingsOf(quiet(shop()), ruleId)).toEqual([]));
});

test.each([...REFUSED_BY_POSTGRESQL, ...OTHER_ERRORS])("%s (%#) is an error", (ruleId, fires) => {
  expect(findingsOf(fires(shop()), ruleId)[0]!.level).toBe("error");
});

test.each(REFUSED_BY_POSTGRESQL)("PostgreSQL agrees with %s (%#), and with its fix", async (ruleId, fires, quiet) => {
  await expect(build(fires(shop()))).rejects.toHaveProperty("severity", "ERROR");
  await build(quiet(shop()));
  const repaired = fixed(fires(shop()), ruleId);
  if (repaired) await build(repaired);
});

test.each(ADVICE)("%s (%#) is no error, and its fix makes none", async (ruleId, fires) => {
  const design = fires(shop());
  const repaired = fixed(design, ruleId) ?? design;
  expect([design, repaired].flatMap(lintDesign).filter(({ level }) => level === "error")).toEqual([]);
  await build(repaired);
});
