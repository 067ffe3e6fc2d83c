import { LoaderCircle } from "lucide-react";
import { useState, useTransition, type ReactNode } from "react";
import { count } from "@/components/ui/count";
import { Dialog } from "@/components/ui/dialog";
import { templates } from "@/lib/review/templates/registry";
import { useNewDesign } from "./new-design";

export function ExamplesDialog({ onClose }: { onClose: () => void }): ReactNode {
  const open = useNewDesign();
  const [chosenId, setChosenId] = useState<string>();
  const [creating, startCreating] = useTransition();
  return (
    <Dialog
      title="Start from an example"
      description="Each is complete enough to approve and release as it is."
      onClose={onClose}
    >
      <ul className="grid gap-3 p-5 sm:grid-cols-2">
        {templates.map(({ id, name, description, tableCount, load }) => (
          <li key={id} className="flex">
            <button
              type="button"
              disabled={creating}
              onClick={() => {
                setChosenId(id);
                startCreating(async () => open(await load()));
              }}
              className="not-disabled:hover:border-accent flex flex-1 flex-col gap-1 rounded-lg border p-3.5 text-left transition-colors"
            >
              <span className="flex items-center justify-between font-semibold">
                {name}
                <span className="text-faint text-xs font-normal">
                  {creating && id === chosenId ? (
                    <LoaderCircle className="size-3.5 animate-spin" />
                  ) : (
                    count(tableCount, "table")
                  )}
                </span>
              </span>
              <span className="text-muted">{description}</span>
            </button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
