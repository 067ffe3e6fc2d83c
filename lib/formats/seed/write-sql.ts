import type { Design } from "@/lib/schema/model";
import type { Writing } from "@/lib/schema/outcome";
import { storePaths } from "../file-names";
import type { WriteOptions } from "../format";
import { updateStatement } from "./insert";
import { counterStatements, fillStatements, inCircles, OPENINGS, triggerSwitches } from "./loading";
import { noticesOfSeed, planSeed, type SeedPlan, type StoreSeed } from "./plan";

function scriptOf({ lookup, summary }: SeedPlan, seed: StoreSeed): string {
  const { dialect, tables, updates } = seed;
  const triggers = triggerSwitches(dialect, lookup, seed);
  const blocks = [
    [`-- ${summary}`],
    OPENINGS[dialect.id],
    triggers.off,
    ...inCircles(tables).map((circle) => fillStatements(dialect, lookup, circle)),
    updates.map((update) => updateStatement(lookup, update)),
    counterStatements(dialect, lookup, tables),
    triggers.on,
    ["COMMIT;"],
  ];
  return `${blocks.flatMap((lines) => lines.join("\n") || []).join("\n\n")}\n`;
}

/** One script for each store that speaks SQL and gets rows. */
export function writeSeedSql(design: Design, options: WriteOptions): Writing {
  const plan = planSeed(design, options);
  const pathOf = storePaths(
    plan.stores.map(({ store }) => store),
    "db/seed-data.sql",
  );
  return {
    files: plan.stores
      .filter(({ tables }) => tables.length > 0)
      .map((seed) => ({ path: pathOf(seed.store), text: scriptOf(plan, seed) })),
    notices: [...plan.notices, ...plan.stores.flatMap((seed) => noticesOfSeed(plan.lookup, seed))],
  };
}
