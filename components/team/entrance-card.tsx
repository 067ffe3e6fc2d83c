import type { ReactNode } from "react";
import { Logo } from "@/components/ui/logo";

export const LINK_CLASS = "text-accent rounded font-medium underline-offset-2 hover:underline";

interface EntranceCardProps {
  title: string;
  description: string;
  /** The other ways in. */
  footer?: ReactNode;
  children?: ReactNode;
}

/** A whole page, for signing in or joining. */
export function EntranceCard({ title, description, footer, children }: EntranceCardProps): ReactNode {
  return (
    <main className="mx-auto flex min-h-dvh max-w-104 flex-col justify-center gap-5 px-5 pt-8 pb-24">
      <p className="flex items-center justify-center gap-2.5 text-[0.9375rem] font-semibold">
        <Logo />
        Schemawright
      </p>
      <div className="bg-surface shadow-card flex flex-col gap-5 rounded-xl border p-7">
        <div className="wrap-anywhere">
          <h1 className="text-lg font-semibold tracking-tight">{title}</h1>
          <p className="text-muted mt-1">{description}</p>
        </div>
        {children}
      </div>
      <div className="text-muted flex flex-col items-center gap-1.5 text-center">{footer}</div>
    </main>
  );
}
