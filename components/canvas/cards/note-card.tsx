import type { ReactNode } from "react";
import { useCanvas } from "../board";
import type { Card } from "../diagram/cards";
import { TextField } from "./text-field";

export function NoteCard({ card: { id, name, comment = "" } }: { card: Card }): ReactNode {
  const editing = useCanvas((state) => (state.editing?.id === id ? state.editing : undefined));
  return (
    <div className="card flex flex-col gap-1 p-3" data-kind="note">
      {name && <span className="shrink-0 truncate font-semibold">{name}</span>}
      {editing ? (
        <TextField
          multiline
          editing={editing}
          label="Note"
          value={comment}
          placeholder="Write a note"
          className="nowheel -mx-1 flex-1 resize-none bg-transparent outline-none"
        />
      ) : (
        <p className="overflow-hidden wrap-anywhere whitespace-pre-wrap">
          {comment || <span className="text-muted">Double-click to write a note</span>}
        </p>
      )}
      <span
        data-handle="resize"
        title="Drag to resize"
        className="absolute right-0 bottom-0 size-4 cursor-nwse-resize after:absolute after:inset-1 after:rounded-br-sm after:border-r-2 after:border-b-2 after:border-(--tint)"
      />
    </div>
  );
}
