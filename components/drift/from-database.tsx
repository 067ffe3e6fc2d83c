import { DatabaseZap } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { onDemand } from "@/components/ui/on-demand";

const DatabaseDialog = onDemand(async () => (await import("./database-dialog")).DatabaseDialog);

/** The way in for a database that is already running. */
export function FromDatabase(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <div className="col-span-full">
      <Button look="ghost" icon={DatabaseZap} onClick={() => setOpen(true)}>
        Start from a running database
      </Button>
      {isOpen && <DatabaseDialog onClose={() => setOpen(false)} />}
    </div>
  );
}
