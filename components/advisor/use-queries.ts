import { useMemo } from "react";
import { useSettledDesign } from "@/components/editor/use-settled-design";
import { misfitOf } from "@/lib/advisor/queries";
import { targetOf, type Target } from "@/lib/advisor/target";
import type { NamedQuery } from "@/lib/schema/model";
import type { Outcome } from "@/lib/schema/outcome";

export interface ListedQuery {
  query: NamedQuery;
  /** Why it no longer fits the schema. */
  misfit?: string;
}

export function useQueries(): { target: Outcome<Target>; queries: ListedQuery[] } {
  const design = useSettledDesign();
  return useMemo(() => {
    const target = targetOf(design);
    const queries = design.review.queries.map((query) => ({
      query,
      misfit: target.ok ? misfitOf(target.value, query) : undefined,
    }));
    return { target, queries };
  }, [design]);
}
