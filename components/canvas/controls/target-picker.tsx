import { Command } from "cmdk";
import { Table2 } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Point } from "@/lib/schema/model";
import { useBoard, useCanvas } from "../board";
import type { LinkEnd } from "../diagram/links";

const MOST_LISTED = 50;

/** The other end of a relation that was begun by keyboard or from a menu. */
export function TargetPicker({ from, at }: { from: LinkEnd; at: Point }): ReactNode {
  const { store, camera } = useBoard();
  const cards = useCanvas((state) => state.diagram.cards);
  const [search, setSearch] = useState("");
  const wanted = search.trim().toLowerCase();
  const matches = [...cards.values()]
    .filter(({ kind, name }) => kind === "table" && name.toLowerCase().includes(wanted))
    .sort((a, b) => (wanted ? a.name.length - b.name.length : 0) || a.name.localeCompare(b.name));
  const label = `Relate ${cards.get(from.cardId)?.name} to`;
  const cancel = (): void => {
    if (!store.getState().proposal?.to) store.setState({ proposal: undefined });
  };
  return (
    <Command
      loop
      label={label}
      shouldFilter={false}
      onKeyDown={({ key }) => key === "Escape" && camera.takeFocus()}
      className="bg-raised shadow-popup pointer-events-auto w-80 max-w-full overflow-hidden rounded-lg border"
    >
      <Command.Input
        autoFocus
        value={search}
        onValueChange={setSearch}
        onBlur={cancel}
        placeholder={`${label}…`}
        className="placeholder:text-faint h-10 w-full border-b px-3 outline-none"
      />
      <Command.List className="max-h-64 overflow-y-auto p-1" onMouseDown={(event) => event.preventDefault()}>
        <Command.Empty className="text-muted px-2 py-1.5">No table has that name.</Command.Empty>
        {matches.slice(0, MOST_LISTED).map(({ id, name }) => (
          <Command.Item
            key={id}
            value={id}
            onSelect={() => store.setState({ proposal: { from, to: { cardId: id }, at } })}
            className="aria-selected:bg-accent-soft flex h-7.5 cursor-pointer items-center gap-2 rounded-md px-2"
          >
            <Table2 className="text-faint size-3.5 shrink-0" />
            <span className="truncate">{name}</span>
          </Command.Item>
        ))}
      </Command.List>
    </Command>
  );
}
