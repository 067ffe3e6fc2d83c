import clsx from "clsx";
import type { KeyboardEvent, ReactNode } from "react";
import { useLookup } from "@/components/editor/editor-context";
import { TypePicker } from "@/components/inspector/type-picker";
import { moveOn, stopEditing } from "../actions/editing";
import { useBoard } from "../board";
import type { Editing } from "../canvas-store";
import { FIELD_CLASS, moveFor } from "./text-field";

export function TypeField({ editing }: { editing: Editing }): ReactNode {
  const board = useBoard();
  const lookup = useLookup();
  const [table, column] = [lookup.table(editing.id), lookup.column(editing.rowId ?? "")];
  if (!table || !column) return null;

  // The picker has stored its choice by the time that a key bubbles to here. The arrows are its own.
  const onKeyDown = (event: KeyboardEvent): void => {
    const move = event.key.startsWith("Arrow") ? undefined : moveFor(event);
    if (!move && event.key !== "Escape") return;
    event.preventDefault();
    if (move) moveOn(board, editing, move);
    else stopEditing(board);
  };
  const onBlur = (): void => {
    if (board.store.getState().editing === editing) board.store.setState({ editing: undefined });
  };
  return (
    <span className="ml-auto flex shrink-0" onKeyDown={onKeyDown} onBlur={onBlur}>
      <TypePicker
        autoFocus
        storeId={table.storeId}
        column={column}
        onDone={(by) => by === "pointer" && moveOn(board, editing, "enter")}
        className={clsx(FIELD_CLASS, "text-2xs -mr-1 h-5 w-32 text-right font-mono")}
      />
    </span>
  );
}
