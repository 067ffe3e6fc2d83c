import clsx from "clsx";
import { useState, type ReactNode } from "react";
import { Button } from "@/components/ui/button";
import { TONES } from "@/components/ui/tone";
import type { Change } from "@/lib/review/changes";
import { useRevealItem } from "./use-reveal-item";

const PAGE = 30;
export const CHANGE_LOOKS = {
  added: { sign: "+", ...TONES.success },
  changed: { sign: "~", ...TONES.warning },
  removed: { sign: "−", ...TONES.danger },
};

function ChangeRow({ change: { type, item, facts } }: { change: Change }): ReactNode {
  const reveal = useRevealItem();
  const { sign, text, fill } = CHANGE_LOOKS[type];
  const told = type === "removed" ? [] : facts.filter(({ label }) => type === "changed" || label !== "Name");
  return (
    <li className="flex gap-2 px-2.5 py-2">
      <span
        role="img"
        aria-label={type}
        className={clsx(
          "mt-0.5 flex size-4 shrink-0 items-center justify-center rounded font-mono text-xs font-bold",
          text,
          fill,
        )}
      >
        {sign}
      </span>
      <div className="min-w-0 flex-1 wrap-anywhere">
        <button
          type="button"
          disabled={type === "removed"}
          onClick={() => reveal(item)}
          className="not-disabled:hover:text-accent text-left font-medium"
        >
          {item.label} <span className="text-faint text-xs font-normal">{item.kind}</span>
        </button>
        {told.map(({ label, before, after }) => (
          <p key={label} className="line-clamp-6 text-xs">
            <span className="text-faint">{label}: </span>
            {before !== undefined && <del className="text-danger">{before}</del>}
            {before !== undefined && after !== undefined && " → "}
            {after !== undefined && (
              <ins className={clsx("no-underline", type === "changed" && "text-success")}>{after}</ins>
            )}
          </p>
        ))}
      </div>
    </li>
  );
}

export function ChangeList({ label, changes }: { label: string; changes: readonly Change[] }): ReactNode {
  const [shown, setShown] = useState(PAGE);
  return (
    <ul aria-label={label} className="bg-surface divide-y rounded-lg border">
      {changes.slice(0, shown).map((change) => (
        <ChangeRow key={change.item.id} change={change} />
      ))}
      {changes.length > shown && (
        <li className="p-1">
          <Button look="ghost" size="small" onClick={() => setShown(shown + PAGE * 5)}>
            Show more ({changes.length - shown} left)
          </Button>
        </li>
      )}
    </ul>
  );
}
