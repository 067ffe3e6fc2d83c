import { Gauge, LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { count } from "@/components/ui/count";
import { EmptyState } from "@/components/ui/empty-state";
import { ProblemCallout } from "@/components/ui/problem-callout";
import type { AdviceProgress } from "@/lib/advisor/advice";
import type { Target } from "@/lib/advisor/target";
import { AdviceResult } from "./advice-result";
import type { AdviceRun } from "./use-advice";

/** Each step with the part of the bar that it fills. */
const STEPS: Record<AdviceProgress["step"], { label: string; from: number; to: number }> = {
  rows: { label: "Filling the tables with rows", from: 5, to: 40 },
  candidates: { label: "Building each candidate", from: 40, to: 75 },
  plans: { label: "Comparing plans", from: 75, to: 90 },
  upkeep: { label: "Measuring size and cost to writes", from: 90, to: 100 },
};

function Progress({ progress, onCancel }: { progress?: AdviceProgress; onCancel: () => void }): ReactNode {
  const { label, from, to } = progress ? STEPS[progress.step] : { label: "Starting the engine", from: 2, to: 2 };
  const percent = Math.round(from + (to - from) * (progress ? progress.done / progress.of : 0));
  return (
    <EmptyState icon={LoaderCircle} title={label} actions={<Button onClick={onCancel}>Cancel</Button>}>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="bg-subtle mt-2 h-1.5 w-64 overflow-hidden rounded-full"
      >
        <div className="bg-accent-solid h-full rounded-full transition-[width]" style={{ width: `${percent}%` }} />
      </div>
    </EmptyState>
  );
}

interface AdviceViewProps {
  target: Target;
  run: AdviceRun;
  /** How many queries have SQL that fits the schema. */
  usable: number;
  onCancel: () => void;
}

export function AdviceView({ target: { design, dialect }, run, usable, onCancel }: AdviceViewProps): ReactNode {
  if (run.state === "running") return <Progress progress={run.progress} onCancel={onCancel} />;
  if (run.state === "idle") {
    const how = {
      postgresql:
        "Find indexes tries each candidate on a throwaway PostgreSQL with generated rows, and keeps those that the planner uses.",
      sqlite: "Find indexes tries each candidate on a throwaway SQLite, and keeps those that the planner uses.",
    }[dialect.id as string];
    return (
      <EmptyState icon={Gauge} title={usable === 0 ? "No query has SQL yet" : `${count(usable, "query")} to advise on`}>
        {usable === 0
          ? "Add the queries that matter, and the advisor finds the indexes that they need."
          : (how ?? `No ${dialect.label} engine is built in, so the advice will not be measured.`)}
      </EmptyState>
    );
  }
  if (!run.outcome.ok) return <ProblemCallout title="There is no advice" problems={run.outcome.problems} />;
  return (
    <>
      {run.queries !== design.review.queries && (
        <Callout tone="warning" title="The queries have changed since this advice">
          Find indexes again to take the changes into account.
        </Callout>
      )}
      <AdviceResult advice={run.outcome.value} ids={run.ids} />
    </>
  );
}
