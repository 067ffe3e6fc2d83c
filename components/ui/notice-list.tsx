import clsx from "clsx";
import type { ReactNode } from "react";
import type { Notice, Place } from "@/lib/schema/outcome";
import { PagedList } from "./paged-list";
import { LEVEL_TONES, TONES } from "./tone";

const RANK = { error: 0, warning: 1, info: 2 };

function placeText({ file, line, column }: Place): string {
  return [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(", ");
}

/** The most serious first. */
export function NoticeList({ label, notices }: { label: string; notices: readonly Notice[] }): ReactNode {
  return (
    <PagedList label={label} items={notices.toSorted((a, b) => RANK[a.level] - RANK[b.level])}>
      {(notice) => {
        const { icon: Icon, text } = TONES[LEVEL_TONES[notice.level]];
        return (
          <>
            <Icon aria-label={notice.level} className={clsx("mt-0.75 size-3.5 shrink-0", text)} />
            <div className="min-w-0 wrap-anywhere">
              <p>{notice.message}</p>
              <p className="text-faint font-mono text-xs">{placeText(notice)}</p>
            </div>
          </>
        );
      }}
    </PagedList>
  );
}
