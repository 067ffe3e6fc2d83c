import { typeWordsOf } from "@/lib/dialects/store-types";
import { addColumn, moveColumn, updateColumn } from "@/lib/schema/edits/columns";
import type { Edit, Patch } from "@/lib/schema/edits/edit";
import { moveEnumValue, putEnumValue, updateEnum } from "@/lib/schema/edits/enums";
import { updateGroup, updateNote } from "@/lib/schema/edits/layout";
import { updateTable } from "@/lib/schema/edits/tables";
import { newId } from "@/lib/schema/ids";
import { findById, lookupOf, type Lookup } from "@/lib/schema/lookup";
import type { Column, ColumnType, Id, Table } from "@/lib/schema/model";
import type { Board } from "../board";
import type { Editing } from "../canvas-store";
import { boxAround } from "./revealing";

/** A table's columns or an enum's values. */
export function partsOf(lookup: Lookup, id: Id): readonly { id: Id; name: string }[] {
  return lookup.table(id)?.columns ?? lookup.enum(id)?.values ?? [];
}

export function moveRow(id: Id, rowId: Id, toIndex: number): Edit {
  return (design) => (lookupOf(design).table(id) ? moveColumn : moveEnumValue)(id, rowId, toIndex)(design);
}

export function startEditing(board: Board, editing: Editing): void {
  const { store, viewStore, camera, designStore } = board;
  const { id, field, rowId } = editing;
  const lookup = lookupOf(designStore.getState().design);
  viewStore.getState().select([id], rowId);
  if (designStore.getState().readOnly) return;
  // A view's name is part of its SQL, and an inherited column follows its parent: the inspector explains both.
  if (lookup.source(id) || (rowId && lookup.column(rowId)?.inheritedFrom)) return stopEditing(board);
  store.setState(field === "title" ? { editing } : { editing, expandedId: id });
  const { shapes, frames } = store.getState().diagram;
  const shape = shapes.get(id);
  const frame = frames.find(({ group }) => group.id === id);
  if (shape) camera.show(boxAround(shape, field === "draft" ? shape.card.rows.at(-1)?.id : rowId), true);
  else if (frame) camera.show({ x: frame.x, y: frame.y - 32, width: 240, height: 64 }, true);
}

export function stopEditing({ store, camera }: Board): void {
  store.setState({ editing: undefined });
  camera.takeFocus();
}

function typeFrom(lookup: Lookup, table: Table, text: string): ColumnType | undefined {
  const named = lookup.design.enums.find(({ name, storeId }) => name === text && storeId === table.storeId);
  if (named) return { kind: "enum", enumId: named.id };
  const store = lookup.store(table.storeId);
  const parsed = store && typeWordsOf(store.kind).parseType(text);
  return parsed?.ok && parsed.value.kind !== "other" ? parsed.value : undefined;
}

/** `email`, `email varchar(255)` or `tags text[]?`, where `?` means optional. Words that are no type stay in the name. */
export function columnFrom(lookup: Lookup, table: Table, text: string): Patch<Column> {
  const nullable = /.\?$/.test(text);
  const whole = nullable ? text.slice(0, -1).trimEnd() : text;
  const [, name, typeText, brackets] = /^(\S+)\s+(\S.*?)(\[\])?$/.exec(whole) ?? [];
  const type = typeText ? typeFrom(lookup, table, typeText) : undefined;
  return type ? { name, type, nullable, array: brackets ? true : undefined } : { name: whole, nullable };
}

function renaming(lookup: Lookup, { id, rowId }: Editing, name: string): Edit {
  const value = findById(lookup.enum(id)?.values ?? [], rowId);
  if (value) return putEnumValue(id, { ...value, name });
  if (rowId) return updateColumn(rowId, { name });
  if (lookup.table(id)) return updateTable(id, { name });
  return lookup.enum(id) ? updateEnum(id, { name }) : updateGroup(id, { name });
}

/** Stores what was typed, and gives the field as it then stands: a draft that got a name has become a row. */
export function commitText({ designStore, apply }: Board, editing: Editing, typed: string): Editing {
  const lookup = lookupOf(designStore.getState().design);
  const { id, field } = editing;
  const text = typed.trim();
  if (findById(lookup.design.layout.notes, id)) apply(updateNote(id, { text }));
  else if (text && field !== "draft") apply(renaming(lookup, editing, text));
  else if (text) {
    const [rowId, table] = [newId(), lookup.table(id)];
    apply(table ? addColumn(id, rowId, columnFrom(lookup, table, text)) : putEnumValue(id, { id: rowId, name: text }));
    return { id, field: "name", rowId, fresh: true };
  }
  return editing;
}

export type Move = "enter" | "next" | "previous" | "down" | "up";

/** The field that a key leads to: Tab goes through names and types, the arrows through names, Enter to a new row. */
function fieldAfter(lookup: Lookup, from: Editing, move: Move): Editing | undefined {
  const { id, fresh } = from;
  if (!lookup.table(id) && !lookup.enum(id)) return undefined;
  if (move === "enter") return fresh && from.field !== "draft" ? { id, field: "draft" } : undefined;
  const withTypes = !!lookup.table(id) && (move === "next" || move === "previous");
  const rows = partsOf(lookup, id).filter((part) => !lookup.column(part.id)?.inheritedFrom);
  const fields: Editing[] = [
    { id, field: "title" },
    ...rows.flatMap(({ id: rowId }): Editing[] => [
      { id, field: "name", rowId },
      ...(withTypes ? [{ id, field: "type" as const, rowId }] : []),
    ]),
    { id, field: "draft" },
  ];
  const at = fields.findIndex(({ field, rowId }) => field === from.field && rowId === from.rowId);
  const next = fields[at + (move === "next" || move === "down" ? 1 : -1)];
  return next && { ...next, fresh: fresh && next.rowId === from.rowId };
}

export function moveOn(board: Board, from: Editing, move: Move): void {
  const next = fieldAfter(lookupOf(board.designStore.getState().design), from, move);
  if (next) startEditing(board, next);
  else stopEditing(board);
}
