import { AlignStartVertical, Palette } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import { useMay } from "@/components/editor/editor-context";
import { IconButton } from "@/components/ui/button";
import { Menu } from "@/components/ui/menu";
import { COLORS } from "@/lib/schema/kinds";
import { colorSelection, selectedShapes } from "../actions/objects";
import { useBoard } from "../board";
import { useSuitedCommands } from "../commands/use-canvas-commands";
import { cssTint } from "../paint/palette";
import { BAR_CLASS, CommandButton, CommandItem } from "./command-controls";

export function ColorItems(): ReactNode {
  const board = useBoard();
  return (
    <DropdownMenu.Group aria-label="Colour" className="flex justify-between px-0.5">
      {COLORS.map((color) => (
        <DropdownMenu.Item
          key={color}
          aria-label={color}
          title={color}
          onSelect={() => colorSelection(board, color)}
          className="data-highlighted:bg-subtle cursor-pointer rounded-md p-1.5 outline-none"
        >
          <span className="block size-4 rounded-full" style={{ background: cssTint(color) }} />
        </DropdownMenu.Item>
      ))}
    </DropdownMenu.Group>
  );
}

/** What can be done with the selected cards, for those who know neither the keys nor the context menu. */
export function SelectionBar(): ReactNode {
  const board = useBoard();
  const commands = useSuitedCommands();
  const selected = selectedShapes(board).length;
  const mayEdit = useMay("edit");
  if (selected === 0) return null;
  const aligning = commands.filter(({ section }) => section === "align");
  return (
    <div role="group" aria-label="Selection" className={BAR_CLASS}>
      {selected > 1 && (
        <span className="text-muted px-2 text-xs whitespace-nowrap">{selected.toLocaleString("en")} selected</span>
      )}
      {mayEdit && (
        <Menu align="center" trigger={<IconButton label="Colour" icon={Palette} />}>
          <ColorItems />
        </Menu>
      )}
      {aligning.length > 0 && (
        <Menu align="center" trigger={<IconButton label="Align" icon={AlignStartVertical} />}>
          {aligning.map((command) => (
            <CommandItem key={command.id} command={command} />
          ))}
        </Menu>
      )}
      {commands.map((command) => {
        const hidden = command.section === "column" ? "@max-lg:hidden" : undefined;
        return command.section !== "align" && <CommandButton key={command.id} command={command} className={hidden} />;
      })}
    </div>
  );
}
