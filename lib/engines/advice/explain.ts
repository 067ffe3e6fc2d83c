import type { Plan } from "@/lib/advisor/planner";
import type { BoundQuery } from "@/lib/advisor/queries";
import type { Study } from "@/lib/advisor/study";
import { nameOf } from "@/lib/dialects/postgresql/write/spelling";
import { lookupOf } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { fail, succeed, type Outcome } from "@/lib/schema/outcome";
import type { Session } from "../live/session";
import { statementsOf, type Rows, type Statement } from "./statement";

/** One step of `EXPLAIN (FORMAT JSON)`. */
interface Step extends Partial<Record<(typeof DETAILS)[number], string | string[]>> {
  "Node Type": string;
  "Total Cost": number;
  "Plan Rows": number;
  "Relation Name"?: string;
  "Index Name"?: string;
  Operation?: string;
  Plans?: Step[];
}
export type Explained = { "QUERY PLAN": [{ Plan: Step }] };

/** What an index in a plan is to the advisor, and what to call it. */
export type IndexFinder = (name: string) => { id: Id; name: string } | undefined;

const DETAILS = ["Index Cond", "Hash Cond", "Merge Cond", "Filter", "Sort Key"] as const;

const stepsOf = (step: Step, depth = 0): [Step, number][] => [
  [step, depth],
  ...(step.Plans ?? []).flatMap((inner) => stepsOf(inner, depth + 1)),
];

function planOf(root: Step, find: IndexFinder): Plan {
  const steps = stepsOf(root);
  const lines = steps.flatMap(([step, depth]) => {
    const [index, table] = [step["Index Name"], step["Relation Name"]];
    const what = step["Node Type"] === "ModifyTable" ? step.Operation : step["Node Type"];
    const head = [what, index && `using ${find(index)?.name ?? index}`, table && `on ${table}`]
      .filter(Boolean)
      .join(" ");
    const details = DETAILS.flatMap((name) => (step[name] ? [`  ${name}: ${[step[name]].flat().join(", ")}`] : []));
    return [`${head}  (cost ${step["Total Cost"]}, rows ${step["Plan Rows"]})`, ...details].map(
      (line) => "  ".repeat(depth) + line,
    );
  });
  const indexIds = steps.flatMap(([step]) => find(step["Index Name"] ?? "")?.id ?? []);
  return { cost: root["Total Cost"], indexIds, text: lines.join("\n") };
}

/** Plans queries on a PostgreSQL, built in or live. `explain` gives the engine's complaint in place of a plan. */
export function explainer(
  study: Study,
  rows: Session["rows"],
  explain: (statement: Statement) => Promise<Explained | string>,
  find: IndexFinder,
  scale: Rows["scale"] = () => 1,
): (query: BoundQuery) => Promise<Outcome<Plan>> {
  const histogram: Rows["histogram"] = async (table, column) => {
    const [found] = await rows<{ steps: string[] | null }>(
      `SELECT histogram_bounds::text::text[] AS steps
       FROM pg_stats JOIN pg_namespace n ON nspname = schemaname JOIN pg_class c ON relnamespace = n.oid AND relname = tablename
       WHERE c.oid = to_regclass($1) AND attname = $2`,
      [nameOf(lookupOf(study.design), table), column.name],
    );
    return found?.steps ?? [];
  };
  const accepted = new Map<BoundQuery, Statement[]>();
  return async (query) => {
    let complaint: string | undefined;
    for (const statement of accepted.get(query) ?? (await statementsOf(study, query, { histogram, scale }))) {
      const result = await explain(statement);
      if (typeof result !== "string") {
        accepted.set(query, [statement]);
        return succeed(planOf(result["QUERY PLAN"][0].Plan, find));
      }
      complaint ??= result;
    }
    return fail({ message: complaint ?? "" });
  };
}
