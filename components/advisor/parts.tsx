import clsx from "clsx";
import type { ReactNode } from "react";
import { highlight } from "@/components/release/highlight";
import { INPUT_CLASS } from "@/components/ui/field";

export function Heading({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <h3 className="text-base font-semibold">{title}</h3>
      <p className="text-muted mt-0.5">{children}</p>
    </div>
  );
}

export function Sql({ text }: { text: string }): ReactNode {
  return (
    <pre className="bg-subtle rounded-md px-3 py-2 font-mono text-xs leading-relaxed wrap-anywhere whitespace-pre-wrap">
      {highlight("sql", text)}
    </pre>
  );
}

interface SqlFieldProps {
  value: string;
  placeholder?: string;
  autoFocus?: boolean;
  onChange: (text: string) => void;
}

export function SqlField({ onChange, ...rest }: SqlFieldProps): ReactNode {
  return (
    <label className="flex flex-col gap-1">
      <span className="text-muted text-xs font-medium">SQL</span>
      <textarea
        {...rest}
        spellCheck={false}
        onChange={(event) => onChange(event.target.value)}
        className={clsx(
          INPUT_CLASS,
          "field-sizing-content max-h-96 min-h-48 resize-none py-2 font-mono text-xs leading-relaxed",
        )}
      />
    </label>
  );
}

/** A whole number as people type it, nothing for an empty field, and NaN for anything else. */
export function wholeNumberIn(text: string): number | undefined {
  const digits = text.replace(/[\s,_]/g, "");
  return digits === "" ? undefined : /^\d{1,15}$/.test(digits) ? Number(digits) : NaN;
}

export const numberError = (text: string): string | undefined =>
  Number.isNaN(wholeNumberIn(text)) ? "Enter a whole number." : undefined;
