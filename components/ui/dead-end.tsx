import type { LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { buttonClass } from "./button";
import { EmptyState } from "./empty-state";

interface DeadEndProps {
  icon: LucideIcon;
  title: string;
  action?: ReactNode;
  children: ReactNode;
}

/** A whole page that has nothing to show but the way back. */
export function DeadEnd({ action, ...rest }: DeadEndProps): ReactNode {
  const actions = (
    <>
      {action}
      <Link href="/" className={buttonClass()}>
        Back to my designs
      </Link>
    </>
  );
  return (
    <main className="flex h-dvh">
      <EmptyState {...rest} actions={actions} />
    </main>
  );
}
