import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalDistributeCenter,
  AlignStartHorizontal,
  AlignStartVertical,
  AlignVerticalDistributeCenter,
  Asterisk,
  Copy,
  CopyPlus,
  Fingerprint,
  Focus,
  Group,
  KeyRound,
  ListPlus,
  Network,
  Pencil,
  Spline,
  Trash2,
  Ungroup,
} from "lucide-react";
import type { Command } from "@/components/editor/commands";
import { setGroup } from "@/lib/schema/edits/layout";
import { findById, lookupOf } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { arrangeSelection, focusOn } from "../actions/arranging";
import { copiedText, duplicateSelection, throughClipboard } from "../actions/clipboard";
import { toggleOptional, togglePrimary, toggleUnique } from "../actions/columns";
import { partsOf, startEditing } from "../actions/editing";
import { groupSelection, moveShapes, selectedShapes } from "../actions/objects";
import type { Board } from "../board";
import type { Shape } from "../diagram/diagram";
import { centreOf, HEADER_HEIGHT } from "../diagram/geometry";
import { aligned, distributed } from "../layout/align";

export interface SelectionCommand extends Command {
  section: "column" | "card" | "align" | "object";
  /** Whether the selection suits it, and what to select if it does not: "a table". */
  suits: boolean;
  needs: string;
}

type Entry = Omit<SelectionCommand, "id">;
type Remove = (ids: readonly Id[]) => void;

const COLUMN_TOGGLES = [
  { label: "Toggle primary key", icon: KeyRound, keys: "k", toggle: togglePrimary },
  { label: "Toggle unique", icon: Fingerprint, keys: "u", toggle: toggleUnique },
  { label: "Toggle required", icon: Asterisk, keys: "o", toggle: toggleOptional },
];
const ALIGNMENTS = [
  { label: "Align left", icon: AlignStartVertical, keys: "alt+a", axis: "x", share: 0 },
  { label: "Align centres", icon: AlignCenterVertical, axis: "x", share: 0.5 },
  { label: "Align right", icon: AlignEndVertical, axis: "x", share: 1 },
  { label: "Align top", icon: AlignStartHorizontal, keys: "alt+w", axis: "y", share: 0 },
  { label: "Align middles", icon: AlignCenterHorizontal, axis: "y", share: 0.5 },
  { label: "Align bottom", icon: AlignEndHorizontal, axis: "y", share: 1 },
] as const;
const DISTRIBUTIONS = [
  { label: "Space evenly across", icon: AlignHorizontalDistributeCenter, axis: "x" },
  { label: "Space evenly down", icon: AlignVerticalDistributeCenter, axis: "y" },
] as const;

function columnEntries({ designStore, apply }: Board, id: Id, partId: Id | undefined): Entry[] {
  const table = lookupOf(designStore.getState().design).table(id);
  const column = findById(table?.columns ?? [], partId);
  return COLUMN_TOGGLES.map(({ toggle, ...command }) => ({
    ...command,
    section: "column",
    suits: !!column && !column.inheritedFrom,
    needs: "a column",
    run: () => table && column && apply(toggle(table, column)),
  }));
}

function cardEntries(board: Board, id: Id, rowId: Id | undefined): Entry[] {
  const { store } = board;
  const { diagram, focus } = store.getState();
  const shape = diagram.shapes.get(id);
  const is = (...kinds: string[]): boolean => kinds.includes(shape?.card.kind ?? "");
  const at = shape && centreOf({ ...shape, height: 2 * HEADER_HEIGHT });
  const entries = [
    {
      label: "Rename",
      icon: Pencil,
      keys: "f2",
      suits: is("table", "enum", "note") || diagram.frames.some(({ group }) => group.id === id),
      needs: "a table, an enum, a note or a group",
      run: () => startEditing(board, { id, rowId, field: rowId ? "name" : "title" }),
    },
    {
      label: "Add a column or value",
      icon: ListPlus,
      keys: "c",
      suits: is("table", "enum"),
      needs: "a table or an enum",
      run: () => startEditing(board, { id, field: "draft" }),
    },
    {
      label: "Relate to another table",
      icon: Spline,
      keys: "r",
      suits: is("table"),
      needs: "a table",
      run: () => store.setState({ proposal: at && { from: { cardId: id, rowId }, at } }),
    },
    {
      label: "Focus on its neighbours",
      icon: Focus,
      forReaders: true,
      keys: "f",
      suits: is("table", "enum", "view"),
      needs: "a table, an enum or a view",
      run: () => void focusOn(board, id, focus?.hops ?? 1),
    },
  ];
  return entries.map((entry) => ({ ...entry, section: "card" }));
}

function alignEntries(board: Board, shapes: readonly Shape[]): Entry[] {
  const entries = [
    ...ALIGNMENTS.map(({ axis, share, ...rest }) => ({
      ...rest,
      run: () => moveShapes(board, aligned(shapes, axis, share)),
    })),
    ...DISTRIBUTIONS.map(({ axis, ...rest }) => ({ ...rest, run: () => moveShapes(board, distributed(shapes, axis)) })),
    { label: "Arrange the selection", icon: Network, run: () => void arrangeSelection(board) },
  ];
  return entries.map((entry) => ({ ...entry, section: "align", suits: shapes.length > 1, needs: "two or more cards" }));
}

function objectEntries(board: Board, shapes: readonly Shape[]): Entry[] {
  const grouped = shapes.filter(({ groupId }) => groupId).map(({ id }) => id);
  const groupable = shapes.some(
    ({ card, groupId }) => card.kind !== "note" && (!groupId || groupId !== shapes[0]?.groupId),
  );
  const copy = (clipboard: Clipboard): Promise<void> => clipboard.writeText(copiedText(board) ?? "");
  const entries = [
    { label: "Group", icon: Group, keys: "mod+g", suits: groupable, run: () => groupSelection(board) },
    {
      label: "Ungroup",
      icon: Ungroup,
      keys: "mod+shift+g",
      suits: grouped.length > 0,
      needs: "a group, or a card in one",
      run: () => board.apply(setGroup(grouped, undefined)),
    },
    { label: "Copy", icon: Copy, forReaders: true, run: () => void throughClipboard("mod+c", copy) },
    { label: "Duplicate", icon: CopyPlus, keys: "mod+d", run: () => duplicateSelection(board) },
  ];
  return entries.map((entry) => ({ section: "object", suits: shapes.length > 0, needs: "some cards", ...entry }));
}

/** For the selection as it is now. `remove` is the editor's, which says what went and offers to undo it. */
export function selectionCommands(board: Board, remove: Remove): SelectionCommand[] {
  const { viewStore, designStore } = board;
  const { selection, partId } = viewStore.getState();
  const [id = ""] = selection.length === 1 ? selection : [];
  const rows = partsOf(lookupOf(designStore.getState().design), id);
  const row = findById(rows, partId);
  const shapes = selectedShapes(board);
  const deletion: Entry = {
    label: "Delete",
    icon: Trash2,
    keys: ["delete", "backspace"],
    section: "object",
    suits: selection.length > 0,
    needs: "something",
    run() {
      remove(id && partId ? [partId] : selection);
      const at = row ? rows.indexOf(row) : NaN;
      viewStore.setState({ partId: (rows[at + 1] ?? rows[at - 1])?.id });
    },
  };
  const entries = [
    ...columnEntries(board, id, partId),
    ...cardEntries(board, id, row?.id),
    ...alignEntries(board, shapes),
    ...objectEntries(board, shapes),
    deletion,
  ];
  return entries.map((entry) => ({ ...entry, id: `selection ${entry.label}` }));
}
