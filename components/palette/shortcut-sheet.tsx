import type { ReactNode } from "react";
import { GestureList } from "@/components/canvas/controls/gesture-list";
import { currentCommands, keysOf } from "@/components/editor/commands";
import { Dialog } from "@/components/ui/dialog";
import { Keys } from "@/components/ui/keys";

export function ShortcutSheet({ onClose }: { onClose: () => void }): ReactNode {
  const shortcuts = currentCommands().flatMap((command) =>
    keysOf(command)
      .slice(0, 1)
      .map((keys) => ({ ...command, keys })),
  );
  return (
    <Dialog
      title="Keyboard shortcuts"
      description="Every command, with or without keys, is also in the palette."
      onClose={onClose}
    >
      <dl className="gap-10 p-5 sm:columns-2">
        {shortcuts.map(({ id, label, keys }) => (
          <div key={id} className="flex break-inside-avoid items-center justify-between gap-3 py-1">
            <dt>{label}</dt>
            <dd className="flex">
              <Keys keys={keys} />
            </dd>
          </div>
        ))}
      </dl>
      <section className="border-t p-5">
        <h3 className="mb-3 font-semibold">On the canvas</h3>
        <GestureList />
      </section>
    </Dialog>
  );
}
