import { Database } from "lucide-react";
import dynamic from "next/dynamic";
import { useState, type ReactNode } from "react";
import { useCommands } from "@/components/editor/commands";
import { useDesign } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { STORE_LABELS } from "@/lib/review/words";
import { primaryStore } from "@/lib/schema/create";

const DatabaseDialog = dynamic(async () => (await import("./database-dialog")).DatabaseDialog);

/** Names the design's database, and opens the way to another. */
export function DatabaseButton(): ReactNode {
  const label = useDesign((design) => STORE_LABELS[primaryStore(design).kind]);
  const [open, setOpen] = useState(false);
  useCommands([{ id: "change-database", label: "Change database", icon: Database, run: () => setOpen(true) }]);
  return (
    <>
      <Button
        look="ghost"
        size="small"
        icon={Database}
        title="Change database"
        aria-label={`${label}: change database`}
        className="ml-auto"
        onClick={() => setOpen(true)}
      >
        <span className="max-sm:hidden">{label}</span>
      </Button>
      {open && <DatabaseDialog onClose={() => setOpen(false)} />}
    </>
  );
}
