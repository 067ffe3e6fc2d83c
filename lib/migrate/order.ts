import { groupBy } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { type Dependency, STRENGTHS } from "./dependencies";

export interface GraphNode {
  /** Nodes about one object keep the order that they are given in. */
  objectId: Id;
  provides: readonly Id[];
  needs: readonly Dependency[];
}

interface Vertex<Node> {
  node: Node;
  place: number;
  /** What must come first, with the rank of its strongest claim. */
  waitsFor: Map<Vertex<Node>, number>;
  holdsUp: Vertex<Node>[];
  done: boolean;
}

const CERTAIN = STRENGTHS.indexOf("certain");

function graphOf<Node extends GraphNode>(nodes: readonly Node[]): Vertex<Node>[] {
  const vertices = nodes.map((node, place): Vertex<Node> => ({
    node,
    place,
    waitsFor: new Map(),
    holdsUp: [],
    done: false,
  }));
  const offers = vertices.flatMap((vertex) => vertex.node.provides.map((id) => ({ id, vertex })));
  const providers = groupBy(offers, ({ id }) => id);
  const latest = new Map<Id, Vertex<Node>>();
  for (const vertex of vertices) {
    const waitFor = (other: Vertex<Node>, rank: number): void => {
      if (!vertex.waitsFor.has(other)) other.holdsUp.push(vertex);
      vertex.waitsFor.set(other, Math.max(rank, vertex.waitsFor.get(other) ?? 0));
    };
    const { objectId, needs } = vertex.node;
    for (const { id, strength } of needs) {
      for (const { vertex: other } of providers.get(id) ?? []) {
        if (other.node.objectId !== objectId) waitFor(other, STRENGTHS.indexOf(strength));
      }
    }
    const previous = latest.get(objectId);
    if (previous) waitFor(previous, CERTAIN);
    latest.set(objectId, vertex);
  }
  return vertices;
}

/**
 * Keeps the given order, except that a node waits until what it needs is there. A cycle is broken at its weakest
 * dependency; the nodes that wait on a cycle of certain ones come back as `stuck`.
 */
export function inDependencyOrder<Node extends GraphNode>(nodes: readonly Node[]): { ordered: Node[]; stuck: Node[] } {
  const vertices = graphOf(nodes);
  const ordered: Node[] = [];
  const emit = (first: Vertex<Node>, reached: number): void => {
    const ready = [first];
    first.done = true;
    for (const vertex of ready) {
      ordered.push(vertex.node);
      for (const next of vertex.holdsUp) {
        next.waitsFor.delete(vertex);
        if (next.done || next.waitsFor.size > 0 || next.place > reached) continue;
        next.done = true;
        ready.push(next);
      }
    }
  };
  for (const vertex of vertices) if (vertex.waitsFor.size === 0) emit(vertex, vertex.place);

  let waiting = vertices.filter(({ done }) => !done);
  while (waiting.length > 0) {
    const claims = waiting.map(({ waitsFor }) =>
      [...waitsFor.values()].reduce((most, rank) => Math.max(most, rank), 0),
    );
    const weakest = claims.reduce((least, claim) => Math.min(least, claim));
    const next = waiting[claims.indexOf(weakest)];
    if (!next || weakest === CERTAIN) break;
    emit(next, Infinity);
    waiting = waiting.filter(({ done }) => !done);
  }
  return { ordered, stuck: waiting.map(({ node }) => node) };
}
