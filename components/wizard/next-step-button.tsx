import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { STAGE_LABELS } from "@/lib/review/stages";
import { STAGES } from "@/lib/schema/kinds";
import { useReview } from "./review-context";

/** Leads to the first stage that is not approved, or to the release. */
export function NextStepButton({ className }: { className?: string }): ReactNode {
  const { viewStore } = useEditor();
  const { status } = useReview();
  const stage = STAGES.find((candidate) => status.stages[candidate].state !== "approved");
  const go = (): void => (stage ? viewStore.getState().showStage(stage) : viewStore.setState({ release: "next" }));
  return (
    <Button look="primary" className={className} onClick={go}>
      {stage ? `Review ${STAGE_LABELS[stage]}` : "Go to the release"}
      <ArrowRight className="size-3.5" />
    </Button>
  );
}
