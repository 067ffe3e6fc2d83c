import { expect, test } from "vitest";
import { STAGES, type Stage } from "@/lib/schema/kinds";
import type { Design } from "@/lib/schema/model";
import { changesBetween } from "./changes";
import { signingFingerprint, subjectsOf } from "./subjects";
import { designsWithEveryProperty } from "./testing/every-property";

/** Each copy of a value that differs from it in one leaf, with the path to that leaf. */
function* mutations(value: unknown, path = ""): Generator<[string, unknown]> {
  if (typeof value !== "object" || value === null) {
    yield [path, typeof value === "boolean" ? !value : `${value}1`];
    return;
  }
  for (const [key, child] of Object.entries(value)) {
    for (const [leaf, changed] of mutations(child, Array.isArray(value) ? path : `${path}/${key}`)) {
      yield [leaf, Array.isArray(value) ? value.with(Number(key), changed) : { ...value, [key]: changed }];
    }
  }
}

const fingerprints = (design: Design, stage: Stage) =>
  subjectsOf(design, stage)
    .map(({ fingerprint }) => fingerprint)
    .join();
const content = (design: Design, stage: Stage) => subjectsOf(design, stage).flatMap((subject) => subject.content);

const ONLY_SIGNED = /^\/(formatVersion$|name$|review\/(?!queries))/;
const MOVES_OBJECTS = /^\/tables\/(id|junction|columns\/forRelation)$/;

test("every property of the model is covered by exactly one stage, by the signature, or is layout or stack", () => {
  const seen = new Set<string>();
  for (const design of designsWithEveryProperty()) {
    const before = STAGES.map((stage) => fingerprints(design, stage));
    const signed = signingFingerprint(design);
    for (const [path, mutant] of mutations(design) as Generator<[string, Design]>) {
      seen.add(path);
      const reopened = STAGES.filter((stage, at) => fingerprints(mutant, stage) !== before[at]);
      const isLayout = /^\/(layout|stack)\//.test(path);
      expect(signingFingerprint(mutant) === signed, path).toBe(isLayout);
      if (MOVES_OBJECTS.test(path)) expect(reopened.length, path).toBeGreaterThan(0);
      else expect(reopened.length, path).toBe(isLayout || ONLY_SIGNED.test(path) ? 0 : 1);

      // A mangled tag is no longer a design that can be put into words.
      for (const stage of path.endsWith("/kind") ? [] : reopened) {
        expect(changesBetween(content(design, stage), content(mutant, stage)), path).not.toEqual([]);
      }
    }
  }
  expect([...seen]).toEqual(
    expect.arrayContaining([
      "/formats/setting",
      "/sources/sql",
      "/tables/columns/default/increment",
      "/relations/target/columns",
    ]),
  );
});
