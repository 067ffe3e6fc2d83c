import clsx from "clsx";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { TONES } from "@/components/ui/tone";
import type { Change } from "@/lib/review/changes";
import { groupBy } from "@/lib/schema/lookup";
import { PagedList } from "@/components/ui/paged-list";

/** What cannot be had back from the file comes first. */
const TYPES = [
  { type: "removed", sign: "−", tone: "danger" },
  { type: "changed", sign: "~", tone: "warning" },
  { type: "added", sign: "+", tone: "success" },
] as const;

function Row({ change: { item, facts }, look }: { change: Change; look: (typeof TYPES)[number] }): ReactNode {
  return (
    <>
      <span
        role="img"
        aria-label={look.type}
        className={clsx("w-2 shrink-0 font-mono font-bold", TONES[look.tone].text)}
      >
        {look.sign}
      </span>
      <div className="min-w-0 flex-1 wrap-anywhere">
        <p className="font-medium">{item.label}</p>
        {look.type === "changed" &&
          facts.map(({ label, before = "none", after = "none" }) => (
            <p key={label} className="text-muted line-clamp-3 text-xs">
              <span className="text-faint">{label}:</span> {before} → <span className="text-ink">{after}</span>
            </p>
          ))}
      </div>
      <span className="text-faint shrink-0 text-xs leading-5">{item.kind}</span>
    </>
  );
}

/** Changes that have not been made yet, and so cannot be shown on the canvas. */
export function DifferenceList({ changes }: { changes: readonly Change[] }): ReactNode {
  const byType = groupBy(changes, ({ type }) => type);
  const rows = TYPES.flatMap((look) => (byType.get(look.type) ?? []).map((change) => ({ change, look })));
  return (
    <div className="flex flex-col gap-1.5">
      <div className="flex items-center gap-1.5">
        <h3 className="text-muted mr-auto text-xs font-medium">What changes in the design</h3>
        {TYPES.filter(({ type }) => byType.has(type)).map(({ type, tone }) => (
          <Badge key={type} tone={tone}>
            {byType.get(type)?.length.toLocaleString("en")} {type}
          </Badge>
        ))}
      </div>
      {rows.length === 0 ? (
        <p className="text-muted rounded-lg border px-3 py-2">No table, column, relation or index changes.</p>
      ) : (
        <PagedList label="Changes" items={rows}>
          {(row) => <Row {...row} />}
        </PagedList>
      )}
    </div>
  );
}
