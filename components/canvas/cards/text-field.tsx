import clsx from "clsx";
import { useRef, type KeyboardEvent, type ReactNode } from "react";
import { commitText, moveOn, stopEditing, type Move } from "../actions/editing";
import { useBoard } from "../board";
import type { Editing } from "../canvas-store";

export const FIELD_CLASS =
  "nopan bg-surface text-ink outline-accent min-w-0 rounded px-1 outline-2 outline-offset-0 select-text";

export function moveFor({ key, shiftKey }: KeyboardEvent): Move | undefined {
  const moves: Partial<Record<string, Move>> = {
    Enter: "enter",
    Tab: shiftKey ? "previous" : "next",
    ArrowDown: "down",
    ArrowUp: "up",
  };
  return moves[key];
}

interface TextFieldProps {
  editing: Editing;
  label: string;
  value: string;
  placeholder?: string;
  multiline?: boolean;
  className?: string;
}

/** A name or a note being typed. The design gets it when the field is left, and Escape leaves a name as it was. */
export function TextField({ editing, label, value, placeholder, multiline, className }: TextFieldProps): ReactNode {
  const board = useBoard();
  const closed = useRef(false);
  const close = (text: string): Editing => {
    closed.current = true;
    return text === value ? editing : commitText(board, editing, text);
  };
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement | HTMLTextAreaElement>): void => {
    const move = multiline && !event.metaKey && !event.ctrlKey ? undefined : moveFor(event);
    if (event.nativeEvent.isComposing || (!move && event.key !== "Escape")) return;
    event.preventDefault();
    const reached = close(move || multiline ? event.currentTarget.value : value);
    if (move) moveOn(board, reached, move);
    else stopEditing(board);
  };
  const Field = multiline ? "textarea" : "input";
  return (
    <Field
      autoFocus
      aria-label={label}
      defaultValue={value}
      placeholder={placeholder}
      spellCheck={!!multiline}
      autoComplete="off"
      autoCapitalize="off"
      onFocus={({ target }) => target.setSelectionRange(multiline ? value.length : 0, value.length)}
      onKeyDown={onKeyDown}
      onBlur={({ target }) => {
        if (closed.current) return;
        close(target.value);
        board.store.setState({ editing: undefined });
      }}
      className={clsx(FIELD_CLASS, "placeholder:text-faint", className)}
    />
  );
}
