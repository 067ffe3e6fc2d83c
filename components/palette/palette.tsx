import { Command } from "cmdk";
import { ChevronRight, Search } from "lucide-react";
import { Dialog } from "radix-ui";
import { useRef, useState, type ReactNode } from "react";
import { currentCommands, keysOf } from "@/components/editor/commands";
import { useEditor } from "@/components/editor/editor-context";
import { findObjects } from "@/components/outline/outline-rows";
import { Keys } from "@/components/ui/keys";
import { groupBy } from "@/lib/schema/lookup";

const MOST_PER_GROUP = 12;
const ITEM_CLASS = "aria-selected:bg-accent-soft flex h-8 cursor-pointer items-center gap-2 rounded-md px-2";
const GROUP_CLASS =
  "[&_[cmdk-group-heading]]:text-faint [&_[cmdk-group-heading]]:px-2 [&_[cmdk-group-heading]]:py-1.5 [&_[cmdk-group-heading]]:text-xs";

export function Palette({ onClose }: { onClose: () => void }): ReactNode {
  const { designStore, viewStore } = useEditor();
  const [search, setSearch] = useState("");
  const chosen = useRef<() => void>(undefined);
  const words = search.toLowerCase().split(/\s+/);
  const commands = currentCommands().filter(
    ({ id, label }) => id !== "palette" && words.every((word) => label.toLowerCase().includes(word)),
  );
  const exactFirst = (name: string): number => Number(name.toLowerCase() !== search.trim().toLowerCase());
  const objects = (search.trim() ? findObjects(designStore.getState().design, search) : []).sort(
    (a, b) => Number(!!a.column) - Number(!!b.column) || exactFirst(a.name) - exactFirst(b.name),
  );
  // What was chosen runs once the dialog has let go of the focus, so that it can take the focus itself.
  const choose = (run: () => void): void => {
    chosen.current = run;
    onClose();
  };

  return (
    <Dialog.Root open onOpenChange={onClose}>
      <Dialog.Portal>
        <Dialog.Overlay className="bg-scrim fixed inset-0 z-40" />
        <Dialog.Content
          aria-describedby={undefined}
          onCloseAutoFocus={() => chosen.current?.()}
          className="bg-raised shadow-popup fixed top-[14dvh] left-1/2 z-40 w-[min(36rem,100vw-2rem)] -translate-x-1/2 overflow-hidden rounded-xl border"
        >
          <Dialog.Title className="sr-only">Search and run commands</Dialog.Title>
          <Command label="Search tables, columns and commands" shouldFilter={false} loop>
            <div className="flex items-center gap-2.5 border-b px-4">
              <Search className="text-faint size-4" />
              <Command.Input
                value={search}
                onValueChange={setSearch}
                placeholder="Search tables, columns and commands"
                className="placeholder:text-faint h-12 flex-1 text-[0.9375rem] outline-none"
              />
            </div>
            <Command.List className="max-h-[min(24rem,60dvh)] scroll-py-2 overflow-y-auto p-1.5">
              <Command.Empty className="text-muted py-8 text-center">Nothing has that name.</Command.Empty>
              {[...groupBy(objects, ({ group }) => group)].map(([group, rows]) => (
                <Command.Group key={group} heading={group} className={GROUP_CLASS}>
                  {rows.slice(0, MOST_PER_GROUP).map(({ id, name, icon: Icon, detail, column }) => (
                    <Command.Item
                      key={column?.id ?? id}
                      value={column?.id ?? id}
                      className={ITEM_CLASS}
                      onSelect={() =>
                        choose(() => {
                          viewStore.getState().reveal(id, column?.id);
                          viewStore.getState().showPanel("inspector");
                        })
                      }
                    >
                      <Icon className="text-faint size-3.5 shrink-0" />
                      <span className="truncate">{column ? `${name}.${column.name}` : name}</span>
                      {detail && <span className="text-faint truncate text-xs"> {detail}</span>}
                    </Command.Item>
                  ))}
                </Command.Group>
              ))}
              {commands.length > 0 && (
                <Command.Group heading="Commands" className={GROUP_CLASS}>
                  {commands.map((command) => {
                    const { id, label, icon: Icon = ChevronRight, run } = command;
                    const [keys] = keysOf(command);
                    return (
                      <Command.Item
                        key={id}
                        value={`command ${id}`}
                        className={ITEM_CLASS}
                        onSelect={() => choose(run)}
                      >
                        <Icon className="text-faint size-3.5 shrink-0" />
                        <span className="flex-1 truncate">{label}</span>
                        {keys && <Keys keys={keys} />}
                      </Command.Item>
                    );
                  })}
                </Command.Group>
              )}
            </Command.List>
          </Command>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
