import { Database } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useCommands } from "@/components/editor/commands";
import { useDesign, useMay } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { onDemand } from "@/components/ui/on-demand";
import { STORE_LABELS } from "@/lib/review/words";
import { primaryStore } from "@/lib/schema/create";

const DatabaseDialog = onDemand(async () => (await import("./database-dialog")).DatabaseDialog);

/** Names the design's database, and opens the way to another. */
export function DatabaseButton(): ReactNode {
  const label = useDesign((design) => STORE_LABELS[primaryStore(design).kind]);
  const mayEdit = useMay("edit");
  const [open, setOpen] = useState(false);
  useCommands(
    mayEdit ? [{ id: "change-database", label: "Change database", icon: Database, run: () => setOpen(true) }] : [],
  );
  return (
    <>
      <Button
        look="ghost"
        size="small"
        icon={Database}
        title="Change database"
        aria-label={`${label}: change database`}
        className="ml-auto"
        disabled={!mayEdit}
        onClick={() => setOpen(true)}
      >
        <span className="max-sm:hidden">{label}</span>
      </Button>
      {open && <DatabaseDialog onClose={() => setOpen(false)} />}
    </>
  );
}
