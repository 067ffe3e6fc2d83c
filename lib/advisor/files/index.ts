import type { Design } from "@/lib/schema/model";
import type { TextFile, Writing } from "@/lib/schema/outcome";
import type { Advice } from "../advice";
import { missingIndexes, unusedIndexes } from "./analysis";
import { indexHealth } from "./health";
import { reindexScript } from "./reindex";
import { impactReport } from "./report";

export function adviceFiles(advice: Advice): TextFile[] {
  return [
    { path: "analysis/missing_indexes.sql", text: missingIndexes(advice) },
    { path: "analysis/unused_indexes.sql", text: unusedIndexes(advice) },
    { path: "reports/index_impact_report.html", text: impactReport(advice) },
    { path: "monitoring/index_health.sql", text: indexHealth(advice.dialect) },
    { path: "maintenance/reindex_schedule.sh", text: reindexScript(advice.dialect) },
  ];
}

/** The export target. A writer has no engine and no clock, so this advice is not measured, and says so. */
export async function writeAdvice(design: Design): Promise<Writing> {
  const [{ studyOf }, { advise }] = await Promise.all([import("../study"), import("../advise")]);
  const study = studyOf({ design, now: 0 });
  if (!study.ok) return { files: [], notices: study.problems.map((problem) => ({ ...problem, level: "error" })) };
  const advice = await advise(study.value);
  const message =
    advice.queryCount === 0
      ? "The design has no named query with SQL, so only duplicate indexes were looked for."
      : 'This advice was not measured. For plans and costs, run the index advisor or "schemawright advise".';
  return { files: adviceFiles(advice), notices: [...advice.notices, { level: "info", message }] };
}
