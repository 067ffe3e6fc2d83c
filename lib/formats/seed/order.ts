import { inDependencyOrder } from "@/lib/dialects/dependency-order";
import { componentLeaders } from "@/lib/schema/cycles";
import { groupBy, type Lookup } from "@/lib/schema/lookup";
import type { Id, Table } from "@/lib/schema/model";
import { linksOf, targetRootOf } from "./links";
import { rootOf } from "./partitions";

interface Need {
  from: Id;
  to: Id;
  isRequired: boolean;
}

/** Sets of tables that all need each other, each after the sets that it needs. */
function circlesOf(tables: readonly Table[], needs: readonly Need[]): { tables: Table[]; needs: Need[] }[] {
  const leaders = componentLeaders(needs);
  const leaderOf = (id: Id): Id => leaders.get(id) ?? id;
  const outgoing = groupBy(needs, ({ from }) => leaderOf(from));
  const circles = Array.from(
    groupBy(tables, ({ id }) => leaderOf(id)),
    ([id, members]) => ({ id, members }),
  );
  return inDependencyOrder(circles, ({ id }) => (outgoing.get(id) ?? []).map(({ to }) => leaderOf(to))).map(
    ({ id, members }) => ({ tables: members, needs: (outgoing.get(id) ?? []).filter(({ to }) => leaderOf(to) === id) }),
  );
}

/**
 * Parents first. A circle is opened where a relation is optional. The tables of one that is required all the way round
 * stay together in one list, and every other table is alone in its own.
 */
export function inFillingOrder(lookup: Lookup): Table[][] {
  const { tables } = lookup.design;
  const needs = tables.flatMap((table) =>
    linksOf(lookup, table).flatMap((link): Need[] => {
      const [from, to] = [rootOf(lookup, table).id, targetRootOf(lookup, link)?.id];
      return to && to !== from ? [{ from, to, isRequired: link.isRequired || link.optionalIds.length === 0 }] : [];
    }),
  );
  return circlesOf(
    tables.filter((table) => rootOf(lookup, table) === table),
    needs,
  ).flatMap((circle) =>
    circlesOf(
      circle.tables,
      circle.needs.filter(({ isRequired }) => isRequired),
    ).map((inner) => inner.tables),
  );
}
