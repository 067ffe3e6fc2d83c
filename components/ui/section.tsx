import type { ReactNode } from "react";

interface SectionProps {
  title: string;
  count?: number;
  action?: ReactNode;
  children?: ReactNode;
}

/** A titled part of a side panel. */
export function Section({ title, count, action, children }: SectionProps): ReactNode {
  return (
    <section aria-label={title} className="flex flex-col gap-2 border-b px-4 py-3 last:border-b-0">
      <div className="flex min-h-6.5 items-center gap-2">
        <h3 className="font-semibold">{title}</h3>
        {!!count && <span className="text-faint text-xs tabular-nums">{count}</span>}
        <div className="-mr-1.5 ml-auto flex items-center">{action}</div>
      </div>
      {children}
    </section>
  );
}
