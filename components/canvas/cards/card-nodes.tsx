import type { Node, NodeProps, NodeTypes } from "@xyflow/react";
import clsx from "clsx";
import { memo, useMemo, type CSSProperties, type ReactNode } from "react";
import { cached } from "@/lib/schema/lookup";
import { useCanvas } from "../board";
import type { Card } from "../diagram/cards";
import { shapeIndexOf, type Shape } from "../diagram/diagram";
import { shifted } from "../diagram/geometry";
import { cssTint } from "../paint/palette";
import { NoteCard } from "./note-card";
import { ObjectCard } from "./object-card";

type CardNode = Node<{ card: Card }>;

const CardContent = memo(function CardContent({ card }: { card: Card }): ReactNode {
  return card.kind === "note" ? <NoteCard card={card} /> : <ObjectCard card={card} />;
});

export const NODE_TYPES: NodeTypes = { card: ({ data }: NodeProps<CardNode>) => <CardContent card={data.card} /> };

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
    zIndex: /raised|chosen/.test(className) ? 1 : 0,
    style: { pointerEvents: "all", "--tint": cssTint(color) } as CSSProperties,
    ariaRole: "group",
    ariaLabel: `${card.kind} ${card.name}`.trim(),
    domAttributes: { "aria-roledescription": undefined },
  };
}

const nodesOf = cached((_shape: Shape) => new Map<string, CardNode>());

/** The same node for as long as its shape and look are the same, so that React Flow leaves it alone. */
function restingNodeOf(shape: Shape, className: string): CardNode {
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
  const movedBy = useCanvas((state) => sight && state.movedBy);

  return useMemo(() => {
    const index = shapeIndexOf(diagram);
    const resting = sight ? index.within(sight).filter(({ id }) => !moving?.has(id)) : [];
    const moved = sight && movedBy ? index.within(shifted(sight, { x: -movedBy.x, y: -movedBy.y })) : [];
    const shown = new Set([...resting, ...moved.filter(({ id }) => moving?.has(id))].map(({ id }) => id));
    // In the diagram's own order, so that panning never moves a mounted card in the document.
    return [...diagram.shapes.values()]
      .filter(({ id }) => shown.has(id) || id === editedId)
      .map((shape) => {
        const chosen = emphasis.selected.has(shape.id);
        if (movedBy && moving?.has(shape.id)) return nodeOf(shifted(shape, movedBy), clsx({ chosen }, "raised"));
        return restingNodeOf(shape, clsx({ chosen, dimmed: !relating && emphasis.lit && !emphasis.lit.has(shape.id) }));
      });
  }, [diagram, sight, emphasis, editedId, relating, moving, movedBy]);
}
