import clsx from "clsx";
import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import type { NewIndex, ServedQuery, Side } from "@/lib/advisor/advice";
import { costInWords, numberInWords, sizeInWords, writesInWords } from "@/lib/advisor/words";
import { Sql } from "./parts";

function PlanSide({
  title,
  side: { plan, cost },
  most,
}: {
  title: "Before" | "After";
  side: Side;
  most: number;
}): ReactNode {
  return (
    <figure aria-label={title} className="flex min-w-0 flex-col overflow-hidden rounded-md border">
      <figcaption className="flex items-center gap-3 border-b px-3 py-1.5 text-xs">
        <span className="w-10 font-medium">{title}</span>
        {cost !== undefined && (
          <>
            <span className="bg-subtle h-1.5 flex-1 overflow-hidden rounded-full">
              <span
                className={clsx("block h-full min-w-1 rounded-full", title === "After" ? "bg-accent-solid" : "bg-edge")}
                style={{ width: `${(cost / most) * 100}%` }}
              />
            </span>
            <span className="text-muted tabular-nums">cost {numberInWords(cost)}</span>
          </>
        )}
      </figcaption>
      <div className="text-2xs text-muted px-3 py-2 font-mono">
        {plan.split("\n").map((line, at) => (
          <p
            key={at}
            className={clsx("wrap-anywhere", !/^\s*[\w ]+: /.test(line) && "text-ink")}
            style={{ paddingLeft: `${line.search(/\S/) * 0.75}ch` }}
          >
            {line}
          </p>
        ))}
      </div>
    </figure>
  );
}

function Served({ query: { name, sql, before, after }, isOpen }: { query: ServedQuery; isOpen: boolean }): ReactNode {
  const most = Math.max(before?.cost ?? 0, after?.cost ?? 0, 1);
  return (
    <details open={isOpen} className="group border-t">
      <summary className="hover:bg-subtle/60 flex list-none items-center gap-1.5 px-4 py-2 -outline-offset-2">
        <ChevronRight className="text-faint size-3.5 shrink-0 transition-transform group-open:rotate-90" />
        <span className="min-w-0 flex-1 truncate">{name}</span>
        {before?.cost !== undefined && after?.cost !== undefined && (
          <span className="text-muted text-xs tabular-nums">
            {numberInWords(before.cost)} → {numberInWords(after.cost)}
          </span>
        )}
      </summary>
      <div className="flex flex-col gap-2 px-4 pb-3">
        <Sql text={sql} />
        {before && after && (
          <div className="grid gap-2 sm:grid-cols-2">
            <PlanSide title="Before" side={before} most={most} />
            <PlanSide title="After" side={after} most={most} />
          </div>
        )}
      </div>
    </details>
  );
}

export function IndexCard({
  item,
  isFirst,
  action,
}: {
  item: NewIndex;
  isFirst: boolean;
  action: ReactNode;
}): ReactNode {
  const facts = [
    ["Size", sizeInWords(item)],
    ["Writes", writesInWords(item)],
  ].filter(([, text]) => text);
  return (
    <li aria-label={item.definition} className="shadow-card overflow-hidden rounded-lg border">
      <div className="flex flex-col gap-2 px-4 py-3">
        <div className="flex items-start gap-2">
          <div className="min-w-0 flex-1">
            <h4 className="flex flex-wrap items-center gap-2 font-semibold wrap-anywhere">
              {item.definition}
              <Badge tone={item.isMeasured ? "success" : "warning"}>{costInWords(item)}</Badge>
            </h4>
            <p className="text-muted mt-0.5 wrap-anywhere">{item.index.reason}</p>
          </div>
          {action}
        </div>
        <Sql text={item.sql} />
        <dl className="text-muted flex flex-wrap gap-x-5 text-xs empty:hidden">
          {facts.map(([label, text]) => (
            <div key={label} className="flex gap-1.5">
              <dt className="text-faint">{label}</dt>
              <dd>{text}</dd>
            </div>
          ))}
        </dl>
      </div>
      {item.queries.map((query, at) => (
        <Served key={query.id} query={query} isOpen={isFirst && at === 0} />
      ))}
    </li>
  );
}
