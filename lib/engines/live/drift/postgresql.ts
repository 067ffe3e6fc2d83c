import { postgresql } from "@/lib/dialects/postgresql";
import { loadRenderer } from "@/lib/dialects/postgresql/migrate";
import { labelOf } from "@/lib/migrate/describe";
import { objectsOf } from "@/lib/migrate/objects";
import { cached, lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";
import type { Notice } from "@/lib/schema/outcome";
import { standInsFor } from "../../postgresql/stand-ins";
import { extensionsNeededBy } from "../../postgresql/extensions";
import { compareDesigns, holdsSql, withoutFacts, type Comparison, type Finding } from "./compare";
import type { Fact } from "./drift";
import { respell, type RespellOptions } from "./respell";

export interface Side {
  design: Design;
  sql: string;
}

const labelsIn = cached(
  (design: Design) => new Set([...objectsOf(design).values()].map((object) => labelOf(object, lookupOf(design)))),
);

const mayBeSpelling = (fact: Fact): boolean => holdsSql(fact) || ["options", "collation"].includes(fact.property);

/** An extension's type is qualified in a dump, and has its own case there. */
function isSameType({ property, design = "", database = "" }: Fact): boolean {
  const plain = (type: string): string =>
    type.replace(/^(public|extensions)\./, "").replace(/\(.*\)/, (list) => list.toLowerCase().replaceAll(" ", ""));
  return property === "type" && plain(design) === plain(database);
}

async function compareStored(design: Design, found: Design): Promise<Comparison> {
  const { normalise, sameDefinition } = await loadRenderer();
  // A dump names no version, and puts an extension where the search path did.
  const stored = (side: Design): Design =>
    normalise({
      ...side,
      extensions: side.extensions.map((item) => ({ ...item, version: undefined, namespaceId: undefined })),
    });
  const comparison = compareDesigns(stored(design), stored(found), postgresql);
  const lookups = [lookupOf(comparison.design), lookupOf(comparison.database)] as const;
  const findings = await withoutFacts(
    comparison.findings,
    (fact, { before, after }) => isSameType(fact) || (holdsSql(fact) && sameDefinition(before, after, lookups)),
  );
  return { ...comparison, findings };
}

/** Tells whether a comparison has an object on both sides, and no such fact about it. */
function agreementIn({ design, database, findings }: Comparison): (object: string, fact: Fact) => boolean {
  const open = new Set(findings.flatMap(({ object, facts }) => facts.map(({ property }) => `${property} ${object}`)));
  return (object, { property }) =>
    labelsIn(design).has(object) && labelsIn(database).has(object) && !open.has(`${property} ${object}`);
}

/**
 * PostgreSQL stores an expression or a view as a tree, and prints it in its own words. Where the words differ, the
 * built-in engine builds both sides and prints them, so nothing from the design is ever sent to the user's server.
 */
export async function comparePostgresql(
  expected: Side,
  found: Side,
  options: RespellOptions,
): Promise<{ findings: Finding[]; notices: Notice[] }> {
  const { findings } = await compareStored(expected.design, found.design);
  if (!findings.some(({ facts }) => facts.some(mayBeSpelling))) return { findings, notices: [] };

  const standIns = standInsFor([expected.design], expected.sql).map(({ sql }) => `${sql};\n`);
  const extensions = extensionsNeededBy([expected.design, found.design]);
  const printed = await respell({ design: standIns.join("") + expected.sql, database: found.sql, extensions }, options);
  if (!printed.ok) {
    const reason = printed.problems.map(({ message }) => message).join(" ");
    const message = `Expressions and views were compared as text, so some may differ only in spelling. ${reason}`;
    return { findings, notices: [{ level: "warning", message }] };
  }
  const [database, ...designs] = await Promise.all(
    [printed.value.database, ...printed.value.design].map(async (text) => {
      const reading = await postgresql.read([{ path: "", text }]);
      return reading.ok ? reading.value.design : undefined;
    }),
  );
  const agreements: ReturnType<typeof agreementIn>[] = [];
  for (const design of designs)
    if (design && database) agreements.push(agreementIn(await compareStored(design, database)));
  const isAlike = (fact: Fact, _change: unknown, { object }: Finding): boolean =>
    mayBeSpelling(fact) && agreements.some((agrees) => agrees(object, fact));
  return { findings: await withoutFacts(findings, isAlike), notices: [] };
}
