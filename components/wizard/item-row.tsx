import clsx from "clsx";
import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor, useLookup, useMay, useView } from "@/components/editor/editor-context";
import { IndexQueries } from "@/components/inspector/index-queries";
import { TableNotes } from "@/components/inspector/table-notes";
import { ForEditors } from "@/components/team/panels";
import { IconButton } from "@/components/ui/button";
import type { Fact, Item } from "@/lib/review/items";
import { findById } from "@/lib/schema/lookup";
import { useRevealItem } from "./use-reveal-item";

/** Facts that the row's label or its fields already show, or that only a file format reads. */
const SHOWN_ELSEWHERE = new Set(["Table", "Columns", "Refers to", "Serves", "Settings for file formats"]);
const TABLE_NOTES = new Set(["Purpose", "Lifecycle"]);

/** Sentences get a line each, and short facts share one. */
function FactLines({ facts }: { facts: readonly Fact[] }): ReactNode {
  return (
    <div className="text-muted flex flex-wrap gap-x-3 gap-y-0.5 text-xs empty:hidden">
      {facts.map(({ label, text }) => (
        <p key={label} className={clsx("line-clamp-3 wrap-anywhere", TABLE_NOTES.has(label) && "w-full")}>
          {label !== "Meaning" && <span className="text-faint">{label}: </span>}
          {text}
        </p>
      ))}
    </div>
  );
}

/** One thing that a stage covers. The words that the brief needs about it can be typed in place. */
export function ItemRow({ item }: { item: Item }): ReactNode {
  const { viewStore } = useEditor();
  const lookup = useLookup();
  const mayEdit = useMay("edit");
  const reveal = useRevealItem();
  const selected = useView((view) => view.selection[0] === item.id);
  const table = lookup.table(item.id);
  const index = findById(lookup.table(item.ownerId ?? "")?.indexes ?? [], item.id);
  const editable = !!(
    item.ownerId ??
    table ??
    lookup.relation(item.id) ??
    lookup.enum(item.id) ??
    lookup.source(item.id)
  );
  const facts = item.facts.filter(
    ({ label, text }) =>
      !SHOWN_ELSEWHERE.has(label) && !item.label.endsWith(text) && !(selected && TABLE_NOTES.has(label)),
  );
  const edit = (): void => {
    reveal(item);
    viewStore.getState().showPanel("inspector");
  };

  return (
    <div className="group flex flex-col gap-0.5 border-t px-4 py-2">
      <div className="flex items-start gap-2">
        <button
          type="button"
          disabled={!editable}
          onClick={() => reveal(item)}
          className="not-disabled:hover:text-accent min-w-0 flex-1 py-0.5 text-left font-medium wrap-anywhere"
        >
          {item.label} <span className="text-faint text-xs font-normal whitespace-nowrap">{item.kind}</span>
        </button>
        {editable && mayEdit && (
          <IconButton
            size="small"
            label={`Edit ${item.label}`}
            icon={Pencil}
            onClick={edit}
            className="-mr-1.5 opacity-0 group-hover:opacity-100 focus:opacity-100"
          />
        )}
      </div>
      <FactLines facts={facts} />
      {mayEdit && table && !table.purpose && !selected && (
        <button
          type="button"
          aria-label={`Add a purpose for ${item.label}`}
          onClick={() => reveal(item)}
          className="text-faint hover:text-accent self-start text-xs"
        >
          Add a purpose and lifecycle
        </button>
      )}
      {table && selected && (
        <div className="flex flex-col gap-2 py-1">
          <ForEditors>
            <TableNotes table={table} />
          </ForEditors>
        </div>
      )}
      {index && item.ownerId && (
        <div className="flex flex-col gap-2 py-1">
          <IndexQueries tableId={item.ownerId} index={index} label="Query it serves" />
        </div>
      )}
    </div>
  );
}
