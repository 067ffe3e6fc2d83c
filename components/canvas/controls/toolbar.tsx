import { ChevronUp, ImageDown, Rows3 } from "lucide-react";
import type { ReactNode } from "react";
import { useMay, useView } from "@/components/editor/editor-context";
import { Button, IconButton } from "@/components/ui/button";
import { Menu, MenuItem } from "@/components/ui/menu";
import { useBoard, useCanvas } from "../board";
import { detailFor } from "../canvas-store";
import { canvasCommands, DETAIL_LABELS } from "../commands/canvas-commands";
import { BAR_CLASS, CommandButton, CommandItem, Divider, shortcutOf } from "./command-controls";
import { GestureHelp } from "./gesture-help";

function ZoomLevel(): ReactNode {
  return `${useCanvas(({ sight }) => Math.round((sight?.zoom ?? 1) * 100))}%`;
}

export function Toolbar(): ReactNode {
  const commands = canvasCommands(useBoard());
  const mayEdit = useMay("edit");
  const stageDetail = useView((view) => detailFor(view.stage));
  const detail = useCanvas((state) => state.detail) ?? stageDetail;
  return (
    <div role="group" aria-label="Canvas tools" className={BAR_CLASS}>
      {mayEdit && (
        <>
          <CommandButton command={commands.table} />
          <CommandButton command={commands.enum} className="@max-lg:hidden" />
          <CommandButton command={commands.note} />
          <Divider />
          <CommandButton command={commands.arrange} />
        </>
      )}
      <Menu align="center" trigger={<IconButton label="Level of detail" icon={Rows3} />}>
        {(["names", "keys", "all"] as const).map((level) => (
          <MenuItem
            key={level}
            checked={level === detail}
            hint={shortcutOf(commands[level])}
            onSelect={commands[level].run}
          >
            {DETAIL_LABELS[level]}
          </MenuItem>
        ))}
      </Menu>
      <Menu align="center" trigger={<IconButton label="Save as a picture" icon={ImageDown} />}>
        <CommandItem command={commands.svg} label="SVG" />
        <CommandItem command={commands.png} label="PNG" />
        <CommandItem command={commands.mermaid} label="Mermaid" />
      </Menu>
      <Divider />
      <CommandButton command={commands.zoomOut} className="@max-lg:hidden" />
      <Menu
        align="center"
        trigger={
          <Button look="ghost" size="small" title="Zoom" className="h-8 w-15 tabular-nums contain-strict">
            <ZoomLevel />
            <ChevronUp className="size-3 shrink-0" />
          </Button>
        }
      >
        {[commands.zoomIn, commands.zoomOut, commands.actualSize, commands.fit, commands.fitSelection].map(
          (command) => (
            <CommandItem key={command.id} command={command} />
          ),
        )}
      </Menu>
      <CommandButton command={commands.zoomIn} className="@max-lg:hidden" />
      <CommandButton command={commands.fit} />
      <GestureHelp />
    </div>
  );
}
