import { FileUp } from "lucide-react";
import type { ReactNode } from "react";

export function DropHint(): ReactNode {
  return (
    <div className="border-accent bg-accent-soft/90 text-accent pointer-events-none fixed inset-3 z-50 flex flex-col items-center justify-center gap-3 rounded-2xl border-2 border-dashed text-lg font-semibold">
      <FileUp className="size-8" />
      Drop to import
    </div>
  );
}
