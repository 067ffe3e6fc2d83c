import type { ReactNode } from "react";
import { useCanvas } from "../board";
import { ContextMenu } from "./context-menu";
import { RelationMenu } from "./relation-menu";
import { SelectionBar } from "./selection-bar";
import { TargetPicker } from "./target-picker";

/** The controls that appear once something is selected or pointed at, and so need not load before. */
export function SelectionControls(): ReactNode {
  const proposal = useCanvas((state) => state.proposal);
  const menuAt = useCanvas((state) => state.menuAt);
  return (
    <>
      <div className="pointer-events-none absolute inset-x-3 bottom-14 z-20 flex flex-col items-center gap-1.5 @max-xl:bottom-16">
        {proposal && !proposal.to && <TargetPicker {...proposal} />}
        <SelectionBar />
      </div>
      {proposal?.to && <RelationMenu from={proposal.from} to={proposal.to} at={proposal.at} />}
      {menuAt && <ContextMenu key={`${menuAt.x} ${menuAt.y}`} at={menuAt} />}
    </>
  );
}
