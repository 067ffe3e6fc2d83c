import type { ReactNode } from "react";
import { useDesign, useView } from "@/components/editor/editor-context";
import { count } from "@/components/ui/count";
import { columnNames, findById, lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { useBoard, useCanvas } from "../board";

function relationText(lookup: Lookup, id: Id | undefined): string | undefined {
  const { tableId = "", columnIds = [], target } = lookup.relation(id ?? "") ?? {};
  if (target?.kind !== "table") return undefined;
  const side = (table: Id, columns: Id[]): string =>
    `${lookup.table(table)?.name}.${columnNames(lookup, columns).join(", ")}`;
  return `${side(tableId, columnIds)} → ${side(target.tableId, target.columnIds)}`;
}

/** Names the line under the pointer, or a card that is too far away to read. */
export function HoverLabel(): ReactNode {
  const { camera } = useBoard();
  const hovered = useCanvas((state) => state.hovered);
  const relation = useDesign((design) => relationText(lookupOf(design), hovered?.edge?.link.id));
  if (!hovered) return null;
  const { x, y } = camera.onScreen(hovered.at);
  const width = camera.view.width * camera.zoom;
  const side = x < width / 2 ? { left: x + 12 } : { right: width - x + 4 };
  return (
    <div
      className="bg-ink text-surface pointer-events-none absolute z-10 max-w-96 rounded-md px-2 py-1 text-xs wrap-anywhere"
      style={{ ...side, top: y + 16 }}
    >
      <p className="font-medium">{relation ?? hovered.card?.name}</p>
      <p className="line-clamp-3">{hovered.card?.comment}</p>
    </div>
  );
}

/** For screen readers: how to get around the diagram, and what is selected in it. */
export function SpokenSelection(): ReactNode {
  const selection = useView((view) => view.selection);
  const partId = useView((view) => view.partId);
  const card = useCanvas((state) => state.diagram.cards.get(selection[0] ?? ""));
  const relation = useDesign((design) => relationText(lookupOf(design), selection[0]));
  const row = findById(card?.rows ?? [], partId);
  let spoken = card ? `${card.kind} ${card.name}` : relation;
  if (row)
    spoken = [row.name, row.type, row.optional && "optional", row.primary && "primary key"].filter(Boolean).join(", ");
  if (selection.length > 1) spoken = count(selection.length, "selected object");
  return (
    <div className="sr-only">
      <p id="diagram-keys">Arrows go from card to card, Space goes into its rows, Enter edits, and T adds a table.</p>
      <p aria-live="polite">{spoken}</p>
    </div>
  );
}
