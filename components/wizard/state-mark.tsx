import clsx from "clsx";
import { Check, MessageSquareWarning, RefreshCw, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { TONES, type Tone } from "@/components/ui/tone";
import type { ReviewState } from "@/lib/review/status";

export const STATE_LOOKS: Record<ReviewState, { label: string; tone: Tone; icon?: LucideIcon }> = {
  pending: { label: "To review", tone: "neutral" },
  approved: { label: "Approved", tone: "success", icon: Check },
  stale: { label: "Changed", tone: "warning", icon: RefreshCw },
  "changes-requested": { label: "Changes requested", tone: "danger", icon: MessageSquareWarning },
};

/** A circle that shows a state, or a step's number while there is none to show. */
export function StateMark({ state, number }: { state: ReviewState; number?: number }): ReactNode {
  const { tone, icon: Icon } = STATE_LOOKS[state];
  return (
    <span
      aria-hidden
      className={clsx(
        "text-2xs flex size-4.5 shrink-0 items-center justify-center rounded-full font-semibold",
        Icon ? [TONES[tone].text, TONES[tone].fill, "ring-1 ring-current/25"] : "border-line-strong border",
      )}
    >
      {Icon ? <Icon className="size-2.75" strokeWidth={3} /> : number}
    </span>
  );
}

export function StateBadge({ state }: { state: ReviewState }): ReactNode {
  return <Badge tone={STATE_LOOKS[state].tone}>{STATE_LOOKS[state].label}</Badge>;
}
