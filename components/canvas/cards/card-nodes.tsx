import type { Node, NodeProps, NodeTypes } from "@xyflow/react";
import clsx from "clsx";
import { memo, useMemo, type CSSProperties, type ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import { cached } from "@/lib/schema/lookup";
import { useCanvas } from "../board";
import { dragOrigin } from "../canvas-store";
import type { Card } from "../diagram/cards";
import { shapeIndexOf, type Shape } from "../diagram/diagram";
import { cssTint } from "../paint/palette";
import { NoteCard } from "./note-card";
import { ObjectCard } from "./object-card";

type CardNode = Node<{ card: Card }>;

const CardContent = memo(function CardContent({ card }: { card: Card }): ReactNode {
  return card.kind === "note" ? <NoteCard card={card} /> : <ObjectCard card={card} />;
});

/** A drag moves the card inside its node, so that React Flow hears of it only once it is dropped. */
function CardInNode({ id, data }: NodeProps<CardNode>): ReactNode {
  const by = useCanvas(({ moving, movedBy }) => (moving?.has(id) ? movedBy : undefined));
  return (
    <div
      className={by ? "raised gliding h-full" : "h-full"}
      style={by && { transform: `translate(${by.x}px, ${by.y}px)` }}
    >
      <CardContent card={data.card} />
    </div>
  );
}

export const NODE_TYPES: NodeTypes = { card: CardInNode };

/** With its size and handles given, React Flow shows a node without measuring it first. */
function nodeOf({ id, x, y, width, height, card, color }: Shape, className: string): CardNode {
  return {
    id,
    type: "card",
    position: { x, y },
    width,
    height,
    measured: { width, height },
    handles: [],
    data: { card },
    className,
    zIndex: /moving|chosen/.test(className) ? 1 : 0,
    style: { pointerEvents: "all", "--tint": cssTint(color) } as CSSProperties,
    ariaRole: "group",
    ariaLabel: `${card.kind} ${card.name}`.trim(),
    domAttributes: { "aria-roledescription": undefined },
  };
}

const nodesOf = cached((_shape: Shape) => new Map<string, CardNode>());

/** The same node for as long as its shape and look are the same, so that React Flow leaves it alone. */
function steadyNodeOf(shape: Shape, className: string): CardNode {
  const node = nodesOf(shape).get(className) ?? nodeOf(shape, className);
  nodesOf(shape).set(className, node);
  return node;
}

/** The cards to mount: those in sight when it is near, and the one that is being typed in wherever it is. */
export function useCardNodes(): CardNode[] {
  const diagram = useCanvas((state) => state.diagram);
  const sight = useCanvas((state) => (state.sight?.near ? state.sight : undefined));
  const emphasis = useCanvas((state) => state.emphasis);
  const editedId = useCanvas((state) => state.editing?.id);
  const relating = useCanvas((state) => !!(state.linking ?? state.proposal));
  const moving = useCanvas((state) => sight && state.moving);
  const origin = useCanvas(useShallow(dragOrigin));

  return useMemo(() => {
    const index = shapeIndexOf(diagram);
    const arriving = sight && origin ? index.within(origin).filter(({ id }) => moving?.has(id)) : [];
    const shown = new Set([...(sight ? index.within(sight) : []), ...arriving].map(({ id }) => id));
    // In the diagram's own order, so that panning never moves a mounted card in the document.
    return [...diagram.shapes.values()]
      .filter(({ id }) => shown.has(id) || id === editedId)
      .map((shape) => {
        const look = { chosen: emphasis.selected.has(shape.id), moving: moving?.has(shape.id) };
        const dimmed =
          !relating && !look.moving && shape.card.kind !== "note" && emphasis.lit && !emphasis.lit.has(shape.id);
        return steadyNodeOf(shape, clsx(look, { dimmed }));
      });
  }, [diagram, sight, emphasis, editedId, relating, moving, origin]);
}
