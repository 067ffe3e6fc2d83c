import { Eye, ListOrdered, Plus, Table2 } from "lucide-react";
import { useState, type CSSProperties, type PointerEvent, type ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import { useDesign, useView } from "@/components/editor/editor-context";
import type { Mark, ViewState } from "@/components/editor/view-store";
import { lookupOf } from "@/lib/schema/lookup";
import { startEditing } from "../actions/editing";
import { useBoard, useCanvas } from "../board";
import type { Editing } from "../canvas-store";
import type { Card, Row } from "../diagram/cards";
import { clamp, ROW_HEIGHT, rowTop } from "../diagram/geometry";
import { CardRow } from "./card-row";
import { RowHandles } from "./row-handles";
import { MarkSign, ProblemSign } from "./signs";
import { TextField } from "./text-field";

const ICONS = { table: Table2, enum: ListOrdered, view: Eye, note: Table2 };

/** An index has no row of its own, so its mark shows on its columns. */
function markOf({ id, indexIds = [] }: Row, marks: ViewState["marks"]): Mark | undefined {
  return [id, ...indexIds].map((each) => marks.get(each)).find(Boolean);
}

function CardHeader({ card, editing }: { card: Card; editing?: Editing }): ReactNode {
  const { id, kind, name, tag, comment } = card;
  const mark = useView(({ marks }) => marks.get(id));
  const problem = useView(({ problems }) => problems.get(id));
  const ownName = useDesign((design) => editing && (lookupOf(design).table(id) ?? lookupOf(design).enum(id))?.name);
  const Icon = ICONS[kind];
  // Zoomed out, the name grows as far as the header has room for it.
  const largest = clamp((tag ? 240 : 340) / name.length, 13.5, 18);
  return (
    <div className="card-header" title={comment ? `${name}\n${comment}` : name}>
      <Icon className="size-3.5 shrink-0 text-(--tint)" />
      {editing?.field === "title" ? (
        <TextField
          editing={editing}
          label={kind === "table" ? "Table name" : "Enum name"}
          value={ownName ?? name}
          className="-ml-1 h-6.5 flex-1 font-semibold"
        />
      ) : (
        <span
          className="card-name flex-1 truncate font-semibold"
          style={{ "--largest": `${largest}px` } as CSSProperties}
        >
          {name}
        </span>
      )}
      {tag && <span className="text-muted text-2xs max-w-24 shrink-0 truncate">{tag}</span>}
      {problem && <ProblemSign level={problem} />}
      {mark && <MarkSign mark={mark} className="bg-surface flex size-4.5 items-center justify-center rounded" />}
    </div>
  );
}

function CardFooter({ card }: { card: Card }): ReactNode {
  const { store, viewStore } = useBoard();
  const { id, footer, rows, comment, long } = card;
  const toggle = (): void => {
    const expandedId = store.getState().expandedId === id ? undefined : id;
    viewStore.getState().select([id]);
    store.setState({ expandedId });
  };
  return (
    <div className="text-faint flex h-6 items-center gap-3 px-3 text-xs">
      {rows.length === 0 && comment && <span className="text-muted flex-1 truncate">{comment}</span>}
      {long ? (
        <button type="button" tabIndex={-1} onClick={toggle} className="hover:text-accent h-6 shrink-0">
          {footer}
        </button>
      ) : (
        footer
      )}
    </div>
  );
}

/** A table, an enum or a view. Its heights are those in `geometry.ts`, which the edges rely on. */
export function ObjectCard({ card }: { card: Card }): ReactNode {
  const board = useBoard();
  const { id, kind, rows } = card;
  const editing = useCanvas((state) => (state.editing?.id === id ? state.editing : undefined));
  const linked = useCanvas(({ emphasis }) => (emphasis.lit?.has(id) ? emphasis.rows : undefined));
  const alone = useCanvas(({ emphasis }) => emphasis.selected.size === 1 && emphasis.selected.has(id));
  const partId = useView((view) => (alone ? view.partId : undefined));
  const marks = useView(useShallow((view) => rows.map((row) => markOf(row, view.marks))));
  const problems = useView(useShallow((view) => rows.map((row) => view.problems.get(row.id))));
  const showsIndexes = useView(({ stage }) => !stage || stage === "indexes");
  const [hoveredAt, setHoveredAt] = useState<number>();

  const isActive = (row: Row): boolean => !!partId && (row.id === partId || !!row.indexIds?.includes(partId));
  const handlesAt = hoveredAt ?? (alone ? rows.findIndex((row) => row.id === partId) : undefined);
  const onPointerMove = (event: PointerEvent): void => {
    if (event.buttons) return;
    const top = board.store.getState().diagram.shapes.get(id)?.y ?? 0;
    const at = Math.floor((board.camera.pointAt(event).y - top - rowTop(0)) / ROW_HEIGHT);
    setHoveredAt(at < rows.length ? at : undefined);
  };
  return (
    <div className="card" data-kind={kind} onPointerMove={onPointerMove} onPointerLeave={() => setHoveredAt(undefined)}>
      <CardHeader card={card} editing={editing?.field === "title" ? editing : undefined} />
      <ul className="pt-1">
        {rows.map((row, at) => (
          <CardRow
            key={row.id}
            row={row}
            state={isActive(row) ? "active" : linked?.has(row.id) ? "linked" : undefined}
            mark={kind === "view" ? undefined : marks[at]}
            problem={kind === "view" ? undefined : problems[at]}
            showsIndexes={showsIndexes}
            editing={editing?.rowId === row.id ? editing : undefined}
          />
        ))}
        {editing?.field === "draft" && (
          <li key={`draft ${rows.length}`} className="card-row" data-bullet="solid">
            <TextField
              editing={editing}
              label={kind === "table" ? "New column" : "New value"}
              value=""
              placeholder={kind === "table" ? "name, or name and type" : "value"}
              className="-ml-1 h-5 flex-1"
            />
          </li>
        )}
      </ul>
      {card.footer && <CardFooter card={card} />}
      {kind !== "view" && !editing && handlesAt !== undefined && <RowHandles card={card} at={handlesAt} />}
      {kind !== "view" && !editing && alone && !board.designStore.getState().readOnly && (
        <button
          type="button"
          tabIndex={-1}
          onClick={() => startEditing(board, { id, field: "draft" })}
          className="bg-raised text-muted hover:text-accent shadow-card absolute top-full left-1/2 mt-2 flex h-6 -translate-x-1/2 items-center gap-1 rounded-full border pr-2.5 pl-2 text-xs font-medium whitespace-nowrap"
        >
          <Plus className="size-3" />
          {kind === "table" ? "Column" : "Value"}
        </button>
      )}
    </div>
  );
}
