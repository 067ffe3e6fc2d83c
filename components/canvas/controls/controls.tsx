import type { ReactNode } from "react";
import { onDemand } from "@/components/ui/on-demand";
import { useCanvas } from "../board";
import { useCanvasCommands } from "../commands/use-canvas-commands";
import { useClipboardKeys } from "../gestures/use-clipboard-keys";
import { HoverLabel, SpokenSelection } from "./descriptions";
import { Minimap } from "./minimap";
import { ArrangingBar, FocusBar } from "./status-bars";
import { Toolbar } from "./toolbar";

const SelectionControls = onDemand(async () => (await import("./selection-controls")).SelectionControls);

/** Everything that floats over the diagram. */
export function Controls(): ReactNode {
  const engaged = useCanvas(
    ({ emphasis, linking, proposal, menuAt }) => emphasis.selected.size > 0 || !!(linking ?? proposal ?? menuAt),
  );
  useCanvasCommands();
  useClipboardKeys();
  return (
    <>
      <div className="pointer-events-none absolute inset-x-3 top-3 z-20 flex flex-col items-center gap-2">
        <FocusBar />
        <ArrangingBar />
      </div>
      <Minimap />
      {engaged && <SelectionControls />}
      <div className="pointer-events-none absolute inset-x-3 bottom-3 z-10 flex justify-center @max-xl:bottom-5">
        <Toolbar />
      </div>
      <HoverLabel />
      <SpokenSelection />
    </>
  );
}
