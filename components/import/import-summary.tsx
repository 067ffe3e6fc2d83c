import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Callout } from "@/components/ui/callout";
import { count } from "@/components/ui/count";
import { NoticeList } from "@/components/ui/notice-list";
import type { Import } from "@/lib/formats/import";
import { findFormat } from "@/lib/formats/registry";
import { STORE_LABELS } from "@/lib/review/words";
import { countsOf } from "@/lib/schema/counts";
import { primaryStore } from "@/lib/schema/create";

export function ImportSummary({
  result: { design, format, notices },
  origin,
}: {
  result: Import;
  origin: string;
}): ReactNode {
  const counts = countsOf(design);
  const figures = {
    Tables: counts.tables,
    Columns: counts.columns,
    Relations: counts.foreignKeys,
    Indexes: counts.indexes,
    Enums: counts.enums,
  };
  const errors = notices.filter(({ level }) => level === "error").length;
  return (
    <>
      <div className="flex items-center gap-2">
        <span className="mr-auto truncate font-mono text-xs font-medium">{origin}</span>
        <Badge tone="accent">{findFormat(format)?.label}</Badge>
        <Badge>{STORE_LABELS[primaryStore(design).kind]}</Badge>
      </div>
      <dl className="grid shrink-0 grid-cols-5 divide-x rounded-lg border">
        {Object.entries(figures).map(([label, figure]) => (
          <div key={label} className="flex flex-col-reverse items-center py-2.5">
            <dt className="text-muted text-xs">{label}</dt>
            <dd className="text-xl font-semibold tabular-nums">{figure.toLocaleString("en")}</dd>
          </div>
        ))}
      </dl>
      {errors > 0 && (
        <Callout tone="danger" title={`${count(errors, "part")} of the input could not be read`}>
          Importing brings in the rest. To lose nothing, mend the lines below and import again.
        </Callout>
      )}
      {notices.length === 0 ? (
        <Callout tone="success" title="Everything carries over" />
      ) : (
        <div className="flex flex-col gap-1.5">
          <h3 className="text-muted text-xs font-medium">{count(notices.length, "notice")}</h3>
          <NoticeList label="Notices" notices={notices} />
        </div>
      )}
    </>
  );
}
