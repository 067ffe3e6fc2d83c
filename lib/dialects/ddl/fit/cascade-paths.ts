import type { Id } from "@/lib/schema/model";

/** A search gives up after this many tables, which keeps the work linear. The engine has the last word. */
const MAX_REACH = 200;

/** SQL Server refuses foreign keys whose actions could reach one table twice, or come round to where they began. */
export class CascadePaths {
  private readonly children = new Map<Id, Id[]>();
  private readonly parents = new Map<Id, Id[]>();

  /** Adds the step unless SQL Server would refuse it, and says whether it did. */
  add(parent: Id, child: Id): boolean {
    const reachedAlready = reach(this.children, reach(this.parents, [parent]));
    const reachedNow = reach(this.children, [child]);
    if ([...reachedNow].some((id) => reachedAlready.has(id))) return false;
    link(this.children, parent, child);
    link(this.parents, child, parent);
    return true;
  }
}

function link(edges: Map<Id, Id[]>, from: Id, to: Id): void {
  const targets = edges.get(from) ?? [];
  if (targets.length < MAX_REACH) edges.set(from, [...targets, to]);
}

function reach(edges: ReadonlyMap<Id, Id[]>, from: Iterable<Id>): Set<Id> {
  const found = new Set(from);
  for (const id of found) {
    if (found.size > MAX_REACH) break;
    for (const next of edges.get(id) ?? []) found.add(next);
  }
  return found;
}
