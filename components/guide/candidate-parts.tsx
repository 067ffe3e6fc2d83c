import clsx from "clsx";
import type { ReactNode } from "react";
import { QUIET_INPUT_CLASS } from "@/components/ui/field";

interface TickProps {
  label: string;
  rejected: boolean | undefined;
  disabled?: boolean;
  onChange: (patch: { rejected: boolean }) => void;
}

export function Tick({ label, rejected, disabled, onChange }: TickProps): ReactNode {
  return (
    <input
      type="checkbox"
      aria-label={`Accept ${label}`}
      checked={!rejected}
      disabled={disabled}
      onChange={(event) => onChange({ rejected: !event.target.checked })}
      className="accent-accent-solid size-3.5 shrink-0"
    />
  );
}

interface QuietSelectProps<Value> {
  label: string;
  value: Value;
  values: readonly Value[];
  disabled?: boolean;
  onChange: (value: Value) => void;
}

export function QuietSelect<Value extends string>({
  label,
  values,
  onChange,
  ...rest
}: QuietSelectProps<Value>): ReactNode {
  return (
    <select
      aria-label={label}
      {...rest}
      onChange={(event) => onChange(event.target.value as Value)}
      className={clsx(QUIET_INPUT_CLASS, "bg-surface text-muted h-6.5 shrink-0 font-mono text-xs")}
    >
      {values.map((value) => (
        <option key={value}>{value}</option>
      ))}
    </select>
  );
}

/** A model may propose what no sentence says. */
export function Sentence({ text, className }: { text: string; className?: string }): ReactNode {
  return (
    <p className={clsx("text-faint text-xs wrap-anywhere", className)}>
      {text ? <q>{text}</q> : "Inferred by the model: no sentence says so."}
    </p>
  );
}
