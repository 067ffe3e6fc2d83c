import type { RehearsalRun, RehearsalStage } from "../rehearsal";

const SHOWN_DIFFERENCES = 5;

export type Timed = <Value>(stage: RehearsalStage, work: () => Promise<Value>) => Promise<Value>;

/** `timed` announces a stage, and notes in `durations` how long it took. */
export function stageTimer(
  onStage: (stage: RehearsalStage) => void,
): Pick<RehearsalRun, "durations"> & { timed: Timed } {
  const durations: RehearsalRun["durations"] = [];
  const timed: Timed = async (stage, work) => {
    onStage(stage);
    const start = performance.now();
    const value = await work();
    durations.push({ stage, ms: Math.round(performance.now() - start) });
    return value;
  };
  return { durations, timed };
}

export function faultOfDifferences(differences: readonly string[]): { message: string } | undefined {
  const more = differences.length - SHOWN_DIFFERENCES;
  const sentences = [...differences.slice(0, SHOWN_DIFFERENCES), ...(more > 0 ? [`And ${more} more.`] : [])];
  return differences.length > 0 ? { message: sentences.join(" ") } : undefined;
}
