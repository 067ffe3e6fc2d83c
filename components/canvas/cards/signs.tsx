import clsx from "clsx";
import type { ReactNode } from "react";
import type { Mark } from "@/components/editor/view-store";
import { TONES, LEVEL_TONES } from "@/components/ui/tone";
import { MARK_LOOKS } from "../paint/palette";

export function MarkSign({ mark, className }: { mark: Mark; className?: string }): ReactNode {
  const { sign, tone } = MARK_LOOKS[mark];
  return (
    <span
      role="img"
      aria-label={mark}
      title={mark}
      className={clsx("shrink-0 font-mono font-bold", TONES[tone].text, className)}
    >
      {sign}
    </span>
  );
}

export function ProblemSign({ level }: { level: "error" | "warning" }): ReactNode {
  const { icon: Icon, text } = TONES[LEVEL_TONES[level]];
  return <Icon role="img" aria-label={`has ${level}s`} className={clsx("size-3 shrink-0", text)} />;
}
