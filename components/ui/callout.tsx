import clsx from "clsx";
import type { ReactNode } from "react";
import { TONES, type Tone } from "./tone";

interface CalloutProps {
  tone: Tone;
  title: ReactNode;
  children?: ReactNode;
}

export function Callout({ tone, title, children }: CalloutProps): ReactNode {
  const { text, fill, icon: Icon } = TONES[tone];
  return (
    <div role={tone === "danger" ? "alert" : undefined} className={clsx("flex gap-2.5 rounded-lg px-3 py-2.5", fill)}>
      <Icon className={clsx("mt-0.5 size-4 shrink-0", text)} />
      <div className="min-w-0 flex-1 wrap-anywhere">
        <p className="font-medium">{title}</p>
        {children && <div className="text-muted mt-0.5 text-xs leading-relaxed">{children}</div>}
      </div>
    </div>
  );
}
