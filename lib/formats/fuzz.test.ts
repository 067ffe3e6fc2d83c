import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { designSchema } from "@/lib/schema/model/design";
import { shop } from "@/lib/schema/testing/shop";
import { writeApsorc } from "./apsorc/write";
import { writeDbml } from "./dbml/write";
import { serializeDesign } from "./design/design-file";
import { importText } from "./import";

const fixture = (path: string) => readFileSync(new URL(path, import.meta.url), "utf8");

const SAMPLES = {
  design: serializeDesign(shop()),
  apsorc: fixture("apsorc/fixtures/tracker.json"),
  dbml: fixture("dbml/fixtures/library.dbml"),
  rails: fixture("rails/fixtures/schema.rb"),
  drizzle: fixture("drizzle/fixtures/schema.txt"),
};
const STRAYS = [..."{}[]()'\"`\\,.:#\n\0", "", '""', "-1", "1e999", "null", "__proto__", '"constructor"', "\ud800"];

/** Swapping words keeps most files well formed, so that the damage reaches past the parser. */
function damaged(sample: string) {
  const pieces = sample.match(/\w+|[^]/g)!;
  const words = pieces.flatMap((piece, at) => (/\w/.test(piece) ? [at] : []));
  const change = fc.oneof(
    { weight: 4, arbitrary: fc.tuple(fc.constantFrom(...words), fc.constantFrom(...words.map((at) => pieces[at]!))) },
    { weight: 1, arbitrary: fc.tuple(fc.nat(pieces.length - 1), fc.constantFrom(...STRAYS)) },
  );
  return fc
    .array(change, { minLength: 1, maxLength: 3 })
    .map((changes) => changes.reduce((all, [at, piece]) => all.with(at, piece), pieces).join(""));
}

test.each(Object.entries(SAMPLES))("a damaged %s file gives a valid design or a problem", async (from, sample) => {
  const property = fc.asyncProperty(damaged(sample), async (text) => {
    const outcome = await importText([{ path: "file", text }], { from });
    if (!outcome.ok) return void expect(outcome.problems[0]).toMatchObject({ file: "file" });
    const design = designSchema.parse(outcome.value.design);
    for (const { files } of [
      writeDbml(design),
      writeApsorc(design, { strict: false }),
      writeApsorc(design, { strict: true }),
    ]) {
      expect(files).toHaveLength(1);
    }
  });
  await fc.assert(property, { seed: 11, numRuns: 200, endOnFailure: true });
});
