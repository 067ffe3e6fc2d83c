import type { Design, Id } from "@/lib/schema/model";
import { findById } from "@/lib/schema/lookup";
import type { Diagram } from "../diagram/diagram";

/** What layout needs to know about some cards, in a form that can be sent to a worker. Ties go by index. */
export interface Graph {
  nodes: GraphNode[];
  ties: Tie[];
}

export interface GraphNode {
  id: Id;
  name: string;
  height: number;
  isTable: boolean;
  groupId?: Id;
}

export interface Tie {
  from: number;
  to: number;
  weight: number;
}

const USE_WEIGHTS = { enum: 1, view: 0.3 };

export function graphOf(design: Design, diagram: Diagram, ids: Iterable<Id>): Graph {
  const cards = [...ids].flatMap((id) => diagram.cards.get(id) ?? []).filter(({ kind }) => kind !== "note");
  const indexOf = new Map(cards.map(({ id }, at) => [id, at]));
  const ties = new Map<string, Tie>();
  for (const link of diagram.links) {
    const [from, to] = [indexOf.get(link.from.cardId), indexOf.get(link.to.cardId)];
    if (from === undefined || to === undefined || from === to) continue;
    const weight = link.kind === "use" ? USE_WEIGHTS[cards[from]?.kind === "view" ? "view" : "enum"] : 1;
    ties.set(`${Math.min(from, to)} ${Math.max(from, to)}`, { from, to, weight });
  }
  const nodes = cards.map(({ id, name, fullHeight, kind }) => ({
    id,
    name,
    height: fullHeight,
    isTable: kind === "table",
    groupId: findById(design.layout.groups, findById(design.layout.placements, id)?.groupId)?.id,
  }));
  return { nodes, ties: [...ties.values()] };
}

export function subgraph({ nodes, ties }: Graph, kept: readonly GraphNode[]): Graph {
  const indexOf = new Map(kept.map((node, at) => [node, at]));
  const renumbered = nodes.map((node) => indexOf.get(node));
  return {
    nodes: [...kept],
    ties: ties.flatMap((tie) => {
      const [from, to] = [renumbered[tie.from], renumbered[tie.to]];
      return from === undefined || to === undefined ? [] : { ...tie, from, to };
    }),
  };
}
