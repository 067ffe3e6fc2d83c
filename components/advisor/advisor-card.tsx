import { Gauge } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { count } from "@/components/ui/count";
import { onDemand } from "@/components/ui/on-demand";
import { useQueries } from "./use-queries";

const AdvisorDialog = onDemand(async () => (await import("./advisor-dialog")).AdvisorDialog);

/** The way from the Indexes stage into the advisor. */
export function AdvisorCard(): ReactNode {
  const { target, queries } = useQueries();
  const [isOpen, setOpen] = useState(false);
  if (!target.ok) return null;
  const withSql = queries.filter(({ query }) => query.sql).length;
  const misfits = queries.filter(({ misfit }) => misfit);
  return (
    <div className="bg-subtle/60 flex flex-col gap-2 rounded-lg border p-3">
      <div>
        <h3 className="font-semibold">Start from the queries</h3>
        <p className="text-muted text-xs">
          {withSql === 0
            ? "Give the queries that matter, and see which indexes they need."
            : `See which indexes ${count(withSql, "query")} with SQL ${withSql === 1 ? "needs" : "need"}, and which can go.`}
        </p>
      </div>
      {misfits.slice(0, 3).map(({ query, misfit }) => (
        <p key={query.id} className="text-warning line-clamp-3 text-xs wrap-anywhere">
          <span className="font-medium">{query.name}</span> no longer fits the schema. {misfit}
        </p>
      ))}
      {misfits.length > 3 && <p className="text-warning text-xs">And {misfits.length - 3} more.</p>}
      <Button icon={Gauge} onClick={() => setOpen(true)}>
        Open the index advisor
      </Button>
      {isOpen && <AdvisorDialog target={target.value} queries={queries} onClose={() => setOpen(false)} />}
    </div>
  );
}
