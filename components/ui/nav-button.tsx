import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";

interface NavButtonProps extends ComponentProps<"button"> {
  icon?: LucideIcon;
  current: boolean;
  /** A second, quieter line. */
  detail?: ReactNode;
}

/** One entry of a list at the side, of which one is shown. */
export function NavButton({ icon: Icon, current, detail, children, ...rest }: NavButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-current={current}
      className={clsx(
        "flex w-full shrink-0 gap-2 rounded-md px-2 py-1 text-left -outline-offset-2",
        current ? "bg-accent-soft text-accent" : "hover:bg-subtle",
      )}
      {...rest}
    >
      {Icon && <Icon className={clsx("mt-0.75 size-3.5 shrink-0", !current && "text-faint")} />}
      <span className="flex min-w-0 flex-1 flex-col">
        <span className="truncate">{children}</span>
        {detail && <span className={clsx("truncate text-xs", current ? "text-muted" : "text-faint")}>{detail}</span>}
      </span>
    </button>
  );
}

export function NavGroup({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <nav aria-label={title} className="flex flex-col gap-px p-2">
      <h2 className="text-faint px-2 py-1 text-xs font-medium">{title}</h2>
      {children}
    </nav>
  );
}
