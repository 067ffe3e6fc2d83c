import type { Advice, AdviceProgress } from "@/lib/advisor/advice";
import { advise } from "@/lib/advisor/advise";
import { studyOf, type AdviceRequest } from "@/lib/advisor/study";
import { succeed, type Outcome } from "@/lib/schema/outcome";

/** Advice from the built-in engine of the design's dialect, and from an estimate where there is none. */
export async function measureAdvice(
  request: AdviceRequest,
  report: (progress: AdviceProgress) => void,
): Promise<Outcome<Advice>> {
  const found = studyOf(request);
  if (!found.ok) return found;
  const study = found.value;
  const dialect = study.queries.length > 0 ? study.dialect.id : undefined;
  if (dialect === "sqlite")
    return succeed(await advise(study, await (await import("./sqlite-planner")).sqlitePlanner(study), report));
  if (dialect !== "postgresql") return succeed(await advise(study));

  const [{ startPglite }, { pglitePlanner }, { extensionsOf }] = await Promise.all([
    import("../postgresql/start"),
    import("./pglite-planner"),
    import("./trial"),
  ]);
  const engine = await startPglite(extensionsOf(study));
  try {
    return succeed(await advise(study, await pglitePlanner(engine, study, report), report));
  } finally {
    await engine.close();
  }
}
