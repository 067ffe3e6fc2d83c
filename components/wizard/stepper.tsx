import clsx from "clsx";
import { Compass, ListChecks, Package } from "lucide-react";
import type { ReactNode } from "react";
import { useCommands } from "@/components/editor/commands";
import { useEditor, useView } from "@/components/editor/editor-context";
import { STAGE_LABELS } from "@/lib/review/stages";
import { STAGES } from "@/lib/schema/kinds";
import { useReview } from "./review-context";
import { STATE_LOOKS, StateMark } from "./state-mark";

const STEP_CLASS =
  "text-muted hover:text-ink not-aria-[current=step]:hover:bg-subtle aria-[current=step]:bg-accent-soft aria-[current=step]:text-accent flex h-7.5 items-center gap-1.5 rounded-full pr-3 pl-1.5 font-medium transition-colors";

export function Stepper(): ReactNode {
  const { viewStore } = useEditor();
  const { status } = useReview();
  const current = useView((view) => (view.release ? "release" : view.stage));
  const { showStage } = viewStore.getState();
  const showRelease = (): void => viewStore.setState({ release: "next" });
  useCommands([
    ...STAGES.map((stage) => ({
      id: `review-${stage}`,
      label: `Review ${stage}`,
      icon: ListChecks,
      run: () => showStage(stage),
    })),
    {
      id: "guide",
      label: "Open the guide: questions and patterns",
      icon: Compass,
      run: () => viewStore.setState({ panel: "guide", panelShown: true, release: undefined }),
    },
    { id: "release", label: "Go to releases", icon: Package, run: showRelease },
  ]);

  return (
    <nav aria-label="Review steps">
      <ol className="flex items-center">
        {STAGES.map((stage, at) => (
          <li
            key={stage}
            className="after:bg-line-strong flex items-center after:mx-0.5 after:h-px after:w-2 xl:after:w-3"
          >
            <button
              type="button"
              aria-current={current === stage ? "step" : undefined}
              aria-label={`${STAGE_LABELS[stage]}: ${STATE_LOOKS[status.stages[stage].state].label}`}
              onClick={() => showStage(stage)}
              className={STEP_CLASS}
            >
              <StateMark state={status.stages[stage].state} number={at + 1} />
              {STAGE_LABELS[stage]}
            </button>
          </li>
        ))}
        <li>
          <button
            type="button"
            aria-current={current === "release" ? "step" : undefined}
            onClick={showRelease}
            className={STEP_CLASS}
          >
            <Package className={clsx("ml-1 size-4", status.readyToSign && "text-accent")} />
            Release
          </button>
        </li>
      </ol>
    </nav>
  );
}
