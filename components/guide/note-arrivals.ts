import type { ViewStore } from "@/components/editor/view-store";
import { lookupOf } from "@/lib/schema/lookup";
import type { Design } from "@/lib/schema/model";

/** Tells the guide of the tables that an edit added as their author wrote them. */
export function noteArrivals(viewStore: ViewStore, before: Design, after: Design): void {
  const added = after.tables.flatMap(({ id }) => (lookupOf(before).table(id) ? [] : id));
  if (added.length && after.review.decisions.length)
    viewStore.setState(({ arrivals = [] }) => ({ arrivals: [...arrivals, ...added] }));
}
