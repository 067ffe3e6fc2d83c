import { Check } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor, useLookup, useMay } from "@/components/editor/editor-context";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { NoticeList } from "@/components/ui/notice-list";
import type { Advice, NewIndex, UnneededIndex } from "@/lib/advisor/advice";
import { acceptIndex, dropIndex } from "@/lib/advisor/edits";
import { numberInWords, TIP_TITLES, trialInWords } from "@/lib/advisor/words";
import { combine, type Edit } from "@/lib/schema/edits/edit";
import { findById } from "@/lib/schema/lookup";
import type { Id } from "@/lib/schema/model";
import { IndexCard } from "./index-card";
import { Sql } from "./parts";

function Figures({ advice: { queryCount, create, drop, total } }: { advice: Advice }): ReactNode {
  const figures = [
    ["Queries", queryCount],
    ["To create", create.length],
    ["To drop", drop.length],
    ...(total ? [["Workload cost", `${numberInWords(total.before)} → ${numberInWords(total.after)}`]] : []),
  ];
  return (
    <dl className="flex shrink-0 flex-wrap divide-x rounded-lg border">
      {figures.map(([label, figure]) => (
        <div key={label} className="grow px-4 py-2.5">
          <dt className="text-muted text-xs">{label}</dt>
          <dd className="text-lg font-semibold whitespace-nowrap tabular-nums">{figure}</dd>
        </div>
      ))}
    </dl>
  );
}

function Group({ title, action, children }: { title: string; action?: ReactNode; children: ReactNode[] }): ReactNode {
  if (children.length === 0) return null;
  return (
    <section aria-label={title} className="flex flex-col gap-2">
      <div className="flex min-h-6.5 items-center justify-between">
        <h3 className="font-semibold">{title}</h3>
        {action}
      </div>
      <ul className="flex flex-col gap-3">{children}</ul>
    </section>
  );
}

const done = (label: string): ReactNode => (
  <Badge tone="success">
    <Check className="size-3" />
    {label}
  </Badge>
);

/** `ids` gives the id that each new index has once it is in the design. */
export function AdviceResult({ advice, ids }: { advice: Advice; ids: ReadonlyMap<Id, Id> }): ReactNode {
  const { apply } = useEditor();
  const lookup = useLookup();
  const mayEdit = useMay("edit");
  const { create, drop, tips, trial, notices, evidence } = advice;
  const has = (tableId: Id, indexId?: Id): boolean => !!findById(lookup.table(tableId)?.indexes ?? [], indexId);
  const waiting = create.filter(({ tableId, index }) => !has(tableId, ids.get(index.id)));
  const accept = (item: NewIndex): Edit => acceptIndex(item, ids.get(item.index.id) ?? item.index.id);
  const remove = (item: UnneededIndex): Edit => {
    const heirs = waiting.filter(({ index }) => index.id === item.coveredBy);
    return combine(...heirs.map(accept), dropIndex(item, ids.get(item.coveredBy ?? "") ?? item.coveredBy));
  };
  const button = (label: string, subject: string, edit: () => Edit): ReactNode =>
    mayEdit && (
      <Button size="small" aria-label={`${label} ${subject}`} onClick={() => apply(edit())}>
        {label}
      </Button>
    );

  return (
    <>
      <Figures advice={advice} />
      <details className="text-muted -mt-1 text-xs">
        <summary>{evidence}</summary>
        <ul className="mt-1 pl-3">
          {trial.map((table) => (
            <li key={table.table}>{trialInWords(table)}</li>
          ))}
          <li>
            Sizes come from each table&apos;s expected rows, which are set in the inspector, or from a live database.
          </li>
        </ul>
      </details>
      {notices.length > 0 && <NoticeList label="Notices" notices={notices} />}
      {create.length === 0 && <Callout tone="success" title="No new index would make these queries much cheaper" />}
      <Group
        title="Indexes to create"
        action={waiting.length > 1 && button("Accept all", "of the indexes", () => combine(...waiting.map(accept)))}
      >
        {create.map((item, at) => (
          <IndexCard
            key={item.index.id}
            item={item}
            isFirst={at === 0}
            action={
              waiting.includes(item) ? button("Accept", item.definition, () => accept(item)) : done("In the design")
            }
          />
        ))}
      </Group>
      <Group title="Indexes to drop">
        {drop.map((item) => (
          <li key={item.indexId} className="flex items-start gap-2 rounded-lg border px-4 py-3">
            <div className="min-w-0 flex-1 wrap-anywhere">
              <h4 className="font-semibold">
                {item.name} <span className="text-faint text-xs font-normal">on {item.table}</span>
              </h4>
              <p className="text-muted mt-0.5">{item.reason}</p>
            </div>
            {has(item.tableId, item.indexId) ? button("Remove", item.name, () => remove(item)) : done("Removed")}
          </li>
        ))}
      </Group>
      <Group title="Query advice">
        {tips.map(({ kind, subject, message, sql }, at) => (
          <li key={at} className="flex flex-col gap-1 rounded-lg border px-4 py-3 wrap-anywhere">
            <h4 className="font-semibold">
              {TIP_TITLES[kind]} <span className="text-faint text-xs font-normal">{subject}</span>
            </h4>
            <p className="text-muted">{message}</p>
            {sql && <Sql text={sql} />}
          </li>
        ))}
      </Group>
    </>
  );
}
