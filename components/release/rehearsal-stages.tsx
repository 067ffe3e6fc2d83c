import clsx from "clsx";
import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { type RehearsalStage, STAGE_LABELS } from "@/lib/engines/rehearsal";

const STAGES = Object.keys(STAGE_LABELS);

/** A rehearsal that is under way. Without a stage it has not started yet. */
export function RehearsalStages({ stage }: { stage: RehearsalStage | undefined }): ReactNode {
  const reached = stage ? STAGES.indexOf(stage) : -1;
  return (
    <div role="status" className="bg-subtle flex gap-2.5 rounded-lg px-3 py-2.5">
      <LoaderCircle className="text-accent mt-0.5 size-4 shrink-0 animate-spin" />
      <div className="flex-1">
        <p className="font-medium">Rehearsing on a throwaway database</p>
        <p className="text-muted mt-0.5 text-xs">
          {stage ? `${reached + 1} of ${STAGES.length}: ${STAGE_LABELS[stage]}` : "Waiting for its turn"}
        </p>
        <div aria-hidden className="mt-2 mb-0.5 flex gap-1">
          {STAGES.map((name, at) => (
            <span
              key={name}
              className={clsx(
                "bg-accent h-1 flex-1 rounded-full",
                at >= reached && (at > reached ? "opacity-15" : "opacity-50"),
              )}
            />
          ))}
        </div>
      </div>
    </div>
  );
}
