import clsx from "clsx";
import { Fragment, type ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Callout } from "@/components/ui/callout";
import { count } from "@/components/ui/count";
import { NoticeList } from "@/components/ui/notice-list";
import { PagedList } from "@/components/ui/paged-list";
import { TONES } from "@/components/ui/tone";
import { DIFFERENCE_WORDS, type Difference, type Drift } from "@/lib/engines/live/drift/drift";
import { groupBy } from "@/lib/schema/lookup";

const LOOKS = {
  missing: { sign: "−", tone: "danger" },
  changed: { sign: "~", tone: "warning" },
  extra: { sign: "+", tone: "success" },
} as const;

function Value({ side, text }: { side: string; text: string | undefined }): ReactNode {
  return (
    <dd className="bg-subtle flex min-w-0 gap-2 rounded-md px-2 py-1">
      <span className="text-muted shrink-0">{side}</span>
      <span className={clsx("min-w-0 whitespace-pre-wrap", text === undefined ? "text-muted italic" : "font-mono")}>
        {text ?? "none"}
      </span>
    </dd>
  );
}

function Row({ difference: { type, object, facts }, side }: { difference: Difference; side: string }): ReactNode {
  const { sign, tone } = LOOKS[type];
  return (
    <>
      <span aria-hidden className={clsx("w-2 shrink-0 font-mono font-bold", TONES[tone].text)}>
        {sign}
      </span>
      <div className="min-w-0 flex-1 wrap-anywhere">
        <p className="flex gap-3">
          <span className="mr-auto font-medium">{object}</span>
          <span className="text-faint shrink-0 text-xs leading-5">{DIFFERENCE_WORDS[type]}</span>
        </p>
        {facts.length > 0 && (
          <dl className="my-1 grid grid-cols-[6rem_1fr_1fr] gap-1 text-xs">
            {facts.map(({ property, design, database }) => (
              <Fragment key={property}>
                <dt className="text-muted py-1">{property}</dt>
                <Value side={side} text={design} />
                <Value side="Database" text={database} />
              </Fragment>
            ))}
          </dl>
        )}
      </div>
    </>
  );
}

/** `release` is the one that was compared, if it was not the design as it stood. */
export function DriftReport({ drift, release }: { drift: Drift; release?: number }): ReactNode {
  const { database, differences, notices } = drift;
  const other = release ? `release ${release}` : "the design";
  return (
    <div className="flex flex-col gap-2 p-3">
      {differences.length === 0 ? (
        <Callout tone="success" title="No drift">
          {database} matches {other}.
        </Callout>
      ) : (
        <>
          <div className="flex flex-wrap items-center gap-1.5">
            <h3 className="mr-auto font-medium wrap-anywhere">
              {count(differences.length, "difference")} between {other} and {database}
            </h3>
            {[...groupBy(differences, ({ type }) => type)].map(([type, { length }]) => (
              <Badge key={type} tone={LOOKS[type].tone}>
                {length.toLocaleString("en")} {DIFFERENCE_WORDS[type]}
              </Badge>
            ))}
          </div>
          <PagedList label="Differences" items={differences}>
            {(difference) => <Row difference={difference} side={release ? "Release" : "Design"} />}
          </PagedList>
        </>
      )}
      {notices.length > 0 && <NoticeList label="Notices" notices={notices} />}
    </div>
  );
}
