import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { count } from "@/components/ui/count";
import { EmptyState, Loading } from "@/components/ui/empty-state";
import { LEVEL_TONES } from "@/components/ui/tone";
import { useReview } from "@/components/wizard/review-context";
import { Findings } from "./findings";

export function ProblemCounts(): ReactNode {
  const open = useReview().findings?.filter(({ acceptedReason }) => acceptedReason === undefined) ?? [];
  return (["error", "warning"] as const).map((level) => {
    const amount = open.filter((finding) => finding.level === level).length;
    return (
      amount > 0 && (
        <Badge key={level} tone={LEVEL_TONES[level]}>
          {count(amount, level)}
        </Badge>
      )
    );
  });
}

export function Problems(): ReactNode {
  const { findings } = useReview();
  if (!findings) return <Loading title="Checking the design" />;
  if (findings.length === 0) {
    return (
      <EmptyState icon={CircleCheck} title="No problems">
        The design is checked again after every edit.
      </EmptyState>
    );
  }
  return (
    <div className="overflow-y-auto">
      <Findings findings={findings} />
    </div>
  );
}
