import { groupBy } from "./lookup";

interface Edge<Node> {
  from: Node;
  to: Node;
}

/** Nodes in the order that a depth-first walk leaves them. It keeps its own stack, as a chain can be 10,000 long. */
function finishingOrder<Node>(edges: readonly Edge<Node>[]): Node[] {
  const unwalked = groupBy(edges, ({ from }) => from);
  const seen = new Set<Node>();
  const finished: Node[] = [];
  for (const start of unwalked.keys()) {
    const path = seen.has(start) ? [] : [start];
    seen.add(start);
    for (let node = path.at(-1); node !== undefined; node = path.at(-1)) {
      const edge = unwalked.get(node)?.pop();
      if (!edge) finished.push(...path.splice(-1));
      else if (!seen.has(edge.to)) path.push(edge.to);
      if (edge) seen.add(edge.to);
    }
  }
  return finished;
}

/** For each node, the one that stands for its strongly connected component. In linear time, by Kosaraju's method. */
export function componentLeaders<Node>(edges: readonly Edge<Node>[]): Map<Node, Node> {
  const incoming = groupBy(edges, ({ to }) => to);
  const leaders = new Map<Node, Node>();
  for (const leader of finishingOrder(edges).reverse()) {
    const members = [leader];
    for (const node of members) {
      if (leaders.has(node)) continue;
      leaders.set(node, leader);
      for (const { from } of incoming.get(node) ?? []) members.push(from);
    }
  }
  return leaders;
}

/** The edges that lie on a cycle. */
export function edgesOnCycles<Node, Link extends Edge<Node>>(edges: readonly Link[]): Link[] {
  const leaders = componentLeaders(edges);
  return edges.filter(({ from, to }) => leaders.get(from) === leaders.get(to));
}
