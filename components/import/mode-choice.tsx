import type { ReactNode } from "react";
import type { ImportMode } from "@/lib/formats/merge/import-into";

const MODES = [
  { mode: "add", title: "Add to the design", text: "Adds and updates what the file has. Nothing is removed." },
  { mode: "match", title: "Match the file", text: "Also removes what the file could have and does not." },
] as const;

export function ModeChoice({
  value,
  onChange,
}: {
  value: ImportMode;
  onChange: (mode: ImportMode) => void;
}): ReactNode {
  return (
    <div role="radiogroup" aria-label="How to import" className="grid gap-2 sm:grid-cols-2">
      {MODES.map(({ mode, title, text }) => (
        <label
          key={mode}
          className="has-checked:border-accent has-checked:bg-accent-soft flex cursor-pointer gap-2.5 rounded-lg border px-3 py-2.5"
        >
          <input
            type="radio"
            name="import-mode"
            checked={mode === value}
            onChange={() => onChange(mode)}
            className="accent-accent-solid mt-0.75 size-3.5 shrink-0"
          />
          <span>
            <span className="block font-medium">{title}</span>
            <span className="text-muted text-xs">{text}</span>
          </span>
        </label>
      ))}
    </div>
  );
}
