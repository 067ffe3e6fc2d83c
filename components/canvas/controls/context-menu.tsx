import { Fragment, type ReactNode } from "react";
import { useMay } from "@/components/editor/editor-context";
import { MenuSeparator } from "@/components/ui/menu";
import { groupBy } from "@/lib/schema/lookup";
import type { Point } from "@/lib/schema/model";
import { selectedShapes } from "../actions/objects";
import { useBoard } from "../board";
import { canvasCommands } from "../commands/canvas-commands";
import { useSuitedCommands } from "../commands/use-canvas-commands";
import { CommandItem } from "./command-controls";
import { PointMenu } from "./point-menu";
import { ColorItems } from "./selection-bar";

export function ContextMenu({ at }: { at: Point }): ReactNode {
  const board = useBoard();
  const offered = useSuitedCommands();
  const general = canvasCommands(board, at);
  const mayEdit = useMay("edit");
  const sections = offered.length
    ? [...groupBy(offered, ({ section }) => section).values()]
    : !mayEdit
      ? [[general.selectAll, general.fit]]
      : [
          [general.table, general.enum, general.note, general.paste],
          [general.selectAll, general.arrange, general.fit],
        ];
  const colorable = mayEdit && selectedShapes(board).length > 0;
  return (
    <PointMenu label="Canvas menu" at={at} onClose={() => board.store.setState({ menuAt: undefined })}>
      {colorable && <ColorItems />}
      {sections.map((commands, index) => (
        <Fragment key={index}>
          {(colorable || index > 0) && <MenuSeparator />}
          {commands.map((command) => (
            <CommandItem key={command.id} command={command} />
          ))}
        </Fragment>
      ))}
    </PointMenu>
  );
}
