import type { Advice, AdviceProgress } from "@/lib/advisor/advice";
import { advise } from "@/lib/advisor/advise";
import { studyOf, type AdviceRequest } from "@/lib/advisor/study";
import { targetOf } from "@/lib/advisor/target";
import type { Workload } from "@/lib/advisor/workload/workload";
import { isMysql } from "@/lib/dialects/ddl/engine";
import type { DialectId } from "@/lib/schema/kinds";
import { succeed, type Notice, type Outcome } from "@/lib/schema/outcome";
import { withDatabase, type OpenOptions } from "../live/open";
import { LiveError, type Session } from "../live/session";
import { hypotheticalPlanner } from "./hypothetical-planner";
import { ADVICE_LIMITS } from "./job";
import { readStatistics } from "./live-statistics";
import { readLiveWorkload } from "./live-workload";

export interface Database extends Pick<OpenOptions, "reach"> {
  url: string;
}

export interface AdviceOptions {
  /** It supplies sizes, value spreads and index scans, and with HypoPG the plans too. */
  database?: Database;
  /** Asks the built-in engine: `measureAdvice`, here or in a thread. */
  measure: (request: AdviceRequest) => Promise<Outcome<Advice>>;
  report?: (progress: AdviceProgress) => void;
}

const BUILT_IN: Notice = {
  level: "info",
  message: "The database lacks HypoPG, or has no analysed rows, so the plans come from the built-in engine.",
};

function requireDialect(session: Session, dialect: DialectId): void {
  if (session.dialect === dialect || (isMysql(session.dialect) && isMysql(dialect))) return;
  throw new LiveError(`It is a ${session.dialect} database, and the schema is for ${dialect}.`);
}

export function recordedWorkload({ url, reach }: Database, dialect: DialectId): Promise<Outcome<Workload>> {
  return withDatabase(url, { reach }, (session) => {
    requireDialect(session, dialect);
    return readLiveWorkload(session);
  });
}

/** Advice with the best evidence that there is. Nothing is created or changed in a live database. */
export async function findAdvice(
  request: AdviceRequest,
  { database, measure, report }: AdviceOptions,
): Promise<Outcome<Advice>> {
  if (!database) return measure(request);
  const target = targetOf(request.design);
  if (!target.ok) return target;
  const options = { reach: database.reach, timeoutMs: ADVICE_LIMITS.ms };
  const asked = await withDatabase(database.url, options, async (session, address) => {
    requireDialect(session, target.value.dialect.id);
    const schema = address.engine === "sqlite" ? undefined : address.schema;
    const statistics = await readStatistics(target.value, session, schema);
    if (session.dialect !== "postgresql" || statistics.rows.size === 0) return { statistics };
    if (schema) await session.rows("SELECT set_config('search_path', quote_ident($1), true)", [schema]);
    const study = studyOf({ ...request, statistics });
    const planner = study.ok && (await hypotheticalPlanner(study.value, session));
    return { statistics, advice: planner ? await advise(study.value, planner, report) : undefined };
  });
  if (!asked.ok) return asked;
  const { statistics, advice } = asked.value;
  if (advice) return succeed(advice);
  const measured = await measure({ ...request, statistics });
  if (!measured.ok || measured.value.dialect !== "postgresql") return measured;
  return succeed({ ...measured.value, notices: [...measured.value.notices, BUILT_IN] });
}
