import clsx from "clsx";
import { useState, type ReactNode } from "react";
import type { Notice, Place } from "@/lib/schema/outcome";
import { Button } from "./button";
import { LEVEL_TONES, TONES } from "./tone";

const PAGE = 50;
const RANK = { error: 0, warning: 1, info: 2 };

function placeText({ file, line, column }: Place): string {
  return [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(", ");
}

/** The most serious first. */
export function NoticeList({ label, notices }: { label: string; notices: readonly Notice[] }): ReactNode {
  const [shown, setShown] = useState(PAGE);
  const sorted = notices.toSorted((a, b) => RANK[a.level] - RANK[b.level]);
  return (
    <ul aria-label={label} className="divide-y rounded-lg border">
      {sorted.slice(0, shown).map((notice, at) => {
        const { icon: Icon, text } = TONES[LEVEL_TONES[notice.level]];
        return (
          <li key={at} className="flex gap-2.5 px-3 py-2">
            <Icon aria-label={notice.level} className={clsx("mt-0.75 size-3.5 shrink-0", text)} />
            <div className="min-w-0 wrap-anywhere">
              <p>{notice.message}</p>
              <p className="text-faint font-mono text-xs">{placeText(notice)}</p>
            </div>
          </li>
        );
      })}
      {sorted.length > shown && (
        <li className="p-1">
          <Button look="ghost" size="small" onClick={() => setShown(shown + PAGE * 10)}>
            Show more ({sorted.length - shown} left)
          </Button>
        </li>
      )}
    </ul>
  );
}
