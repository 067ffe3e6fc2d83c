import { Check } from "lucide-react";
import { useState, useTransition, type ReactNode } from "react";
import { useMay } from "@/components/editor/editor-context";
import { Button, type ButtonStyle } from "@/components/ui/button";
import { ReasonForm } from "@/components/ui/reason-form";
import type { Subject } from "@/lib/review/subjects";
import type { Stage } from "@/lib/schema/kinds";
import { useReview } from "./review-context";

interface VerdictButtonsProps {
  stage: Stage;
  subjects: readonly Subject[];
  approveLabel: string;
  mayApprove: boolean;
  size?: ButtonStyle["size"];
  /** Takes the place of Approve when there is nothing left to approve. */
  instead?: ReactNode;
  onApproved?: () => void;
}

export function VerdictButtons({
  stage,
  subjects,
  approveLabel,
  mayApprove,
  size,
  instead,
  onApproved,
}: VerdictButtonsProps): ReactNode {
  const { decide } = useReview();
  const [requesting, setRequesting] = useState(false);
  const [busy, start] = useTransition();
  const send = (note?: string): void =>
    start(async () => {
      if (!(await decide(stage, subjects, note))) return;
      if (note) setRequesting(false);
      else onApproved?.();
    });

  if (!useMay("review")) return instead;
  if (requesting) {
    return (
      <ReasonForm
        label="What should change?"
        submitLabel="Send request"
        busy={busy}
        onSubmit={send}
        onCancel={() => setRequesting(false)}
      />
    );
  }
  return (
    <div className="flex justify-end gap-2">
      <Button size={size} onClick={() => setRequesting(true)}>
        Request changes
      </Button>
      {instead ?? (
        <Button
          look="primary"
          size={size}
          icon={Check}
          busy={busy}
          disabled={!mayApprove}
          className={size ? undefined : "flex-1"}
          onClick={() => send()}
        >
          {approveLabel}
        </Button>
      )}
    </div>
  );
}
