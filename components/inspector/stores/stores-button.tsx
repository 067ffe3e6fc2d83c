import { Layers } from "lucide-react";
import { useState, type ReactNode } from "react";
import { useCommands } from "@/components/editor/commands";
import { useDesign } from "@/components/editor/editor-context";
import { Button } from "@/components/ui/button";
import { StoresDialog, useStoreParts } from "./on-demand";
import { StoreDot } from "./store-dot";

const MOST_NAMED = 4;

/** Opens the design's stores. With several, it is also the key to the canvas's colours. */
export function StoresButton(): ReactNode {
  const stores = useDesign((design) => design.stores);
  const [open, setOpen] = useState(false);
  useStoreParts();
  useCommands([{ id: "stores", label: "Show the stores", icon: Layers, run: () => setOpen(true) }]);
  return (
    <>
      <Button
        look="ghost"
        size="small"
        icon={Layers}
        aria-label="Stores"
        title="Stores"
        className="max-sm:hidden"
        onClick={() => setOpen(true)}
      >
        {stores.length === 1 && <span className="max-lg:hidden">Stores</span>}
        {stores.length > 1 &&
          stores.slice(0, MOST_NAMED).map(({ id, name }) => (
            <span key={id} className="ml-1 flex items-center gap-1">
              <StoreDot storeId={id} />
              <span className="max-w-20 truncate max-xl:hidden">{name}</span>
            </span>
          ))}
        {stores.length > MOST_NAMED && `+${stores.length - MOST_NAMED}`}
      </Button>
      {open && <StoresDialog onClose={() => setOpen(false)} />}
    </>
  );
}
