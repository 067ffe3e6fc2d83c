import clsx from "clsx";
import type { ReactNode } from "react";
import { TONES, type Tone } from "./tone";

export function Badge({ tone = "neutral", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <span
      className={clsx(
        "text-2xs inline-flex h-5 shrink-0 items-center gap-1 rounded-md px-1.5 font-medium whitespace-nowrap tabular-nums",
        TONES[tone].text,
        TONES[tone].fill,
      )}
    >
      {children}
    </span>
  );
}
