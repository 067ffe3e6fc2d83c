import { noCase } from "change-case";
import { groupBy } from "@/lib/schema/lookup";
import { clamp } from "../diagram/geometry";
import type { Graph, GraphNode, Tie } from "./graph";

/** `eval_templates` and `EvalJob` share a topic, and so do the tables of one namespace. */
function topicOf({ name }: GraphNode): string {
  return (noCase(name).split(" ")[0] ?? "").replace(/s$/, "");
}

/**
 * The ties as layout should feel them. A table that everything points at, such as the tenant, says little about what
 * belongs together, and names say something where there are no foreign keys.
 */
export function affinitiesOf({ nodes, ties }: Graph): Tie[] {
  const degrees = nodes.map(() => 0);
  for (const { from, to } of ties) for (const end of [from, to]) degrees[end] = (degrees[end] ?? 0) + 1;
  const related = ties.map((tie) => {
    const busiest = Math.max(degrees[tie.from] ?? 0, degrees[tie.to] ?? 0);
    return { ...tie, weight: tie.weight * Math.min(1, 6 / busiest) };
  });
  const byName = [...nodes.entries()].filter(([, node]) => node.isTable);
  byName.sort(([, a], [, b]) => (a.name < b.name ? -1 : 1));
  const topics = [...groupBy(byName, ([, node]) => topicOf(node)).values()];
  const named = topics
    .filter((members) => members.length <= Math.max(12, nodes.length / 4))
    .flatMap((members) => members.slice(1).map(([from], at) => ({ from, to: members[at]?.[0] ?? from, weight: 0.5 })));
  return [...related, ...named];
}

/** The ties between clusters, with the weights of their members' ties added up. */
export function tiesBetween(ties: readonly Tie[], clusterOf: (node: number) => number): Tie[] {
  const sums = new Map<string, Tie>();
  for (const { weight, ...ends } of ties) {
    const [a, b] = [clusterOf(ends.from), clusterOf(ends.to)];
    if (a === b) continue;
    const [from, to] = a < b ? [a, b] : [b, a];
    sums.set(`${from} ${to}`, { from, to, weight: weight + (sums.get(`${from} ${to}`)?.weight ?? 0) });
  }
  return [...sums.values()];
}

interface Cluster {
  members: number[];
  /** The weight of all its members' ties. */
  weight: number;
}

const ROUNDS = 8;

/** Numbers each node's cluster from 0, largest first. Clusters merge for as long as that raises modularity. */
export function clustersOf({ nodes }: Graph, ties: readonly Tie[]): number[] {
  const largest = Math.max(clamp(nodes.length / 3, 4, 14), nodes.length / 60);
  const clusters = nodes.map((_, at): Cluster => ({ members: [at], weight: 0 }));
  const clusterAt = (node: number): Cluster => clusters[node] ?? { members: [], weight: 0 };
  for (const { from, to, weight } of ties) for (const end of [from, to]) clusterAt(end).weight += weight;
  const total = ties.reduce((sum, { weight }) => sum + 2 * weight, 0);
  const closeness = ({ from, to, weight }: Tie): number => weight / (clusterAt(from).weight * clusterAt(to).weight);

  for (let round = 0; round < ROUNDS; round++) {
    const pairs = tiesBetween(ties, (node) => clusterAt(node).members[0] ?? node);
    for (const pair of pairs.sort((a, b) => closeness(b) - closeness(a))) {
      const [kept, merged] = [clusterAt(pair.from), clusterAt(pair.to)];
      // Small clusters form first, so that a chain is not swallowed from one end.
      const limit = Math.min(largest, 2 ** (round + 1));
      if (kept === merged || kept.members.length + merged.members.length > limit) continue;
      if (closeness(pair) * total <= 1) continue;
      kept.members.push(...merged.members);
      kept.weight += merged.weight;
      for (const member of merged.members) clusters[member] = kept;
    }
  }

  // What belongs to nothing is gathered, instead of being strewn between the rest.
  const distinct = [...new Set(clusters)].map(({ members }) => members);
  const strays = distinct.filter((members) => members.length === 1).flat();
  const gathered = groupBy(strays.entries(), ([at]) => Math.floor(at / largest));
  const all = [
    ...distinct.filter((members) => members.length > 1).sort((a, b) => b.length - a.length),
    ...[...gathered.values()].map((entries) => entries.map(([, node]) => node)),
  ];
  const numbers = nodes.map(() => 0);
  all.forEach((members, number) => members.forEach((node) => (numbers[node] = number)));
  return numbers;
}
