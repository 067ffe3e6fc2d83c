import clsx from "clsx";
import { LoaderCircle, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  /** What to do next. */
  children?: ReactNode;
  actions?: ReactNode;
}

export function EmptyState({ icon: Icon, title, children, actions }: EmptyStateProps): ReactNode {
  return (
    <div className="m-auto flex max-w-sm flex-col items-center px-6 py-10 text-center">
      <span className="bg-subtle text-faint mb-3 flex size-10 items-center justify-center rounded-xl border">
        <Icon className={clsx("size-5", Icon === LoaderCircle && "animate-spin")} />
      </span>
      <p className="font-semibold">{title}</p>
      {children && <div className="text-muted mt-1">{children}</div>}
      {actions && <div className="mt-4 flex flex-wrap justify-center gap-2">{actions}</div>}
    </div>
  );
}

export function Loading({ title, children }: Pick<EmptyStateProps, "title" | "children">): ReactNode {
  return (
    <div role="status" className="flex flex-1">
      <EmptyState icon={LoaderCircle} title={title}>
        {children}
      </EmptyState>
    </div>
  );
}
