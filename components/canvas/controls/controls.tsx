import type { ReactNode } from "react";
import { useCanvas } from "../board";
import { useCanvasCommands } from "../commands/use-canvas-commands";
import { useClipboardKeys } from "../gestures/use-clipboard-keys";
import { ContextMenu } from "./context-menu";
import { HoverLabel, SpokenSelection } from "./descriptions";
import { Minimap } from "./minimap";
import { RelationMenu } from "./relation-menu";
import { SelectionBar } from "./selection-bar";
import { ArrangingBar, FocusBar } from "./status-bars";
import { TargetPicker } from "./target-picker";
import { Toolbar } from "./toolbar";

/** Everything that floats over the diagram. */
export function Controls(): ReactNode {
  const proposal = useCanvas((state) => state.proposal);
  const menuAt = useCanvas((state) => state.menuAt);
  useCanvasCommands();
  useClipboardKeys();
  return (
    <>
      <div className="pointer-events-none absolute inset-x-3 top-3 z-20 flex flex-col items-center gap-2">
        <FocusBar />
        <ArrangingBar />
        {proposal && !proposal.to && <TargetPicker {...proposal} />}
      </div>
      <Minimap />
      <div className="pointer-events-none absolute inset-x-3 bottom-3 z-10 flex flex-col items-center gap-1.5 @max-xl:bottom-5">
        <SelectionBar />
        <Toolbar />
      </div>
      <HoverLabel />
      <SpokenSelection />
      {proposal?.to && <RelationMenu from={proposal.from} to={proposal.to} at={proposal.at} />}
      {menuAt && <ContextMenu key={`${menuAt.x} ${menuAt.y}`} at={menuAt} />}
    </>
  );
}
