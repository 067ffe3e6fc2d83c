import type { ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { STAGE_DESCRIPTIONS, STAGE_LABELS } from "@/lib/review/stages";
import { STAGES } from "@/lib/schema/kinds";
import { useReview } from "./review-context";
import { StateBadge, StateMark } from "./state-mark";

/** The four stages with their states, each leading to its review. */
export function StageList(): ReactNode {
  const { viewStore } = useEditor();
  const { status } = useReview();
  return (
    <ol className="bg-surface divide-y overflow-hidden rounded-lg border">
      {STAGES.map((stage, at) => (
        <li key={stage}>
          <button
            type="button"
            onClick={() => viewStore.getState().showStage(stage)}
            className="hover:bg-subtle/60 flex w-full flex-col gap-0.5 px-3 py-2.5 text-left -outline-offset-2"
          >
            <span className="flex items-center gap-2.5">
              <StateMark state={status.stages[stage].state} number={at + 1} />
              <span className="flex-1 font-medium">{STAGE_LABELS[stage]}</span>
              <StateBadge state={status.stages[stage].state} />
            </span>
            <span className="text-muted pl-7 text-xs">{STAGE_DESCRIPTIONS[stage]}</span>
          </button>
        </li>
      ))}
    </ol>
  );
}
