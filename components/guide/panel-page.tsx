import type { ReactNode } from "react";

/** Content that scrolls, above buttons that stay. */
export function PanelPage({ footer, children }: { footer?: ReactNode; children: ReactNode }): ReactNode {
  return (
    <>
      <div className="min-h-0 flex-1 overflow-y-auto">
        <div className="flex flex-col gap-3 px-4 py-3">{children}</div>
      </div>
      {footer && <footer className="flex shrink-0 gap-2 border-t px-4 py-3">{footer}</footer>}
    </>
  );
}
